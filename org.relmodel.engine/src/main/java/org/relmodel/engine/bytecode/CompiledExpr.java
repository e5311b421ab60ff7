package org.relmodel.engine.bytecode;

import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Rational;

/** An expression with a whole value, as code. */
interface CompiledExpr {
  long evaluate(long[] state);

  /** What all such code must agree with. */
  static long exactly(Expr expr, long[] state) {
    Rational value = expr.evaluate(state);
    return value
        .toWhole()
        .orElseThrow(
            () -> new EvaluationException("the destination " + value + " is not a whole number"));
  }
}
