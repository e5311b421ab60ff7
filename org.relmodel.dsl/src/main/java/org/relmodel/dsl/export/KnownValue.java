package org.relmodel.dsl.export;

import java.util.List;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.generator.expression.Scope;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.engine.expr.EvaluationException;

/**
 * The values that SURE may compute for a part of an expression, as far as they are known.
 *
 * @param candidates one for a part of a rate. SURE evaluates a constant where it is defined, so a
 *     part of one has two: its values with and without what quoted text sets.
 */
record KnownValue(List<Value> candidates) {
  static KnownValue of(Expression part, Scope scope, boolean isRate) {
    return new KnownValue(
        isRate ? List.of(scope.inRate(part)) : List.of(scope.inRate(part), scope.inRules(part)));
  }

  boolean isZero(long[] state) {
    return candidates.stream().allMatch(it -> valueIn(it, state) == 0);
  }

  boolean mayBeZero(long[] state) {
    return candidates.stream()
        .mapToDouble(it -> valueIn(it, state))
        .anyMatch(it -> it == 0 || Double.isNaN(it));
  }

  /** NaN if it is unknown. The explorer has not evaluated a rate that has a name left to SURE. */
  private static double valueIn(Value value, long[] state) {
    try {
      return value instanceof Value.Scalar it
          ? it.expr().evaluate(state).doubleValue()
          : Double.NaN;
    } catch (EvaluationException undefined) {
      return Double.NaN;
    }
  }
}
