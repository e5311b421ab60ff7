package org.relmodel.engine.bytecode;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.expr.Expr;

/**
 * An expression that exploration needs as a whole number or as a truth value. It is evaluated by
 * its exact definition until that has cost about what compiling does, and as bytecode from then on.
 * Threads may share it: at worst, two of them compile it.
 */
public final class Formula {
  /** The parts of the tree that are evaluated before it is compiled. */
  private static final int WARM_UP = 20_000;

  private final Expr expr;
  private final int weight;
  private final boolean isConstant;
  private final long constant;
  private int warmth;
  private @Nullable CompiledExpr compiled;

  public Formula(Expr expr) {
    this.expr = expr;
    weight = 1 + Math.min(WARM_UP, 2 * expr.operands().size());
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
    warmth += weight;
    if (warmth > WARM_UP) {
      compiled = Bytecode.compile(expr);
    }
    return CompiledExpr.exactly(expr, state);
  }
}
