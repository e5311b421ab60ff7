package org.relmodel.dsl.compile;

import java.util.Optional;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.law.Distribution;
import org.relmodel.engine.network.Wait;

/** Compiles delays. */
final class Waits {
  private Waits() {}

  /**
   * A law, or a number for a fixed delay. Empty after a mistake, or while an INPUT has no value.
   */
  static Optional<Wait> of(Expression written, ExpressionCompiler compiler) {
    Value value = compiler.compile(written);
    Optional<Expr> length =
        value instanceof Value.Law law ? law.variate().map(it -> it) : Optional.empty();
    if (length.isEmpty()
        && !(value instanceof Value.Unknown)
        && compiler.as(Type.NUMBER, written, value) instanceof Value.Scalar number) {
      length = Optional.of(number.expr());
    }
    Optional<Wait> wait = length.map(it -> new Wait(it, Nodes.span(written)));
    Distribution negative = wait.flatMap(Wait::law).filter(it -> it.least() < 0).orElse(null);
    if (negative != null) {
      compiler.badValue(written, negative.whyNoDelay());
    }
    return wait.filter(unused -> negative == null);
  }
}
