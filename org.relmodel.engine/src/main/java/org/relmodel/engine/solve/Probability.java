package org.relmodel.engine.solve;

/** A probability, and an interval that holds the true value. All three lie within 0..1. */
public record Probability(double value, double lower, double upper) {
  public Probability {
    if (!(0 <= lower && lower <= value && value <= upper && upper <= 1)) {
      throw new IllegalArgumentException(value + " in " + lower + ".." + upper);
    }
  }

  static Probability exactly(double value) {
    return new Probability(value, value, value);
  }

  /** Cuts the interval to 0..1, and moves the value into it. */
  static Probability clamped(double value, double lower, double upper) {
    double low = Math.min(Math.max(0, lower), 1);
    double high = Math.max(Math.min(1, upper), low);
    return new Probability(Math.min(Math.max(low, value), high), low, high);
  }

  /** How far the further end lies from the value, relative to the value. */
  public double relativeError() {
    double error = Math.max(value - lower, upper - value);
    return error == 0 ? 0 : error / value;
  }
}
