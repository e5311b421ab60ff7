package org.relmodel.engine.simulation;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.relmodel.engine.numerics.Probability;

/** The weights of some failed missions, as sums of their powers. Every other mission weighs 0. */
final class WeightSums {
  /** What a 99% interval leaves out on each side, and the normal deviate that does. */
  private static final double TAIL = 0.005;

  private static final double DEVIATE = 2.5758293035489;

  /** The limit on the relative variance of the variance that is usual in particle transport. */
  private static final double STEADY = 0.1;

  long count;
  double largest;
  private double sum;
  private double squares;
  private double fourths;

  void add(double weight) {
    double square = weight * weight;
    count++;
    sum += weight;
    squares += square;
    fourths += square * square;
    largest = Math.max(largest, weight);
  }

  void add(WeightSums other) {
    count += other.count;
    sum += other.sum;
    squares += other.squares;
    fourths += other.fourths;
    largest = Math.max(largest, other.largest);
  }

  /**
   * For weights of 1: the interval of Clopper and Pearson, which never holds less often than it
   * claims.
   */
  Probability counted(long missions) {
    long others = missions - count;
    return Probability.clamped(
        count == 0 ? 0 : (double) count / missions,
        count == 0
            ? 0
            : BetaDistribution.of((double) count, others + 1.0).inverseCumulativeProbability(TAIL),
        others == 0
            ? 1
            : BetaDistribution.of(count + 1.0, (double) others).inverseSurvivalProbability(TAIL));
  }

  /**
   * The gamma interval of Fay and Feuer, with the sample's variance. Its upper end allows for one
   * more failure of the heaviest weight seen, which is what keeps it honest for few failures or
   * none.
   */
  Probability weighted(long missions, double heaviest, double unit) {
    double variance = Math.max(0, squares - sum * sum / missions);
    double scale = unit / missions;
    return Probability.clamped(
        sum * scale,
        quantile(sum, variance, TAIL) * scale,
        quantile(sum + heaviest, variance + heaviest * heaviest, 1 - TAIL) * scale);
  }

  private static double quantile(double mean, double variance, double share) {
    double order = mean * mean / variance;
    if (!(order > 0 && order < 1e6)) {
      return mean + Math.signum(share - 0.5) * DEVIATE * Math.sqrt(variance);
    }
    return GammaDistribution.of(order, variance / mean).inverseCumulativeProbability(share);
  }

  /** As {@link Sample#needed}. With no failure, the probability is taken at its upper limit. */
  double needed(long missions) {
    double relativeVariance =
        sum > 0 ? missions * (squares / sum) / sum - 1 : missions / -Math.log(TAIL);
    return DEVIATE * DEVIATE * relativeVariance;
  }

  boolean isLopsided() {
    return fourths > STEADY * squares * squares;
  }
}
