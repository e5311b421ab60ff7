package org.relmodel.engine.distribution;

import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * A delay of a whole number of steps. All its hazard lies at the steps, and at age 0 none has
 * passed.
 */
public interface DiscreteLifetime extends Lifetime {
  double step();

  /** The exposure of the first so many steps, and of the chance that there are none. */
  double exposureOf(double steps);

  /** The fewest steps with more exposure than this. */
  double stepsFor(double exposure);

  @Override
  default double exposure(double age, double stretch) {
    double after = exposureOf(Math.floor((age + stretch) / step()));
    return after == Double.POSITIVE_INFINITY ? after : after - spent(age);
  }

  @Override
  default double stretch(double age, double exposure) {
    return step() * stepsFor(spent(age) + exposure) - age;
  }

  @Override
  default double draw(RandomStream stream) {
    return stretch(0, stream.exponential());
  }

  private double spent(double age) {
    return age == 0 ? 0 : exposureOf(Math.floor(age / step()));
  }

  /**
   * A step, times the successes among some trials. It is read from whichever tail is the smaller.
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
   * A step, times the number of the first success. That may pass 32 bits, where the library stops.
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
