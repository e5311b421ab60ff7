package org.relmodel.engine.distribution;

/** A {@link DistributionFamily} with values for its parameters. */
public interface Distribution {
  /** Infinite for what never happens. */
  double draw(RandomStream stream);

  double mean();

  /** No draw is less. */
  default double least() {
    return 0;
  }

  /** For one that can be negative. */
  default String whyNoDelay() {
    return "a delay cannot be negative, but this one can be " + DistributionFamily.shown(least());
  }

  /** Always the same. */
  record Fixed(double mean) implements Distribution {
    @Override
    public double draw(RandomStream stream) {
      return mean;
    }

    @Override
    public double least() {
      return mean;
    }
  }
}
