package org.relmodel.dsl.generator.expression;

import org.relmodel.engine.expr.Exprs;

/**
 * Whether an expression will be evaluated, which decides how an error in evaluating it, such as a
 * division by zero, is reported.
 */
public enum EvaluationMode {
  /** It is always evaluated, so the error is reported at compile time. */
  CERTAIN,
  /** It is under a guard, so the error is reported if some state passes the guards. */
  GUARDED,
  /** As GUARDED, even for an error in a subscript: it is in a pass that a loop may never make. */
  POSSIBLE,
  /** The constants keep it from being evaluated, so the error is not reported. */
  NEVER;

  /** The mode of what is evaluated only if a condition has the given truth value. */
  public EvaluationMode given(Value condition, boolean truth) {
    if (condition instanceof Value.Scalar scalar && Exprs.isAlways(scalar.expr(), truth)) {
      return this;
    }
    boolean undecided = condition instanceof Value.Scalar && condition.constant().isEmpty();
    return undecided ? (this == CERTAIN ? GUARDED : this) : NEVER;
  }
}
