package org.relmodel.engine.semimarkov;

import org.relmodel.engine.numerics.Rounding;

/**
 * Bounds on the probability and duration of a set of paths through fast states. Each operation
 * rounds outward.
 *
 * @param lower a lower bound on the probability of taking one of them, whatever distributions the
 *     recoveries have
 * @param value that probability if the distributions are gamma
 * @param delay an upper bound on the mean of the time that they take, counting 0 for other paths
 */
public record FastPaths(double lower, double value, double upper, double delay) {
  /** Stands for a delay that has no bound, and cannot overflow in a product. */
  private static final double UNBOUNDED = 1e150;

  public FastPaths {
    lower = Math.max(0, lower);
    upper = Math.min(1, upper);
    delay = Math.min(UNBOUNDED, delay);
  }

  /** The concatenation: one of these paths, followed by one of the next. */
  FastPaths then(FastPaths next) {
    return new FastPaths(
        Math.nextDown(lower * next.lower),
        value * next.value,
        Math.nextUp(upper * next.upper),
        Rounding.above(delay * next.upper + upper * next.delay, 2));
  }

  FastPaths or(FastPaths other) {
    return new FastPaths(
        Math.nextDown(lower + other.lower),
        value + other.value,
        Math.nextUp(upper + other.upper),
        Math.nextUp(delay + other.delay));
  }

  /**
   * These paths preceded by any number of passes through a loop, summed as a geometric series.
   *
   * @param escape one minus the loop's value, found without subtracting
   */
  FastPaths after(FastPaths loop, double escape) {
    double least = Math.nextDown(1 - loop.upper);
    boolean isBounded = least > 0;
    return new FastPaths(
        Math.nextDown(lower / Math.nextUp(1 - loop.lower)),
        escape > 0 ? value / escape : 0,
        isBounded ? Math.nextUp(upper / least) : 1,
        isBounded ? Rounding.above((delay + upper * loop.delay / least) / least, 4) : UNBOUNDED);
  }
}
