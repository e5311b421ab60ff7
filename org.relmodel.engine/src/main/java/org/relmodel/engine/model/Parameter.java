package org.relmodel.engine.model;

import org.relmodel.engine.expr.Rational;

/** A numeric parameter of a declaration, with the name that an export gives it. */
public record Parameter(String name, Rational value) {
  /** A parameter that was computed or left at its default, and so has no name. */
  public static Parameter unnamed(Rational value) {
    return new Parameter("", value);
  }

  public boolean isPositive() {
    return value.signum() > 0;
  }
}
