package org.relmodel.engine.model;

import org.relmodel.engine.expr.Rational;

/** A number of a declaration, and the name that an export gives it. */
public record Parameter(String name, Rational value) {
  /** One that was worked out, or left to its default, and so has no name. */
  public static Parameter unnamed(Rational value) {
    return new Parameter("", value);
  }

  public boolean isPositive() {
    return value.signum() > 0;
  }
}
