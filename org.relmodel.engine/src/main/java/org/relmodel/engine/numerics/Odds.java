package org.relmodel.engine.numerics;

import org.relmodel.engine.expr.Rational;

/**
 * An unreliability and its reliability. Whichever is near 1 has lost digits that the other keeps.
 *
 * @param isProved whether both intervals are proved
 */
public record Odds(Probability failure, Probability survival, boolean isProved) {
  /** For a number within 0..1. */
  public static Odds of(Rational failure) {
    return new Odds(rounded(failure), rounded(Rational.ONE.subtract(failure)), true);
  }

  private static Probability rounded(Rational exact) {
    return Probability.exactly(exact.doubleValue()).widened(0x1p-52);
  }

  /** Whether failure is less likely than in another, wherever in their intervals both lie. */
  public boolean isSurelyBelow(Odds other) {
    return failure.upper() < other.failure.lower() || survival.lower() > other.survival.upper();
  }

  /** The logarithm of -ln(reliability), which is nearly linear in that of time. */
  double logHazard() {
    double hazard =
        failure.value() < 0.5
            ? -Math.log1p(-failure.value())
            : -Math.log(Math.max(Double.MIN_NORMAL, survival.value()));
    return Math.log(Math.max(Double.MIN_NORMAL, hazard));
  }
}
