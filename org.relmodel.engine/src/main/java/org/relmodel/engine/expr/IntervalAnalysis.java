package org.relmodel.engine.expr;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Interval analysis: finds the expressions that plain {@code long} arithmetic computes exactly. */
public final class IntervalAnalysis {
  private static final Interval TRUTH = new Interval(0, 1);

  private IntervalAnalysis() {}

  /** A range that holds every value of the expression, if all are whole and fit a {@code long}. */
  public static Optional<Interval> of(Expr expr) {
    try {
      return Optional.ofNullable(range(expr));
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }

  private static @Nullable Interval range(Expr expr) {
    if (expr instanceof Expr.Constant constant && constant.value().isLong()) {
      long value = constant.value().toWhole().orElseThrow();
      return new Interval(value, value);
    } else if (expr instanceof Expr.Variable variable) {
      return variable.range();
    } else if (expr instanceof Expr.Element element) {
      return combine(element.elements(), Interval::hull);
    } else if (expr instanceof Expr.Sum) {
      return combine(expr.operands(), IntervalAnalysis::plus);
    } else if (expr instanceof Expr.Product) {
      return combine(expr.operands(), IntervalAnalysis::times);
    } else if (expr instanceof Expr.Negation negation) {
      return combine(List.of(negation.operand(), Exprs.constant(-1)), IntervalAnalysis::times);
    } else if (expr instanceof Expr.Binary binary) {
      return operation(binary);
    }
    boolean condition =
        expr instanceof Expr.Comparison
            || expr instanceof Expr.Junction
            || expr instanceof Expr.Not;
    return condition ? TRUTH : null;
  }

  private static @Nullable Interval operation(Expr.Binary binary) {
    return switch (binary.operation()) {
      case MIN, MAX -> combine(binary.operands(), Interval::hull);
      case DIV -> combine(binary.operands(), (left, right) -> within(left, 0));
      case MOD, CYC -> combine(binary.operands(), (left, right) -> within(left, 2));
      case COMB, PERM -> null;
    };
  }

  /** The numbers no further from 0 than some of a range, with a margin. */
  private static Interval within(Interval range, long margin) {
    long reach = Math.addExact(range.hull(scaled(range, -1)).high(), margin);
    return new Interval(-reach, reach);
  }

  private static @Nullable Interval combine(List<Expr> operands, BinaryOperator<Interval> step) {
    Interval result = null;
    for (Expr operand : operands) {
      Interval next = range(operand);
      if (next == null) {
        return null;
      }
      result = result == null ? next : step.apply(result, next);
    }
    return result;
  }

  private static Interval plus(Interval a, Interval b) {
    return new Interval(Math.addExact(a.low(), b.low()), Math.addExact(a.high(), b.high()));
  }

  private static Interval times(Interval a, Interval b) {
    return scaled(a, b.low()).hull(scaled(a, b.high()));
  }

  private static Interval scaled(Interval range, long factor) {
    long one = Math.multiplyExact(range.low(), factor);
    long other = Math.multiplyExact(range.high(), factor);
    return new Interval(Math.min(one, other), Math.max(one, other));
  }
}
