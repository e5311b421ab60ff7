package org.relmodel.engine.walk;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relmodel.engine.law.Distribution;
import org.relmodel.engine.law.Lifetime;
import org.relmodel.engine.law.RandomStream;
import org.relmodel.engine.law.Stepped;
import org.relmodel.engine.simulate.Clock;
import org.relmodel.engine.simulate.MissionStatistics;
import org.relmodel.engine.solve.ImportanceFunction;

/**
 * Missions in which each hazard is multiplied by the prospect of failing after its move, over that
 * of failing now. With true prospects every mission would have the same weight: Doob's h-transform.
 *
 * <p>The multipliers hold for a window of time, and the likelihood of what happens in it is exact
 * whatever they are. Under a rough guide, half of the missions are also pushed by a {@link
 * DefensiveBias}, and each is weighted against the mixture of both kinds, so that it weighs at most
 * twice what the better kind would make it.
 */
final class SteeredWalk extends Walk {
  /** Where prospects depend on the ages of clocks, a typical age has so many windows. */
  private static final int WINDOWS_IN_AN_AGE = 8;

  private static final int CELLS_IN_AN_AGE = 32;

  /** The guide may raise the exposure of a window to this, so that its end too is sampled. */
  private static final double MAX_GUIDED_EXPOSURE = 3;

  /** The share of each choice that is left as chance would have it. */
  private static final double UNSTEERED = 0.1;

  private final Guide guide;
  private final Compass compass;
  private final Rivals rivals;
  private final Tails tails;
  private final LikelihoodRatio likelihood;
  private final DefensiveBias defence;
  private final Coincidences coincidences;
  private final double[] prospects;
  private final double[] earlier;
  private final double[] later;
  private final double[] wins;

  /** The multipliers of the rivals; NaN for one that is not steered. */
  private final double[] guided;

  private final double[] pushed;

  private boolean isPushed;

  private double outlook;
  private double expectedWait;

  SteeredWalk(Situations situations, Guide guide, double horizon, RandomStream stream) {
    super(situations, horizon, stream);
    this.guide = guide;
    compass = new Compass(guide, this::ageOf);
    int most = situations.model.rules().size();
    rivals = new Rivals(most);
    tails = new Tails(stream);
    likelihood = new LikelihoodRatio(most, stream);
    prospects = new double[most];
    defence = new DefensiveBias(most, horizon, guide.shortestWait);
    coincidences = new Coincidences(guide.fixedDelays, guide.shortestWait, horizon);
    earlier = new double[most];
    later = new double[most];
    wins = new double[most];

    guided = new double[most];
    pushed = new double[most];
  }

  @Override
  int start() {
    isPushed = !guide.isExact && stream.nextBoolean();
    likelihood.beginMission();
    tails.beginMission();
    defence.beginMission();
    int start =
        guide.startChances.length == 1 ? 0 : choose(guide.startChances, 1, guide.startProspects);
    compass.start(start);
    return start;
  }

  @Override
  int chooseRecovery(Situation here) {
    compass.look(here, 0, left(0), prospects);
    return choose(here.fractions, here.totalFraction, prospects);
  }

  private int choose(double[] chances, double total, double[] values) {
    double mean =
        IntStream.range(0, chances.length)
            .mapToDouble(at -> chances[at] / total * values[at])
            .sum();
    long outcomes = Arrays.stream(chances).filter(it -> it > 0).count();
    IntToDoubleFunction byGuide = at -> UNSTEERED + (1 - UNSTEERED) * values[at] / mean;
    IntToDoubleFunction byPush =
        at -> defence.multiplier(byGuide.applyAsDouble(at), chances[at] / total, outcomes);
    IntToDoubleFunction boost = isPushed ? byPush : byGuide;
    int chosen =
        stream.choose(
            IntStream.range(0, chances.length)
                .mapToDouble(at -> chances[at] > 0 ? chances[at] * boost.applyAsDouble(at) : 0)
                .toArray(),
            total);
    likelihood.choose(byGuide.applyAsDouble(chosen), byPush.applyAsDouble(chosen));
    defence.observe(Math.log(byPush.applyAsDouble(chosen)));
    return chosen;
  }

  @Override
  double drawAhead(int rule, Distribution law) {
    if (law instanceof Stepped stepped) {
      return tails.draw(stepped);
    } else if (law instanceof Lifetime) {
      likelihood.wind(rule);
      return Double.POSITIVE_INFINITY;
    }
    return law.draw(stream);
  }

  @Override
  int advance(Situation here, MissionStatistics log) {
    int due = firstDue(here);
    int move = NONE;
    int dueRule = due == NONE ? NONE : here.moves[due].firing.rule;
    defence.beginVisit(here.moves.length, dueRule);
    gatherCoincidences(here);
    for (double limit = timeTo(here, due); move == NONE; ) {
      log.spend(here.moves.length);
      gatherRivals(here);
      double window = limit > 0 ? steer(here, due, limit) : 0;
      move = race(here, window);
      if (move == NONE && window >= limit) {
        move = ring(here, due);
        break;
      }
      limit -= window;
    }
    defence.endVisit(move == due ? dueRule : NONE);
    if (move != NONE) {
      compass.follow(here, here.moves[move]);
    }
    return move;
  }

  private void gatherCoincidences(Situation here) {
    coincidences.clear();
    for (int at : here.timed) {
      Timer timer = timerOf(here.moves[at]);
      if (timer != null && timer.due <= Clock.endOfInstant(horizon)) {
        coincidences.add(timer.law, timer.due);
      }
    }
  }

  private void gatherRivals(Situation here) {
    rivals.count = 0;
    for (int at = 0; at < here.moves.length; at++) {
      Move move = here.moves[at];
      if (move.origin == Move.Origin.MISSION) {
        rivals.add(at, (Lifetime) move.law, clock.now());
      } else {
        Timer timer = timerOf(move);
        if (timer != null && timer.law instanceof Lifetime law && !(law instanceof Stepped)) {
          rivals.add(at, law, timer.age);
        }
      }
    }
  }

  /** Sets the multipliers, and gives the window for which they hold. */
  private double steer(Situation here, int due, double limit) {
    double present = compass.look(here, 0, left(0), prospects);
    double window = Math.min(limit, horizon / ImportanceFunction.BANDS);
    if (guide.isExact) {
      rivals.measure(0, window);
      guideBy(present);
      System.arraycopy(guided, 0, pushed, 0, rivals.count);
      return window;
    }
    double calm = rivals.calm(limit);
    double ageing = Double.POSITIVE_INFINITY;
    for (int at = 0; at < here.moves.length && here.timed.length > 0; at++) {
      ageing =
          Math.min(
              ageing, compass.ageingTime(here, here.moves[at], rule -> true) / WINDOWS_IN_AN_AGE);
    }
    double steady = Math.min(ageing, horizon / ImportanceFunction.BANDS);
    present = lookAhead(here, due, calm, limit, steady);
    window = Math.min(window, Math.min(calm, ageing));
    window =
        Math.min(
            window,
            defence.window(
                here.timed.length > 0 ? expectedWait : 0,
                coincidences.ahead(clock.now()),
                coincidences.behind(clock.now())));
    rivals.measure(0, window);
    if (Double.isFinite(ageing)) {
      compass.look(here, window, left(window), later);
      int ending = likelyEnd(here, due);
      for (int at = 0; at < here.moves.length; at++) {
        Move move = here.moves[at];
        double factor =
            sharpening(
                    compass.ageingTime(here, move, rule -> rule == ending), expectedWait, -window)
                * nearCoincidence(compass.ageingTime(here, move, rule -> true), window);
        prospects[at] = Math.min(1, (prospects[at] + later[at]) / 2 * factor);
      }
    }
    guideBy(Math.max(present, expectedIn(prospects) / MAX_GUIDED_EXPOSURE));
    defence.multipliers(here, rivals, guided, wins, window, pushed);
    return window;
  }

  /** The rule that is likelier than not to end the visit, or else the one that is due, if any. */
  private int likelyEnd(Situation here, int due) {
    int move = due;
    for (int at = 0; at < rivals.count; at++) {
      move = wins[at] > 0.5 ? rivals.moves[at] : move;
    }
    return move == NONE ? NONE : here.moves[move].firing.rule;
  }

  /**
   * The guide spreads the prospect of a coincidence over a cell of its grid, although it may all
   * lie next to one instant. This factor has the mean 1 over that cell, and makes half of the
   * prospect log-uniform in the distance from the instant.
   *
   * @param change what the window adds to that distance
   */
  private double sharpening(double ageingTime, double distance, double change) {
    double cell = ageingTime / CELLS_IN_AN_AGE;
    double from = distance + guide.shortestWait;
    if (Double.isInfinite(cell) || from > cell || from + change <= 0) {
      return 1;
    }
    return 0.5
        + Math.log1p(change / from) / change * cell / Math.log1p(cell / guide.shortestWait) / 2;
  }

  private double nearCoincidence(double ageingTime, double window) {
    double ahead = coincidences.ahead(clock.now());
    double behind = coincidences.behind(clock.now());
    return ahead < behind
        ? sharpening(ageingTime, ahead, -window)
        : sharpening(ageingTime, behind, window);
  }

  private void guideBy(double present) {
    for (int at = 0; at < rivals.count; at++) {
      guided[at] = isSteerable(at) ? prospects[rivals.moves[at]] / present : Double.NaN;
    }
  }

  private boolean isSteerable(int rival) {
    return !rivals.isCertain(rival) && rivals.exposures[rival] >= Double.MIN_NORMAL;
  }

  /** The sum of the rivals' exposures, each times the prospect after its move. */
  private double expectedIn(double[] values) {
    double sum = 0;
    for (int at = 0; at < rivals.count; at++) {
      sum += isSteerable(at) ? rivals.exposures[at] * values[rivals.moves[at]] : 0;
    }
    return sum;
  }

  /**
   * The prospect of the present state from those of its moves, with the true distributions and ages
   * that a guide has only roughly. It also finds each rival's chance of winning, and the expected
   * wait.
   *
   * @param steady the time for which the present prospects of the moves hold
   */
  private double lookAhead(Situation here, int due, double calm, double limit, double steady) {
    outlook = 0;
    expectedWait = 0;
    Arrays.fill(wins, 0, rivals.count, 0);
    System.arraycopy(prospects, 0, later, 0, here.moves.length);
    double lasts =
        rivals.run(
            calm,
            limit,
            (from, length, factor) -> {
              System.arraycopy(later, 0, earlier, 0, here.moves.length);
              if (from + length >= steady) {
                compass.look(here, from + length, left(from + length), later);
              }
              for (int at = 0; at < rivals.count; at++) {
                int move = rivals.moves[at];
                double chance = factor * rivals.exposures[at];
                wins[at] += chance;
                outlook += chance * (earlier[move] + later[move]) / 2;
              }
              expectedWait += factor * length;
              return 1e-9 * outlook;
            });
    return Math.max(guide.floor, outlook + lasts * (due == NONE ? guide.floor : later[due]));
  }

  private double left(double delay) {
    return Math.max(0, 1 - (clock.now() + delay) / horizon);
  }

  /**
   * Lets the multiplied hazards race through a window, and gives the winner's move or {@link
   * #NONE}.
   */
  private int race(Situation here, double window) {
    int winner = NONE;
    double passed = window;
    double spent = 0;
    for (int at = 0; at < rivals.count && window > 0; at++) {
      double bearable =
          stream.exponential()
              / (Double.isNaN(guided[at])
                  ? 1
                  : likelihood.multiplier(clockOf(here, at), isPushed ? pushed[at] : guided[at]));
      if (bearable < rivals.exposures[at]) {
        double stretch = Math.min(window, rivals.laws[at].stretch(rivals.ages[at], bearable));
        if (winner == NONE || stretch < passed) {
          winner = at;
          passed = stretch;
          spent = bearable;
        }
      }
    }
    if (winner != NONE) {
      rivals.measure(0, passed);
      rivals.exposures[winner] = spent;
    }
    if (window > 0) {
      pass(here, passed, winner);
    }
    return winner == NONE ? NONE : rivals.moves[winner];
  }

  private int clockOf(Situation here, int rival) {
    Move move = here.moves[rivals.moves[rival]];
    return move.origin == Move.Origin.MISSION ? LikelihoodRatio.NO_CLOCK : move.firing.rule;
  }

  private void pass(Situation here, double time, int winner) {
    for (int at = 0; at < rivals.count; at++) {
      if (!Double.isNaN(guided[at])) {
        defence.observe(-LikelihoodRatio.ratio(pushed[at], rivals.exposures[at], at == winner));
        likelihood.expose(
            clockOf(here, at), guided[at], pushed[at], rivals.exposures[at], at == winner);
      }
    }
    for (int at : here.timed) {
      Timer timer = timerOf(here.moves[at]);
      if (timer != null) {
        timer.age += time;
      }
    }
    clock.advance(time);
  }

  @Override
  double weight() {
    return likelihood.weight(Math.log(guide.floor) - tails.weight(), !guide.isExact);
  }
}
