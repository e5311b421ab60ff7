package org.relmodel.engine.law;

import org.apache.commons.statistics.distribution.BinomialDistribution;

/** A {@link Law} with values for its parameters. */
public interface Distribution {
  /** Infinite for what never happens. */
  double draw(Dice dice);

  double mean();

  /** No draw is less. */
  default double least() {
    return 0;
  }

  /** For one that can be negative. */
  default String whyNoDelay() {
    return "a delay cannot be negative, but this one can be " + Law.shown(least());
  }

  /** Always the same. */
  record Fixed(double mean) implements Distribution {
    @Override
    public double draw(Dice dice) {
      return mean;
    }

    @Override
    public double least() {
      return mean;
    }
  }

  /** A step, times the successes among some trials. */
  record Binomial(double chance, int trials, double step) implements Distribution {
    @Override
    public double draw(Dice dice) {
      return step * BinomialDistribution.of(trials, chance).createSampler(dice).sample();
    }

    @Override
    public double mean() {
      return step * trials * chance;
    }
  }

  /**
   * A step, times the number of the first success. That may pass 32 bits, where the library stops.
   */
  record Pascal(double chance, double step) implements Distribution {
    @Override
    public double draw(Dice dice) {
      return step * (1 + Math.floor(dice.exponential() / -Math.log1p(-chance)));
    }

    @Override
    public double mean() {
      return step / chance;
    }
  }
}
