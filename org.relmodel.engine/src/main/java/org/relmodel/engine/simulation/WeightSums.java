package org.relmodel.engine.simulation;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.relmodel.engine.numerics.Probability;

/** The weights of some failed missions, as sums of their powers. Every other mission weighs 0. */
final class WeightSums {
  /** The tail probability on each side of a 99% interval, and the corresponding normal quantile. */
  private static final double TAIL = 0.005;

  private static final double DEVIATE = 2.5758293035489;

  /** The limit on the relative variance of the variance that is usual in particle transport. */
  private static final double MAX_VARIANCE_OF_VARIANCE = 0.1;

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
   * For weights of 1: the interval of Clopper and Pearson, whose coverage is never below its
   * nominal level.
   */
  Probability binomialInterval(long missions) {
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
   * more failure of the largest weight seen, which keeps it conservative when there are few
   * failures or none.
   */
  Probability gammaInterval(long missions, double maxWeight, double unit) {
    double variance = Math.max(0, squares - sum * sum / missions);
    double scale = unit / missions;
    return Probability.clamped(
        sum * scale,
        quantile(sum, variance, TAIL) * scale,
        quantile(sum + maxWeight, variance + maxWeight * maxWeight, 1 - TAIL) * scale);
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

  boolean hasUnevenWeights() {
    return fourths > MAX_VARIANCE_OF_VARIANCE * squares * squares;
  }
}
