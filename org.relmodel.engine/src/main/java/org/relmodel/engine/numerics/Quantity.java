package org.relmodel.engine.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * A number that is not a probability, and an interval that holds it. The upper end may be infinite.
 */
public record Quantity(double value, double lower, double upper) {
  /** What is known of any quantity that cannot be negative. */
  public static final Quantity UNKNOWN = new Quantity(0, 0, Double.POSITIVE_INFINITY);

  public static Quantity exactly(double value) {
    return new Quantity(value, value, value);
  }

  public static Quantity within(double value, double relativeError) {
    return new Quantity(value, value * (1 - relativeError), value * (1 + relativeError));
  }

  public static Quantity around(double value, double error) {
    return new Quantity(value, value - error, value + error);
  }

  /** The interval around a value that cannot be negative, rounded outward. */
  public static Quantity enclosing(double value, double error) {
    return Double.isFinite(value + error)
        ? new Quantity(
            Math.max(0, value),
            Math.max(0, Math.nextDown(value - error)),
            Math.nextUp(value + error))
        : UNKNOWN;
  }

  public static Quantity of(Probability probability) {
    return new Quantity(probability.value(), probability.lower(), probability.upper());
  }

  public Quantity plus(Quantity other) {
    return outward(value + other.value, lower + other.lower, upper + other.upper, false);
  }

  /** The product of non-negative quantities. */
  public Quantity times(Quantity other) {
    return upper == 0 || other.upper == 0
        ? exactly(0)
        : outward(value * other.value, lower * other.lower, upper * other.upper, false);
  }

  /** The least interval that holds both. */
  public Quantity hull(Quantity other) {
    return new Quantity(
        (value + other.value) / 2, Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** As {@link Probability#within}. */
  public Quantity within(Quantity proved) {
    if (upper < proved.lower || lower > proved.upper) {
      return proved;
    }
    double low = Math.max(lower, proved.lower);
    double high = Math.min(upper, proved.upper);
    return new Quantity(Math.max(low, Math.min(high, value)), low, high);
  }

  public double width() {
    return upper - lower;
  }

  /** How far the further end lies from the value, relative to the value. */
  public double relativeError() {
    return lower == upper ? 0 : Math.max(value - lower, upper - value) / value;
  }

  public Quantity minus(Quantity other) {
    return outward(
        value - other.value,
        lower - other.upper,
        upper - other.lower,
        other.upper == 0 || (lower == upper && equals(other)));
  }

  /** The quotient of non-negative quantities. Its value is NaN if both are 0. */
  public Quantity over(Quantity other) {
    return outward(
            value / other.value,
            lower == 0 ? 0 : lower / other.upper,
            other.lower == 0 ? Double.POSITIVE_INFINITY : upper / other.lower,
            upper == 0)
        .clampedTo(0, Double.POSITIVE_INFINITY);
  }

  /** Applies an increasing function that is accurate to a few roundings. */
  public Quantity map(DoubleUnaryOperator function) {
    return new Quantity(
        function.applyAsDouble(value),
        function.applyAsDouble(lower) * (1 - 1e-15),
        function.applyAsDouble(upper) * (1 + 1e-15));
  }

  /**
   * Rounds both ends outward, unless they are exact. A lower end of 0 stays, since it is exact or
   * has underflowed from a positive value.
   */
  private static Quantity outward(double value, double lower, double upper, boolean isExact) {
    return isExact
        ? new Quantity(value, lower, upper)
        : new Quantity(value, lower == 0 ? 0 : Math.nextDown(lower), Math.nextUp(upper));
  }

  private Quantity clampedTo(double min, double max) {
    return new Quantity(value, Math.max(min, lower), Math.min(max, upper));
  }
}
