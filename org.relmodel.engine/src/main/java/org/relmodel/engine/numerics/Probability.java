package org.relmodel.engine.numerics;

/** A probability, and an interval that holds the true value. All three lie within 0..1. */
public record Probability(double value, double lower, double upper) {
  public Probability {
    if (!(0 <= lower && lower <= value && value <= upper && upper <= 1)) {
      throw new IllegalArgumentException(value + " in " + lower + ".." + upper);
    }
  }

  public static Probability exactly(double value) {
    return new Probability(value, value, value);
  }

  /** Clamps the interval to 0..1, and moves the value into it. */
  public static Probability clamped(double value, double lower, double upper) {
    double low = Math.min(Math.max(0, lower), 1);
    double high = Math.max(Math.min(1, upper), low);
    return new Probability(Math.min(Math.max(low, value), high), low, high);
  }

  /** The interval around a value, rounded outward. It is 0..1 if either number is not finite. */
  public static Probability around(double value, double error) {
    return Double.isFinite(value + error)
        ? clamped(value, Math.nextDown(value - error), Math.nextUp(value + error))
        : new Probability(0, 0, 1);
  }

  /** The probability of either of two events that exclude each other, rounded outward. */
  public Probability plus(Probability other) {
    if (upper == 0 || other.upper == 0) {
      return upper == 0 ? other : this;
    }
    return clamped(
        value + other.value, Math.nextDown(lower + other.lower), Math.nextUp(upper + other.upper));
  }

  /** The probability of either of two independent events, rounded outward. */
  public Probability or(Probability other) {
    if (upper == 0 || other.upper == 0) {
      return plus(other);
    }
    return clamped(
        value + other.value * (1 - value),
        Rounding.below(lower + other.lower * (1 - lower), 3),
        Rounding.above(upper + other.upper * (1 - upper), 3));
  }

  /** The probability of both of two independent events, rounded outward. */
  public Probability and(Probability other) {
    double underflow = upper == 0 || other.upper == 0 ? 0 : Double.MIN_VALUE;
    return clamped(
        value * other.value,
        Math.nextDown(lower * other.lower),
        upper * other.upper * (1 + 0x1p-52) + underflow);
  }

  /** One minus this, rounded outward. */
  public Probability complement() {
    return upper == 0 || lower == 1
        ? exactly(1 - value)
        : clamped(1 - value, Math.nextDown(1 - upper), Math.nextUp(1 - lower));
  }

  /**
   * This estimate, cut down to a proved interval for the same probability. It is that interval, if
   * it shows the estimate to be wrong.
   */
  public Probability within(Probability proved) {
    return upper < proved.lower || lower > proved.upper
        ? proved
        : clamped(value, Math.max(lower, proved.lower), Math.min(upper, proved.upper));
  }

  public double width() {
    return upper - lower;
  }

  /** Widens the interval by a further relative error. */
  public Probability widened(double relativeError) {
    return clamped(value, lower * (1 - relativeError), upper * (1 + relativeError));
  }

  /** How far the further end lies from the value. */
  public double error() {
    return Math.max(value - lower, upper - value);
  }

  public double relativeError() {
    return error() == 0 ? 0 : error() / value;
  }
}
