package org.relmodel.engine.simulation.importance;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relmodel.engine.distribution.DiscreteLifetime;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.simulation.MissionStatistics;
import org.relmodel.engine.simulation.guide.Guide;
import org.relmodel.engine.simulation.guide.GuideTracker;
import org.relmodel.engine.simulation.importance.LikelihoodRatio.Mixture;
import org.relmodel.engine.simulation.rules.CompetingHazards;
import org.relmodel.engine.simulation.rules.Move;
import org.relmodel.engine.simulation.rules.RuleMission;
import org.relmodel.engine.simulation.rules.StateCache;
import org.relmodel.engine.simulation.rules.VisitedState;

/**
 * Missions in which each hazard is multiplied by the prospect of failing after its move, over that
 * of failing now. With true prospects every mission would have the same weight: Doob's h-transform.
 *
 * <p>The multipliers hold for a window of time, and the likelihood of what happens in it is exact
 * whatever they are. Under a rough guide, half of the missions also have a {@link DefensiveBias},
 * and where there are clocks a quarter have a {@link WindowBias}. Each mission is weighted against
 * the mixture of all kinds, so it weighs at most four times what the best kind would make it.
 */
final class BiasedMission extends RuleMission {
  /** The share of each choice that is left as chance would have it. */
  private static final double UNSTEERED = 0.1;

  private final Guide guide;
  private final Mixture mixture;
  private final GuideTracker compass;
  private final CompetingHazards rivals;
  private final TailBias tails;
  private final LikelihoodRatio likelihood;
  private final DefensiveBias defence;
  private final WindowBias windows;
  private final GuidedMultipliers multipliers;
  private boolean isPushed;
  private boolean isAimed;

  BiasedMission(StateCache situations, Guide guide, double horizon, RandomStream stream) {
    super(situations, horizon, stream);
    this.guide = guide;
    mixture =
        guide.isExact ? Mixture.GUIDED : guide.delays.isEmpty() ? Mixture.DEFENSIVE : Mixture.ALL;
    int most = situations.model.rules().size();
    compass = new GuideTracker(guide, this::ageOf);
    rivals = new CompetingHazards(most);
    tails = new TailBias(most, stream);
    likelihood = new LikelihoodRatio(most, stream);
    defence = new DefensiveBias(most, horizon, guide.shortestWait);
    windows = new WindowBias(this, new Coincidences(guide.delays, tails));
    multipliers = new GuidedMultipliers(this, guide, compass, rivals, defence);
  }

  @Override
  protected int start() {
    isPushed = mixture != Mixture.GUIDED && stream.nextBoolean();
    isAimed = mixture == Mixture.ALL && !isPushed && stream.nextBoolean();
    likelihood.beginMission();
    tails.beginMission();
    defence.beginMission();
    windows.beginMission();
    int start =
        guide.startChances.length == 1 ? 0 : choose(guide.startChances, 1, guide.startProspects);
    compass.start(start);
    return start;
  }

  @Override
  protected int chooseRecovery(VisitedState here) {
    return choose(here.fractions, here.totalFraction, multipliers.prospectsNow(here));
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
  protected double drawAhead(int rule, Distribution law) {
    if (law instanceof DiscreteLifetime stepped) {
      return tails.draw(rule, stepped);
    } else if (law instanceof Lifetime) {
      likelihood.wind(rule);
      return Double.POSITIVE_INFINITY;
    }
    return law.draw(stream);
  }

  @Override
  protected int advance(VisitedState here, MissionStatistics log) {
    int due = firstDue(here);
    int dueRule = due == NONE ? NONE : here.moves[due].firing.rule;
    double limit = timeTo(here, due);
    gatherRivals(here);
    defence.beginVisit(here.moves.length, dueRule);
    windows.beginVisit(here, rivals, limit, isAimed);
    int move = NONE;
    for (boolean isLast = false; move == NONE && !isLast; ) {
      log.addWork(here.moves.length);
      double window = limit > 0 ? multipliers.update(here, due, limit) : 0;
      isLast = window >= limit;
      windows.beginStretch(rivals, multipliers.guided);
      move = windows.hasAim() ? keepAim(here, window, isLast) : race(here, window);
      limit -= window;
      gatherRivals(here);
    }
    move = move == NONE ? ring(here, due) : move;
    defence.endVisit(move == due ? dueRule : NONE);
    likelihood.endVisit(windows.endVisit(move));
    if (move != NONE) {
      compass.follow(here, here.moves[move]);
    }
    return move;
  }

  private void gatherRivals(VisitedState here) {
    rivals.count = 0;
    for (int at = 0; at < here.moves.length; at++) {
      Move move = here.moves[at];
      if (move.origin == Move.Origin.MISSION) {
        rivals.add(at, (Lifetime) move.law, clock.now());
      } else {
        Timer timer = timerOf(move);
        if (timer != null
            && timer.move.law instanceof Lifetime law
            && !(law instanceof DiscreteLifetime)) {
          rivals.add(at, law, timer.age);
        }
      }
    }
  }

  /** Lets the multiplied hazards race through a window. Gives the winner's move, or none. */
  private int race(VisitedState here, double window) {
    int winner = NONE;
    double passed = window;
    double spent = 0;
    for (int at = 0; at < rivals.count && window > 0; at++) {
      double bearable = stream.exponential() / multiplierOf(here, at);
      if (bearable < rivals.exposures[at]) {
        double stretch = Math.min(window, rivals.laws[at].durationFor(rivals.ages[at], bearable));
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

  private double multiplierOf(VisitedState here, int rival) {
    if (Double.isNaN(multipliers.guided[rival])) {
      return 1;
    }
    double steered = isPushed ? multipliers.pushed[rival] : multipliers.guided[rival];
    return isAimed
        ? windows.multiplier(steered)
        : likelihood.multiplier(clockOf(here, rival), steered);
  }

  /** In place of a race: nothing happens until the move that the visit aims at. */
  private int keepAim(VisitedState here, double window, boolean isLast) {
    if (windows.timeToAim() > window && !isLast) {
      pass(here, window, NONE);
      return NONE;
    }
    double rest = Math.min(window, windows.timeToAim());
    rivals.measure(0, rest);
    pass(here, rest, windows.aimedRival());
    return rivals.moves[windows.aimedRival()];
  }

  private int clockOf(VisitedState here, int rival) {
    Move move = here.moves[rivals.moves[rival]];
    return move.origin == Move.Origin.MISSION ? LikelihoodRatio.NO_CLOCK : move.firing.rule;
  }

  private void pass(VisitedState here, double time, int winner) {

    for (int at = 0; at < rivals.count; at++) {
      double exposure = rivals.exposures[at];
      double guided = multipliers.guided[at];
      double pushed = multipliers.pushed[at];

      if (!Double.isNaN(guided)) {

        defence.observe(-LikelihoodRatio.ratio(pushed, exposure, at == winner));
        likelihood.expose(clockOf(here, at), guided, pushed, exposure, at == winner);
      }
    }
    windows.pass(time, rivals, multipliers.guided, winner);
    for (int at : here.timed) {
      Timer timer = timerOf(here.moves[at]);
      if (timer != null) {
        timer.age += time;
      }
    }
    clock.advance(time);
  }

  @Override
  protected double weight() {
    return likelihood.weight(Math.log(guide.floor) - tails.weight(), mixture);
  }
}
