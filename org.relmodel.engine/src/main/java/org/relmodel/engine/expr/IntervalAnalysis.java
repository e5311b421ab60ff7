package org.relmodel.engine.expr;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** Interval analysis: finds the expressions that plain {@code long} arithmetic computes exactly. */
public final class IntervalAnalysis {
  private static final Optional<Interval> TRUTH = Optional.of(new Interval(0, 1));
  private static final Range RANGE = new Range();

  private IntervalAnalysis() {}

  /** A range that holds every value of the expression, if all are whole and fit a {@code long}. */
  public static Optional<Interval> of(Expr expr) {
    try {
      return expr.accept(RANGE);
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }

  /** The range of each kind of expression; empty if its values may not be integers. */
  private static final class Range implements ExprVisitor<Optional<Interval>> {
    @Override
    public Optional<Interval> constant(Expr.Constant constant) {
      if (!constant.value().isLong()) {
        return Optional.empty();
      }
      long value = constant.value().toWhole().orElseThrow();
      return Optional.of(new Interval(value, value));
    }

    @Override
    public Optional<Interval> undefined(Expr.Undefined undefined) {
      return Optional.empty();
    }

    @Override
    public Optional<Interval> variable(Expr.Variable variable) {
      return Optional.of(variable.range());
    }

    @Override
    public Optional<Interval> element(Expr.Element element) {
      return combine(element.elements(), Interval::hull);
    }

    @Override
    public Optional<Interval> sum(Expr.Sum sum) {
      return combine(sum.operands(), IntervalAnalysis::plus);
    }

    @Override
    public Optional<Interval> product(Expr.Product product) {
      return combine(product.operands(), IntervalAnalysis::times);
    }

    @Override
    public Optional<Interval> negation(Expr.Negation negation) {
      return combine(List.of(negation.operand(), Exprs.constant(-1)), IntervalAnalysis::times);
    }

    @Override
    public Optional<Interval> reciprocal(Expr.Reciprocal reciprocal) {
      return Optional.empty();
    }

    @Override
    public Optional<Interval> call(Expr.Call call) {
      return Optional.empty();
    }

    @Override
    public Optional<Interval> not(Expr.Not not) {
      return TRUTH;
    }

    @Override
    public Optional<Interval> power(Expr.Power power) {
      return Optional.empty();
    }

    @Override
    public Optional<Interval> binary(Expr.Binary binary) {
      return operation(binary);
    }

    @Override
    public Optional<Interval> comparison(Expr.Comparison comparison) {
      return TRUTH;
    }

    @Override
    public Optional<Interval> junction(Expr.Junction junction) {
      return TRUTH;
    }

    @Override
    public Optional<Interval> variate(Expr.Variate variate) {
      return Optional.empty();
    }
  }

  private static Optional<Interval> operation(Expr.Binary binary) {
    return switch (binary.operation()) {
      case MIN, MAX -> combine(binary.operands(), Interval::hull);
      case DIV -> combine(binary.operands(), (left, right) -> within(left, 0));
      case MOD, CYC -> combine(binary.operands(), (left, right) -> within(left, 2));
      case COMB, PERM -> Optional.empty();
    };
  }

  /** The range, symmetric about 0, that covers the magnitudes of another range plus a margin. */
  private static Interval within(Interval range, long margin) {
    long magnitude = Math.addExact(range.hull(scaled(range, -1)).high(), margin);
    return new Interval(-magnitude, magnitude);
  }

  private static Optional<Interval> combine(List<Expr> operands, BinaryOperator<Interval> step) {
    Interval result = null;
    for (Expr operand : operands) {
      Interval next = operand.accept(RANGE).orElse(null);
      if (next == null) {
        return Optional.empty();
      }
      result = result == null ? next : step.apply(result, next);
    }
    return Optional.ofNullable(result);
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
