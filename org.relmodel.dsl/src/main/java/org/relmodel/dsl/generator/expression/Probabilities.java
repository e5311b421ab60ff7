package org.relmodel.dsl.generator.expression;

import java.util.Optional;
import org.relmodel.engine.expr.Rational;

/** Checks the numbers that a model gives as probabilities. */
public final class Probabilities {
  /** A sum of probabilities may lie outside 0..1 by this much. */
  private static final Rational TOLERANCE = Rational.parse("1E-9");

  private Probabilities() {}

  /**
   * The value if it is within 0..1, the nearer limit if it is just outside, and otherwise empty.
   */
  public static Optional<Rational> clamp(Rational value) {
    if (value.signum() < 0) {
      return Optional.of(Rational.ZERO).filter(unused -> value.add(TOLERANCE).signum() >= 0);
    }
    return value.compareTo(Rational.ONE) <= 0
        ? Optional.of(value)
        : Optional.of(Rational.ONE).filter(one -> value.subtract(TOLERANCE).compareTo(one) <= 0);
  }
}
