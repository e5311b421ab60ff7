package org.relmodel.engine.walk;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relmodel.engine.law.Dice;
import org.relmodel.engine.law.Distribution;
import org.relmodel.engine.law.Lifetime;
import org.relmodel.engine.law.Stepped;
import org.relmodel.engine.simulate.Logbook;
import org.relmodel.engine.solve.Prospects;

/**
 * Missions in which each hazard is multiplied by the prospect of failing after its move, over that
 * of failing now. With true prospects every mission would have the same weight: Doob's h-transform.
 *
 * <p>The multipliers hold for a window of time, and the likelihood of what happens in it is exact
 * whatever they are. Under a rough guide, half of the missions are also pushed blindly along every
 * move, and each is weighted against the mixture of both kinds, so that it weighs at most twice
 * what the better kind would make it.
 */
final class SteeredWalk extends Walk {
  /**
   * How many moves are made blindly in a mission, beside one for every two that come by themselves.
   */
  private static final double BLIND_MOVES = 3;

  /** The share of each choice that is left as chance would have it. */
  private static final double UNSTEERED = 0.1;

  private final Guide guide;
  private final Compass compass;
  private final Rivals rivals;
  private final Tails tails;
  private final Ledger ledger;
  private final double[] prospects;
  private final double[] later;
  private final double[] guided;
  private final double[] pushed;
  private final boolean[] isSteered;
  private boolean isPushed;

  private double outlook;

  SteeredWalk(Situations situations, Guide guide, double horizon, Dice dice) {
    super(situations, horizon, dice);
    this.guide = guide;
    compass = new Compass(guide);
    int most = situations.model.rules().size();
    rivals = new Rivals(most);
    tails = new Tails(dice);
    ledger = new Ledger(most, dice);
    prospects = new double[most];
    later = new double[most];
    guided = new double[most];
    pushed = new double[most];
    isSteered = new boolean[most];
  }

  @Override
  int start() {
    isPushed = !guide.isExact && dice.nextBoolean();
    ledger.beginMission();
    tails.beginMission();
    int start =
        guide.startChances.length == 1 ? 0 : choose(guide.startChances, 1, guide.startProspects);
    compass.start(start);
    return start;
  }

  @Override
  int chooseRecovery(Situation here) {
    compass.look(here, left(0), prospects);
    return choose(here.fractions, here.totalFraction, prospects);
  }

  private int choose(double[] chances, double total, double[] values) {
    double mean =
        IntStream.range(0, chances.length)
            .mapToDouble(at -> chances[at] / total * values[at])
            .sum();
    IntToDoubleFunction boost = at -> UNSTEERED + (1 - UNSTEERED) * values[at] / mean;
    int chosen =
        dice.choose(
            IntStream.range(0, chances.length)
                .mapToDouble(at -> chances[at] * boost.applyAsDouble(at))
                .toArray(),
            total);
    ledger.choose(boost.applyAsDouble(chosen));
    return chosen;
  }

  @Override
  double drawAhead(int rule, Distribution law) {
    if (law instanceof Stepped stepped) {
      return tails.draw(stepped);
    } else if (law instanceof Lifetime) {
      ledger.wind(rule);
      return Double.POSITIVE_INFINITY;
    }
    return law.draw(dice);
  }

  @Override
  int advance(Situation here, Logbook log) {
    int due = firstDue(here);
    int move = NONE;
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
    if (move != NONE) {
      compass.follow(here, here.moves[move]);
    }
    return move;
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
    double present = compass.look(here, left(0), prospects);
    double window = Math.min(limit, horizon / Prospects.BANDS);
    if (!guide.isExact) {
      double calm = rivals.calm(limit);
      present = lookAhead(here, due, calm, limit);
      window = Math.min(window, calm);
    }
    double total = rivals.measure(0, window);
    double push = (BLIND_MOVES * window / horizon + Math.min(total, 2) / 2) / rivals.count;
    for (int at = 0; at < rivals.count; at++) {
      isSteered[at] = !rivals.isCertain(at) && rivals.exposures[at] >= Double.MIN_NORMAL;
      guided[at] = prospects[rivals.moves[at]] / present;
      pushed[at] = (guided[at] + 1 + push / rivals.exposures[at]) / 2;
    }
    return window;
  }

  /**
   * The prospect of the present state from those of its moves, with the true laws and ages that a
   * guide lacks.
   */
  private double lookAhead(Situation here, int due, double calm, double limit) {
    outlook = 0;
    double lasts =
        rivals.run(
            calm,
            limit,
            (from, length, factor) -> {
              double[] values = prospectsAfter(here, from + length / 2);
              for (int at = 0; at < rivals.count; at++) {
                outlook += factor * rivals.exposures[at] * values[rivals.moves[at]];
              }
              return 1e-9 * outlook;
            });
    double atLimit = due == NONE || lasts == 0 ? guide.floor : prospectsAfter(here, limit)[due];
    return Math.max(guide.floor, outlook + lasts * atLimit);
  }

  private double[] prospectsAfter(Situation here, double delay) {
    if (delay < horizon / Prospects.BANDS) {
      return prospects;
    }
    compass.look(here, left(delay), later);
    return later;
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
          dice.exponential()
              / (isSteered[at]
                  ? ledger.multiplier(clockOf(here, at), isPushed ? pushed[at] : guided[at])
                  : 1);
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
    return move.origin == Move.Origin.MISSION ? Ledger.NO_CLOCK : move.firing.rule;
  }

  private void pass(Situation here, double time, int winner) {
    for (int at = 0; at < rivals.count; at++) {
      if (isSteered[at]) {
        ledger.expose(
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
    return ledger.weight(Math.log(guide.floor) - tails.weight(), !guide.isExact);
  }
}
