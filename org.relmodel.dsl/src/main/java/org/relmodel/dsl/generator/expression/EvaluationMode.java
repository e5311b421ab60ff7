package org.relmodel.dsl.generator.expression;

import org.relmodel.engine.expr.Exprs;

/** Whether an expression will be evaluated, which decides what a fault in its value means. */
public enum EvaluationMode {
  /** It is an error now. */
  CERTAIN,
  /** It is an error if some state passes the guards. */
  GUARDED,
  /** The same, even for a fault in a subscript: it lies in a pass that a loop may never make. */
  POSSIBLE,
  /** The constants rule it out: it is no error. */
  NEVER;

  /** The reach of what is evaluated only if a condition has the given truth value. */
  public EvaluationMode given(Value condition, boolean truth) {
    if (condition instanceof Value.Scalar scalar && Exprs.isAlways(scalar.expr(), truth)) {
      return this;
    }
    boolean undecided = condition instanceof Value.Scalar && condition.constant().isEmpty();
    return undecided ? (this == CERTAIN ? GUARDED : this) : NEVER;
  }
}
