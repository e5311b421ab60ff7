package org.relmodel.engine.numerics;

/**
 * Bounds on rounding. A result computed from non-negative numbers by sums, products and quotients,
 * with at most m roundings on the way from any input, lies within a factor of 1 - m·u of the exact
 * one, either way, since (1 - u)^m ≥ 1 - m·u.
 */
public final class Rounding {
  /** The unit roundoff, u. */
  public static final double UNIT = 0x1p-53;

  /** A probability this small may be taken for zero. */
  public static final double NEGLIGIBLE = 0x1p-1064;

  /** The roundings that {@link #below} and {@link #above} make themselves. */
  private static final int OWN = 4;

  private Rounding() {}

  public static double below(double computed, double roundings) {
    return computed * shrinking(roundings);
  }

  public static double above(double computed, double roundings) {
    return computed == 0 ? 0 : computed / shrinking(roundings);
  }

  /**
   * Makes a bound on an error safe that was itself computed in doubles, from non-negative numbers
   * and with fewer than 2^33 roundings on the way from any of them.
   */
  public static double ofBound(double computed) {
    return above(computed, 0x1p33);
  }

  /** The absolute error that underflow can add in a given number of operations on probabilities. */
  public static double underflow(double operations) {
    return Math.min(1, Math.ceil(operations + OWN) * NEGLIGIBLE);
  }

  /** Exactly what was lost when {@code one + other} was rounded to {@code sum}: Knuth's two-sum. */
  public static double twoSumError(double sum, double one, double other) {
    double taken = sum - one;
    return (one - (sum - taken)) + (other - taken);
  }

  private static double shrinking(double roundings) {
    return Math.max(0, 1 - (roundings + OWN) * UNIT);
  }
}
