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
 * Missions in which each hazard is multiplied by the importance after its move, divided by the
 * present importance. If the importance were the true probability of failing, every mission would
 * have the same weight: this is Doob's h-transform.
 *
 * <p>The multipliers are constant over a step of time, and the likelihood of what happens in a step
 * is exact whatever they are. Under an approximate guide, half of the missions also have a {@link
 * DefensiveBias}, and where there are clocks a quarter have a {@link WindowBias}. Each mission is
 * weighted against the mixture of all kinds, so its weight is at most four times what the best kind
 * would give it.
 */
final class BiasedMission extends RuleMission {
  /** The fraction of each discrete choice that keeps its original distribution. */
  private static final double UNBIASED_SHARE = 0.1;

  private final Guide guide;
  private final Mixture mixture;
  private final GuideTracker tracker;
  private final CompetingHazards hazards;
  private final TailBias tails;
  private final LikelihoodRatio likelihood;
  private final DefensiveBias defence;
  private final WindowBias windows;
  private final GuidedMultipliers multipliers;
  private boolean isDefensive;
  private boolean isAimed;

  BiasedMission(StateCache states, Guide guide, double horizon, RandomStream stream) {
    super(states, horizon, stream);
    this.guide = guide;
    mixture =
        guide.isExact ? Mixture.GUIDED : guide.delays.isEmpty() ? Mixture.DEFENSIVE : Mixture.ALL;
    int capacity = states.model.rules().size();
    tracker = new GuideTracker(guide, this::ageOf);
    hazards = new CompetingHazards(capacity);
    tails = new TailBias(capacity, stream);
    likelihood = new LikelihoodRatio(capacity, stream);
    defence = new DefensiveBias(capacity, horizon, guide.shortestWait);
    windows = new WindowBias(this, new Coincidences(guide.delays, tails));
    multipliers = new GuidedMultipliers(this, guide, tracker, hazards, defence);
  }

  @Override
  protected int start() {
    isDefensive = mixture != Mixture.GUIDED && stream.nextBoolean();
    isAimed = mixture == Mixture.ALL && !isDefensive && stream.nextBoolean();
    likelihood.beginMission();
    tails.beginMission();
    defence.beginMission();
    windows.beginMission();
    int start =
        guide.startProbabilities.length == 1
            ? 0
            : choose(guide.startProbabilities, 1, guide.startImportances);
    tracker.start(start);
    return start;
  }

  @Override
  protected int chooseRecovery(VisitedState current) {
    return choose(current.fractions, current.totalFraction, multipliers.importancesNow(current));
  }

  private int choose(double[] chances, double total, double[] values) {
    double mean =
        IntStream.range(0, chances.length)
            .mapToDouble(at -> chances[at] / total * values[at])
            .sum();
    long outcomes = Arrays.stream(chances).filter(it -> it > 0).count();
    IntToDoubleFunction byGuide = at -> UNBIASED_SHARE + (1 - UNBIASED_SHARE) * values[at] / mean;
    IntToDoubleFunction byDefence =
        at -> defence.multiplier(byGuide.applyAsDouble(at), chances[at] / total, outcomes);
    IntToDoubleFunction boost = isDefensive ? byDefence : byGuide;
    int chosen =
        stream.choose(
            IntStream.range(0, chances.length)
                .mapToDouble(at -> chances[at] > 0 ? chances[at] * boost.applyAsDouble(at) : 0)
                .toArray(),
            total);
    likelihood.choose(byGuide.applyAsDouble(chosen), byDefence.applyAsDouble(chosen));
    defence.observe(Math.log(byDefence.applyAsDouble(chosen)));
    return chosen;
  }

  @Override
  protected double drawAhead(int rule, Distribution distribution) {
    if (distribution instanceof DiscreteLifetime discrete) {
      return tails.draw(rule, discrete);
    } else if (distribution instanceof Lifetime) {
      likelihood.startClock(rule);
      return Double.POSITIVE_INFINITY;
    }
    return distribution.draw(stream);
  }

  @Override
  protected int advance(VisitedState current, MissionStatistics statistics) {
    int due = firstDue(current);
    int dueRule = due == NONE ? NONE : current.moves[due].firing.rule;
    double limit = timeTo(current, due);
    gatherHazards(current);
    defence.beginVisit(current.moves.length, dueRule);
    windows.beginVisit(current, hazards, limit, isAimed);
    int move = NONE;
    for (boolean isLast = false; move == NONE && !isLast; ) {
      statistics.addWork(current.moves.length);
      double step = limit > 0 ? multipliers.update(current, due, limit) : 0;
      isLast = step >= limit;
      windows.beginStep(hazards, multipliers.guided);
      move = windows.hasAim() ? keepAim(current, step, isLast) : sampleStep(current, step);
      limit -= step;
      gatherHazards(current);
    }
    move = move == NONE ? advanceToDue(current, due) : move;
    defence.endVisit(move == due ? dueRule : NONE);
    likelihood.endVisit(windows.endVisit(move));
    if (move != NONE) {
      tracker.follow(current, current.moves[move]);
    }
    return move;
  }

  private void gatherHazards(VisitedState current) {
    hazards.count = 0;
    for (int at = 0; at < current.moves.length; at++) {
      Move move = current.moves[at];
      if (move.origin == Move.Origin.MISSION) {
        hazards.add(at, (Lifetime) move.distribution, clock.now());
      } else {
        Timer timer = timerOf(move);
        if (timer != null
            && timer.move.distribution instanceof Lifetime distribution
            && !(distribution instanceof DiscreteLifetime)) {
          hazards.add(at, distribution, timer.age);
        }
      }
    }
  }

  /**
   * Samples the multiplied hazards over one step. Returns the move that fires first, or {@link
   * #NONE}.
   */
  private int sampleStep(VisitedState current, double step) {
    int winner = NONE;
    double passed = step;
    double spent = 0;
    for (int at = 0; at < hazards.count && step > 0; at++) {
      double threshold = stream.exponential() / multiplierOf(current, at);
      if (threshold < hazards.exposures[at]) {
        double duration =
            Math.min(step, hazards.distributions[at].durationFor(hazards.ages[at], threshold));
        if (winner == NONE || duration < passed) {
          winner = at;
          passed = duration;
          spent = threshold;
        }
      }
    }
    if (winner != NONE) {
      hazards.measure(0, passed);
      hazards.exposures[winner] = spent;
    }
    if (step > 0) {
      pass(current, passed, winner);
    }
    return winner == NONE ? NONE : hazards.moves[winner];
  }

  private double multiplierOf(VisitedState current, int hazard) {
    if (Double.isNaN(multipliers.guided[hazard])) {
      return 1;
    }
    double biased = isDefensive ? multipliers.defensive[hazard] : multipliers.guided[hazard];
    return isAimed
        ? windows.multiplier(biased)
        : likelihood.multiplier(clockOf(current, hazard), biased);
  }

  /**
   * Replaces {@link #sampleStep} when the visit's move and its time have been drawn from a window:
   * nothing happens until then.
   */
  private int keepAim(VisitedState current, double step, boolean isLast) {
    if (windows.timeToAim() > step && !isLast) {
      pass(current, step, NONE);
      return NONE;
    }
    double rest = Math.min(step, windows.timeToAim());
    hazards.measure(0, rest);
    pass(current, rest, windows.aimedHazard());
    return hazards.moves[windows.aimedHazard()];
  }

  private int clockOf(VisitedState current, int hazard) {
    Move move = current.moves[hazards.moves[hazard]];
    return move.origin == Move.Origin.MISSION ? LikelihoodRatio.NO_CLOCK : move.firing.rule;
  }

  private void pass(VisitedState current, double time, int winner) {

    for (int at = 0; at < hazards.count; at++) {
      double exposure = hazards.exposures[at];
      double guided = multipliers.guided[at];
      double defensive = multipliers.defensive[at];

      if (!Double.isNaN(guided)) {

        defence.observe(-LikelihoodRatio.ratio(defensive, exposure, at == winner));
        likelihood.expose(clockOf(current, at), guided, defensive, exposure, at == winner);
      }
    }
    windows.pass(time, hazards, multipliers.guided, winner);
    for (int at : current.timed) {
      Timer timer = timerOf(current.moves[at]);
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
