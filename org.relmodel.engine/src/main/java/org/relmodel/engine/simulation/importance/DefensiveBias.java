package org.relmodel.engine.simulation.importance;

import java.util.Arrays;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.simulation.rules.CompetingHazards;
import org.relmodel.engine.simulation.rules.RuleMission;
import org.relmodel.engine.simulation.rules.VisitedState;

/**
 * The biasing that is independent of the guide, so that an error in the guide cannot hide a failure
 * mode. In each visit to a state it gives a share of the probability to outcomes that would
 * otherwise be very rare, however short the sojourn:
 *
 * <ul>
 *   <li>Balanced failure biasing: each hazard fires first with an equal part of that share, in
 *       addition to its own probability. So does each outcome of a choice.
 *   <li>A long sojourn: the cumulative hazard that the visit survives has a Pareto tail in addition
 *       to its exponential one, so that a deadline or a late hazard is sampled too.
 *   <li>The end of a long sojourn: the hazards also fire at times that are log-uniform in the
 *       remaining wait, down to the model's shortest wait. So a short recovery can still be running
 *       when a long clock ends.
 * </ul>
 *
 * <p>The share is 1/2k in the k-th visit since the last rare event. A mission of n ordinary visits
 * is thus only a power of n less likely than it should be, and a burst of rare events is sampled
 * whenever it begins.
 */
final class DefensiveBias {
  private static final double FIRST_SHARE = 0.5;

  /** The mean number of extra moves that are forced in a mission, spread evenly over its time. */
  private static final double FORCED_MOVES = 1.5;

  /**
   * A fatal move gets only this fraction of its share: the guide already accounts for its outcome,
   * and it would end missions before they reach the failure modes that the guide misses.
   */
  private static final double FATAL_PART = 0.1;

  /** A visit was a rare event if the biasing made its outcome 30 times as likely. */
  private static final double LOG_RARE = Math.log(30);

  /** The median cumulative hazard of the long sojourns. */
  private static final double MEDIAN_WAIT = 4;

  /**
   * A sojourn beyond this cumulative hazard has a probability below 1e-65, and is not biased for.
   */
  private static final double MAX_WAIT = 150;

  /** Towards the end of a wait, each step leaves at least this fraction of it. */
  private static final double APPROACH = 1.0 / 8;

  private final double horizon;
  private final double shortestWait;

  /** For each rule, how often its delay has come due in this mission. */
  private final int[] deadlines;

  /** For each competing hazard, its greatest probability of firing first so far in this visit. */
  private final double[] chances;

  private long visits;
  private double logBoost;
  private double survivedExposure;

  /** The expected wait that is left, and the longest that it has been in this visit. */
  private double wait;

  private double longestWait;

  private double endShare;

  DefensiveBias(int rules, double horizon, double shortestWait) {
    this.horizon = horizon;
    this.shortestWait = shortestWait;
    chances = new double[rules];
    deadlines = new int[rules];
  }

  void beginMission() {
    visits = 1;
    logBoost = 0;
    Arrays.fill(deadlines, 0);
  }

  /**
   * {@code due} is the rule whose delay will end the visit if nothing else does, or {@link
   * RuleMission#NONE}.
   */
  void beginVisit(int hazards, int due) {
    // A deadline that comes seldom keeps its share, however many other events there have been.
    endShare =
        Math.max(share(), due == RuleMission.NONE ? 0 : FIRST_SHARE / 2 / (1 + deadlines[due]));
    longestWait = 0;
    survivedExposure = 0;
    Arrays.fill(chances, 0, hazards, 0);
  }

  /** {@code due} is the rule whose delay has ended it, or {@link RuleMission#NONE}. */
  void endVisit(int due) {
    if (due != RuleMission.NONE) {
      deadlines[due]++;
    }
    visits = logBoost > LOG_RARE ? 1 : visits + 1;
    logBoost = 0;
  }

  private double share() {
    return FIRST_SHARE / visits;
  }

  /**
   * Takes the expected remaining wait, or 0 in a state without clocks. Returns the longest step
   * that still resolves the end of that wait.
   */
  double maxStep(double expectedWait) {
    wait = expectedWait;
    longestWait = Math.max(longestWait, wait);
    return isLong() ? (1 - APPROACH) * (wait + shortestWait) : Double.POSITIVE_INFINITY;
  }

  private boolean isLong() {
    return APPROACH * longestWait > shortestWait;
  }

  /**
   * The multiplier for the probability of one outcome of a choice, given the guide's multiplier.
   */
  double multiplier(double guided, double chance, long outcomes) {
    return (1 - share()) * guided + share() / outcomes / chance;
  }

  /**
   * Fills in the multipliers of the hazards for the step over which their exposures were last
   * computed.
   *
   * @param guided the guide's multipliers; NaN for a hazard that is not biased
   * @param wins each hazard's unbiased probability of firing first from now on
   * @param step the length of the step
   */
  void multipliers(
      VisitedState current,
      CompetingHazards hazards,
      double[] guided,
      double[] wins,
      double step,
      double[] multipliers) {
    double timed = FORCED_MOVES * step / horizon;
    if (isLong()) {
      timed += endShare * step / (wait + shortestWait) * 2 / Math.log1p(longestWait / shortestWait);
    }
    double total = 0;
    for (int at = 0; at < hazards.count; at++) {
      double exposure = hazards.exposures[at];
      // A step's exposure is at most 2, so this holds even where the integration was cut short.
      chances[at] = Math.max(chances[at], Math.max(wins[at], exposure / 8));
      if (!Double.isNaN(guided[at])) {
        double forced = share() / chances[at] + timed / exposure;
        boolean isFatal = current.moves[hazards.moves[at]].firing.cause != Graph.ALIVE;
        multipliers[at] =
            (guided[at] + 1) / 2 + (isFatal ? FATAL_PART : 1) * forced / hazards.count;
        total += multipliers[at] * exposure;
      }
    }
    if (wait > 0 && total > 1e-6 && survivedExposure < MAX_WAIT) {
      double slowing =
          Math.log(survival(survivedExposure) / survival(survivedExposure + total)) / total;
      for (int at = 0; at < hazards.count; at++) {
        multipliers[at] *= slowing;
      }
    }
    survivedExposure += total;
  }

  private double survival(double exposure) {
    double share = share() / 2;
    return (1 - share) * Math.exp(-exposure) + share / (1 + exposure / MEDIAN_WAIT);
  }

  /** Records the logarithm of the factor by which the biasing made an outcome more likely. */
  void observe(double logarithm) {
    logBoost += logarithm;
  }
}
