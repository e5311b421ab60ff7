package org.relmodel.engine.bytecode;

import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Rational;

/** Executable code for an expression whose value is an integer. */
interface CompiledExpr {
  long evaluate(long[] state);

  /**
   * Evaluates in exact arithmetic. This is the definition that all compiled code must agree with.
   */
  static long exactly(Expr expr, long[] state) {
    Rational value = expr.evaluate(state);
    return value
        .toWhole()
        .orElseThrow(
            () -> new EvaluationException("the destination " + value + " is not a whole number"));
  }
}
