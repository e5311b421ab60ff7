package org.relmodel.engine.distribution;

/** A {@link DistributionFamily} with values for its parameters. */
public interface Distribution {
  /** Draws a value; infinite for an event that never happens. */
  double draw(RandomStream stream);

  double mean();

  /** A lower bound on every draw. */
  default double minimum() {
    return 0;
  }

  /** The error message for a distribution that can be negative, when it is used as a delay. */
  default String negativeDelayMessage() {
    return "a delay cannot be negative, but this one can be "
        + DistributionFamily.format(minimum());
  }

  /** A constant. */
  record Fixed(double mean) implements Distribution {
    @Override
    public double draw(RandomStream stream) {
      return mean;
    }

    @Override
    public double minimum() {
      return mean;
    }
  }
}
