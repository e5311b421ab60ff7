package org.relmodel.engine.walk;

import java.util.Arrays;

/**
 * The biasing that owes nothing to the guide, so that a guide's mistake cannot hide a way to fail.
 * In each visit to a state it gives a share of the probability to what would otherwise hardly ever
 * happen, however short the wait:
 *
 * <ul>
 *   <li>Balanced failure biasing: each hazard wins with an equal part of that share, beside its own
 *       chance. So does each outcome of a choice.
 *   <li>A long wait: the cumulative hazard that the visit outlasts has a Pareto tail beside its
 *       exponential one, so that a deadline or a late hazard gets its turn.
 * </ul>
 *
 * <p>The share is 1/2k in the k-th visit since the last rare event. A mission of n ordinary visits
 * is thus only a power of n less likely than it should be, and a burst of rare events is followed
 * whenever it begins.
 */
final class DefensiveBias {
  private static final double FIRST_SHARE = 0.5;

  /** On average, so many more moves are forced in a mission, spread evenly over its time. */
  private static final double FORCED_MOVES = 1.5;

  /** A visit was a rare event if the biasing made its outcome 30 times as likely. */
  private static final double LOG_RARE = Math.log(30);

  /** Half of the long waits outlast this cumulative hazard. */
  private static final double MEDIAN_WAIT = 4;

  /** A wait beyond this cumulative hazard has a probability below 1e-65, and is not sought. */
  private static final double MAX_WAIT = 150;

  /** For each rival, the greatest chance of winning that it has had in this visit. */
  private final double[] chances;

  private long visits;
  private double logBoost;
  private double outlasted;

  DefensiveBias(int maxRivals) {
    chances = new double[maxRivals];
  }

  void beginMission() {
    visits = 1;
    logBoost = 0;
  }

  void beginVisit(int rivals) {
    outlasted = 0;
    Arrays.fill(chances, 0, rivals, 0);
  }

  void endVisit() {
    visits = logBoost > LOG_RARE ? 1 : visits + 1;
    logBoost = 0;
  }

  private double share() {
    return FIRST_SHARE / visits;
  }

  /** What the chance of one of some outcomes is multiplied by, given the guide's multiplier. */
  double multiplier(double guided, double chance, long outcomes) {
    return (1 - share()) * guided + share() / outcomes / chance;
  }

  /**
   * Fills in the multipliers of the rivals for the window that they were last measured over.
   *
   * @param guided the guide's multipliers; NaN for a rival that is not steered
   * @param wins each rival's own chance of winning the race from now on
   * @param window its part of the mission
   * @param hasClocks whether a long wait could change what happens
   */
  void multipliers(
      Rivals rivals,
      double[] guided,
      double[] wins,
      double window,
      boolean hasClocks,
      double[] multipliers) {
    double total = 0;
    for (int at = 0; at < rivals.count; at++) {
      double exposure = rivals.exposures[at];
      // A window's exposure is at most 2, so this holds even where the race was cut short.
      chances[at] = Math.max(chances[at], Math.max(wins[at], exposure / 8));
      if (!Double.isNaN(guided[at])) {
        double forced = share() / chances[at] + FORCED_MOVES * window / exposure;
        multipliers[at] = (guided[at] + 1) / 2 + forced / rivals.count;
        total += multipliers[at] * exposure;
      }
    }
    if (hasClocks && total > 1e-6 && outlasted < MAX_WAIT) {
      double slowing = Math.log(survival(outlasted) / survival(outlasted + total)) / total;
      for (int at = 0; at < rivals.count; at++) {
        multipliers[at] *= slowing;
      }
    }
    outlasted += total;
  }

  private double survival(double exposure) {
    double share = share() / 2;
    return (1 - share) * Math.exp(-exposure) + share / (1 + exposure / MEDIAN_WAIT);
  }

  /** Hears the logarithm of how many times as likely the biasing made something that happened. */
  void observe(double logarithm) {
    logBoost += logarithm;
  }
}
