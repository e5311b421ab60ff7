package org.relmodel.engine.simulation.importance;

import java.util.Arrays;
import org.relmodel.engine.sensitivity.ImportanceFunction;
import org.relmodel.engine.simulation.Clock;
import org.relmodel.engine.simulation.guide.Guide;
import org.relmodel.engine.simulation.guide.GuideTracker;
import org.relmodel.engine.simulation.rules.CompetingHazards;
import org.relmodel.engine.simulation.rules.RuleMission;
import org.relmodel.engine.simulation.rules.VisitedState;

/**
 * Computes the multiplier of each hazard of a state, under the guide alone and with the {@link
 * DefensiveBias}, and the step of time over which the multipliers are constant.
 */
final class GuidedMultipliers {
  /**
   * Where the importance depends on the ages of clocks, a typical age is divided into this many
   * steps.
   */
  private static final int STEPS_IN_AN_AGE = 8;

  /**
   * The guide may raise the exposure of a step only to this, so that the end of the step is sampled
   * too.
   */
  private static final double MAX_GUIDED_EXPOSURE = 3;

  /** For each competing hazard; NaN for one that is not biased. */
  final double[] guided;

  final double[] defensive;

  private final Guide guide;
  private final GuideTracker tracker;
  private final CompetingHazards hazards;
  private final DefensiveBias defence;
  private final Clock clock;
  private final double horizon;
  private final double[] importances;
  private final double[] earlier;
  private final double[] later;
  private final double[] wins;
  private double expectedAhead;
  private double expectedWait;

  GuidedMultipliers(
      RuleMission mission,
      Guide guide,
      GuideTracker tracker,
      CompetingHazards hazards,
      DefensiveBias defence) {
    this.guide = guide;
    this.tracker = tracker;
    this.hazards = hazards;
    this.defence = defence;
    clock = mission.clock;
    horizon = mission.horizon;
    int capacity = hazards.moves.length;
    guided = new double[capacity];
    defensive = new double[capacity];
    importances = new double[capacity];
    earlier = new double[capacity];
    later = new double[capacity];
    wins = new double[capacity];
  }

  /** The importance after each move of a state, if the move were made now. */
  double[] importancesNow(VisitedState current) {
    tracker.evaluate(current, 0, left(0), importances);
    return importances;
  }

  /**
   * Sets the multipliers, and returns the length of their step. The exposures of the hazards are
   * left computed over that step.
   *
   * @param due the move whose drawn delay ends first, after the time {@code limit}; or {@link
   *     RuleMission#NONE}
   */
  double update(VisitedState current, int due, double limit) {
    double present = tracker.evaluate(current, 0, left(0), importances);
    double band = horizon / ImportanceFunction.BANDS;
    if (guide.isExact) {
      hazards.measure(0, Math.min(limit, band));
      guideBy(present);
      System.arraycopy(guided, 0, defensive, 0, hazards.count);
      return Math.min(limit, band);
    }
    double firstLength = hazards.lowExposureLength(limit);
    double ageing = tracker.ageingTime(current) / STEPS_IN_AN_AGE;
    double steady = Math.min(ageing, band);
    present = lookAhead(current, due, firstLength, limit, steady);
    double step =
        Math.min(
            Math.min(steady, firstLength),
            defence.maxStep(current.timed.length > 0 ? expectedWait : 0));
    hazards.measure(0, step);
    if (Double.isFinite(ageing)) {
      tracker.evaluate(current, step, left(step), later);
      for (int at = 0; at < current.moves.length; at++) {
        importances[at] = (importances[at] + later[at]) / 2;
      }
    }
    guideBy(Math.max(present, expectedImportance() / MAX_GUIDED_EXPOSURE));
    defence.multipliers(current, hazards, guided, wins, step, defensive);
    return step;
  }

  private void guideBy(double present) {
    for (int at = 0; at < hazards.count; at++) {
      guided[at] = canBeBiased(at) ? importances[hazards.moves[at]] / present : Double.NaN;
    }
  }

  private boolean canBeBiased(int hazard) {
    return !hazards.isCertain(hazard) && hazards.exposures[hazard] >= Double.MIN_NORMAL;
  }

  /** The sum of the hazards' exposures, each times the importance after its move. */
  private double expectedImportance() {
    double sum = 0;
    for (int at = 0; at < hazards.count; at++) {
      sum += canBeBiased(at) ? hazards.exposures[at] * importances[hazards.moves[at]] : 0;
    }
    return sum;
  }

  /**
   * Computes the importance of the present state from that after each move, using the true
   * distributions and ages, which the guide only approximates. It also finds each hazard's
   * probability of firing first, and the expected wait.
   *
   * @param steady the time for which the present importance of each move is valid
   */
  private double lookAhead(
      VisitedState current, int due, double firstLength, double limit, double steady) {
    expectedAhead = 0;
    expectedWait = 0;
    Arrays.fill(wins, 0, hazards.count, 0);
    System.arraycopy(importances, 0, later, 0, current.moves.length);
    double survival =
        hazards.integrate(
            firstLength,
            limit,
            (from, length, factor) -> {
              System.arraycopy(later, 0, earlier, 0, current.moves.length);
              if (from + length >= steady) {
                tracker.evaluate(current, from + length, left(from + length), later);
              }
              for (int at = 0; at < hazards.count; at++) {
                int move = hazards.moves[at];
                double chance = factor * hazards.exposures[at];
                wins[at] += chance;
                expectedAhead += chance * (earlier[move] + later[move]) / 2;
              }
              expectedWait += factor * length;
              return 1e-9 * expectedAhead;
            });
    return Math.max(
        guide.floor,
        expectedAhead + survival * (due == RuleMission.NONE ? guide.floor : later[due]));
  }

  /** The part of the mission that is left after a delay. */
  private double left(double delay) {
    return Math.max(0, 1 - (clock.now() + delay) / horizon);
  }
}
