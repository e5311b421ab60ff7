package org.relmodel.engine.simulation.importance;

import java.util.Arrays;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.simulation.rules.CompetingHazards;
import org.relmodel.engine.simulation.rules.RuleMission;
import org.relmodel.engine.simulation.rules.VisitedState;

/**
 * The biasing that is independent of the guide, so that a guide's mistake cannot hide a way to
 * fail. In each visit to a state it gives a share of the probability to what would otherwise hardly
 * ever happen, however short the wait:
 *
 * <ul>
 *   <li>Balanced failure biasing: each hazard wins with an equal part of that share, beside its own
 *       chance. So does each outcome of a choice.
 *   <li>A long wait: the cumulative hazard that the visit outlasts has a Pareto tail beside its
 *       exponential one, so that a deadline or a late hazard gets its turn.
 *   <li>The end of a long wait: the hazards also win at times that are log-uniform in the wait that
 *       is left, down to the model's shortest wait. So a short recovery can still be running when a
 *       long clock ends.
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

  /**
   * A fatal move gets this part of its share: the guide knows its outcome, and it would end
   * missions that are on their way to what the guide does not know.
   */
  private static final double FATAL_PART = 0.1;

  /** A visit was a rare event if the biasing made its outcome 30 times as likely. */
  private static final double LOG_RARE = Math.log(30);

  /** Half of the long waits outlast this cumulative hazard. */
  private static final double MEDIAN_WAIT = 4;

  /** A wait beyond this cumulative hazard has a probability below 1e-65, and is not sought. */
  private static final double MAX_WAIT = 150;

  /** Towards the end of a wait, each window leaves at least this part of it. */
  private static final double APPROACH = 1.0 / 8;

  private final double horizon;
  private final double shortestWait;

  /** For each rule, how often its delay has come due in this mission. */
  private final int[] deadlines;

  /** For each rival, the greatest chance of winning that it has had in this visit. */
  private final double[] chances;

  private long visits;
  private double logBoost;
  private double outlasted;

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
  void beginVisit(int rivals, int due) {
    // A deadline that comes seldom keeps its share, however many other events there have been.
    endShare =
        Math.max(share(), due == RuleMission.NONE ? 0 : FIRST_SHARE / 2 / (1 + deadlines[due]));
    longestWait = 0;
    outlasted = 0;
    Arrays.fill(chances, 0, rivals, 0);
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
   * Takes the expected wait that is left, or 0 in a state without clocks. Gives the longest window
   * that its end allows.
   */
  double window(double expectedWait) {
    wait = expectedWait;
    longestWait = Math.max(longestWait, wait);
    return isLong() ? (1 - APPROACH) * (wait + shortestWait) : Double.POSITIVE_INFINITY;
  }

  private boolean isLong() {
    return APPROACH * longestWait > shortestWait;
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
   * @param window its length
   */
  void multipliers(
      VisitedState here,
      CompetingHazards rivals,
      double[] guided,
      double[] wins,
      double window,
      double[] multipliers) {
    double timed = FORCED_MOVES * window / horizon;
    if (isLong()) {
      timed +=
          endShare * window / (wait + shortestWait) * 2 / Math.log1p(longestWait / shortestWait);
    }
    double total = 0;
    for (int at = 0; at < rivals.count; at++) {
      double exposure = rivals.exposures[at];
      // A window's exposure is at most 2, so this holds even where the race was cut short.
      chances[at] = Math.max(chances[at], Math.max(wins[at], exposure / 8));
      if (!Double.isNaN(guided[at])) {
        double forced = share() / chances[at] + timed / exposure;
        boolean isFatal = here.moves[rivals.moves[at]].firing.cause != Graph.ALIVE;
        multipliers[at] = (guided[at] + 1) / 2 + (isFatal ? FATAL_PART : 1) * forced / rivals.count;
        total += multipliers[at] * exposure;
      }
    }
    if (wait > 0 && total > 1e-6 && outlasted < MAX_WAIT) {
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

  /** Takes the logarithm of how many times as likely the biasing made something that happened. */
  void observe(double logarithm) {
    logBoost += logarithm;
  }
}
