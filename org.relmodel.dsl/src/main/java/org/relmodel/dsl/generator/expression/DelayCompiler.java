package org.relmodel.dsl.generator.expression;

import java.util.Optional;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.simulation.network.DelayExpression;

/** Compiles delays. */
public final class DelayCompiler {
  private DelayCompiler() {}

  /**
   * A distribution, or a number for a fixed delay. Empty after an error, or while an INPUT has no
   * value.
   */
  public static Optional<DelayExpression> of(Expression written, ExpressionCompiler compiler) {
    Value value = compiler.compile(written);
    Optional<Expr> length =
        value instanceof Value.Distribution distribution
            ? distribution.variate().map(it -> it)
            : Optional.empty();
    if (length.isEmpty()
        && !(value instanceof Value.Unknown)
        && compiler.as(Type.NUMBER, written, value) instanceof Value.Scalar number) {
      length = Optional.of(number.expr());
    }
    Optional<DelayExpression> delay =
        length.map(it -> new DelayExpression(it, Nodes.span(written)));
    Distribution negative =
        delay.flatMap(DelayExpression::distribution).filter(it -> it.minimum() < 0).orElse(null);
    if (negative != null) {
      compiler.badValue(written, negative.negativeDelayMessage());
    }
    return delay.filter(unused -> negative == null);
  }
}
