package org.relmodel.engine.model;

import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Expr;

/**
 * A death condition. A state that meets it is a failure, attributed to the cause with the given
 * index.
 */
public record Death(Condition condition, int cause) {
  /** The same death in a model that gives its causes other indices. */
  public Death renumbered(IntUnaryOperator indices) {
    return new Death(condition, indices.applyAsInt(cause));
  }

  /** Splits a top-level OR into one death condition for each operand, all with the same cause. */
  public Stream<Death> alternatives() {
    return condition.expr() instanceof Expr.Junction any && any.connective() == Expr.Connective.OR
        ? any.operands().stream()
            .flatMap(it -> new Death(new Condition(it, condition.span()), cause).alternatives())
        : Stream.of(this);
  }
}
