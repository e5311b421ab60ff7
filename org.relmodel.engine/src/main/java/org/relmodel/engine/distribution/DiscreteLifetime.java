package org.relmodel.engine.distribution;

import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * A delay of a whole number of steps. Its hazard is concentrated at the multiples of the step. At
 * age 0 none has accumulated, not even that of a delay of zero steps.
 */
public interface DiscreteLifetime extends Lifetime {
  double step();

  /**
   * The cumulative hazard of the given number of steps, including that of a delay of zero steps.
   */
  double exposureOf(double steps);

  /** The smallest number of steps whose cumulative hazard exceeds the given one. */
  double stepsFor(double exposure);

  @Override
  default double exposure(double age, double duration) {
    double after = exposureOf(Math.floor((age + duration) / step()));
    return after == Double.POSITIVE_INFINITY ? after : after - exposureUpTo(age);
  }

  @Override
  default double durationFor(double age, double exposure) {
    return step() * stepsFor(exposureUpTo(age) + exposure) - age;
  }

  @Override
  default double draw(RandomStream stream) {
    return durationFor(0, stream.exponential());
  }

  private double exposureUpTo(double age) {
    return age == 0 ? 0 : exposureOf(Math.floor(age / step()));
  }

  /**
   * The step times a binomial number of successes. Probabilities are computed from the smaller
   * tail.
   */
  record Binomial(BinomialDistribution successes, double step) implements DiscreteLifetime {
    @Override
    public double mean() {
      return step * successes.getMean();
    }

    @Override
    public double exposureOf(double steps) {
      double ended = successes.cumulativeProbability((int) steps);
      return ended < 0.5
          ? -Math.log1p(-ended)
          : -Math.log(successes.survivalProbability((int) steps));
    }

    @Override
    public double stepsFor(double exposure) {
      return exposure < 1
          ? successes.inverseCumulativeProbability(-Math.expm1(-exposure))
          : successes.inverseSurvivalProbability(Math.exp(-exposure));
    }
  }

  /**
   * The step times the number of trials up to the first success. That number may exceed 32 bits,
   * which the library does not support.
   */
  record Pascal(double chance, double step) implements DiscreteLifetime {
    @Override
    public double mean() {
      return step / chance;
    }

    @Override
    public double exposureOf(double steps) {
      return -Math.log1p(-chance) * steps;
    }

    @Override
    public double stepsFor(double exposure) {
      return 1 + Math.floor(exposure / -Math.log1p(-chance));
    }
  }
}
