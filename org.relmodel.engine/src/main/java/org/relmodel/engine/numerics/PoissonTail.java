package org.relmodel.engine.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * P(N ≥ k) for a Poisson count N, to high relative accuracy however small it is.
 *
 * <p>The terms come from their ratios, outward from the mode, and are then normalised. They are
 * summed from the right, so no tail is one minus anything.
 */
public final class PoissonTail {
  /**
   * The unnormalised value of the term at the mode. Terms 2^1100 times smaller, where the series is
   * truncated, are still normal doubles.
   */
  private static final double MODE_TERM = 0x1p200;

  private static final double LAST_TERM = 0x1p-900;

  /**
   * By Chernoff's bound, the probability of more than this many standard deviations below the mean
   * is less than e^-50.
   */
  private static final int LEFT_DEVIATIONS = 10;

  private final double mean;
  private final long left;
  private double @Nullable [] tails;

  public PoissonTail(double mean) {
    this.mean = mean;
    left = (long) Math.max(0, mean * (1 - LEFT_DEVIATIONS / Math.sqrt(Math.max(1, mean))));
  }

  /** A count beyond which the tail is below 2^-1100, by Bernstein's inequality. */
  public static double upperCutoff(double mean) {
    return mean + 40 * Math.sqrt(mean) + 520;
  }

  /** A count beyond which the tail is small enough for most answers. */
  public static double typicalCutoff(double mean) {
    return mean + 6 * Math.sqrt(mean) + 6;
  }

  public double atLeast(long count) {
    if (count <= left) {
      return 1;
    }
    if (tails == null) {
      tails = tabulate();
    }
    return count - left < tails.length ? tails[(int) (count - left)] : 0;
  }

  /**
   * A bound on the number of roundings in any value returned so far. Each term takes two for each
   * step from the mode, and one more through a rounded mean; the sum takes one for each term; and
   * the quotient has all of that twice.
   */
  public double roundings() {
    return 2 + (tails == null ? 0 : 8.0 * tails.length);
  }

  /**
   * The unnormalised Poisson probabilities from the count {@code left} on, until they become
   * negligible.
   */
  public static double[] terms(double mean, long left) {
    double[] terms = new double[(int) (upperCutoff(mean) - left) + 1];
    int mode = (int) ((long) mean - left);
    terms[mode] = MODE_TERM;
    for (int at = mode; at > 0; at--) {
      terms[at - 1] = terms[at] * (left + at) / mean;
    }
    int last = mode;
    for (; last + 1 < terms.length && terms[last] > LAST_TERM; last++) {
      terms[last + 1] = terms[last] * mean / (left + last + 1);
    }
    return Arrays.copyOf(terms, last + 1);
  }

  private double[] tabulate() {
    double[] terms = terms(mean, left);
    for (int at = terms.length - 1; at > 0; at--) {
      terms[at - 1] += terms[at];
    }
    double total = terms[0];
    Arrays.setAll(terms, at -> terms[at] / total);
    return terms;
  }
}
