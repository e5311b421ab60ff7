package org.relmodel.engine.bytecode;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.expr.Expr;

/**
 * An expression that exploration needs as a whole number or as a truth value. It is interpreted in
 * exact arithmetic until that has cost about as much as compiling would, and runs as bytecode from
 * then on. Threads may share it: at worst, two of them compile it.
 */
public final class Formula {
  /** About how many nodes are interpreted before the expression is compiled. */
  private static final int COMPILE_THRESHOLD = 20_000;

  private final Expr expr;
  private final int nodesPerEvaluation;
  private final boolean isConstant;
  private final long constant;
  private int interpretedNodes;
  private @Nullable CompiledExpr compiled;

  public Formula(Expr expr) {
    this.expr = expr;
    nodesPerEvaluation = 1 + Math.min(COMPILE_THRESHOLD, 2 * expr.operands().size());
    OptionalLong whole =
        expr instanceof Expr.Constant fixed ? fixed.value().toWhole() : OptionalLong.empty();
    isConstant = whole.isPresent();
    constant = whole.orElse(0);
  }

  public boolean holds(long[] state) {
    return evaluate(state) != 0;
  }

  public long evaluate(long[] state) {
    CompiledExpr code = compiled;
    if (code != null) {
      return code.evaluate(state);
    }
    return isConstant ? constant : interpret(state);
  }

  private long interpret(long[] state) {
    interpretedNodes += nodesPerEvaluation;
    if (interpretedNodes > COMPILE_THRESHOLD) {
      compiled = Bytecode.compile(expr);
    }
    return CompiledExpr.exactly(expr, state);
  }
}
