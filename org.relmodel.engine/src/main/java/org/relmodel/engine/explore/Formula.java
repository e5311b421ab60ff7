package org.relmodel.engine.explore;

import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Rational;

/** An expression that exploration needs as a whole number or as a truth value. */
final class Formula {
  private final Expr expr;

  Formula(Expr expr) {
    this.expr = expr;
  }

  boolean holds(long[] state) {
    return evaluate(state) != 0;
  }

  long evaluate(long[] state) {
    Rational value = expr.evaluate(state);
    return value
        .toWhole()
        .orElseThrow(
            () -> new EvaluationException("the destination " + value + " is not a whole number"));
  }
}
