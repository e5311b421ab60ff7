package org.relmodel.engine.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.numbers.core.ArithmeticUtils;

/** Clears a comparison of its constant fractions: {@code A > B/2} becomes {@code A*2 > B}. */
public final class IntegerComparison {
  private IntegerComparison() {}

  /**
   * An equivalent comparison of whole numbers if there is one, and otherwise the same expression.
   */
  public static Expr of(Expr expr) {
    if (!(expr instanceof Expr.Comparison comparison)) {
      return expr;
    }
    try {
      long common =
          ArithmeticUtils.lcm(denominator(comparison.left()), denominator(comparison.right()));
      if (common == 1) {
        return expr;
      }
      Rational factor = Rational.of(common);
      Expr left = times(comparison.left(), factor);
      Expr right = times(comparison.right(), factor);
      return IntervalAnalysis.of(left).isPresent() && IntervalAnalysis.of(right).isPresent()
          ? new Expr.Comparison(left, comparison.relation(), right)
          : expr;
    } catch (ArithmeticException | EvaluationException tooLarge) {
      return expr;
    }
  }

  /**
   * The common denominator of the constants in a sum of products. Other subexpressions are assumed
   * to be integers.
   */
  private static long denominator(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return constant.value().denominator().longValueExact();
    }
    LongStream parts = expr.operands().stream().mapToLong(IntegerComparison::denominator);
    if (expr instanceof Expr.Product) {
      return parts.reduce(1, Math::multiplyExact);
    }
    return expr instanceof Expr.Sum || expr instanceof Expr.Negation
        ? parts.reduce(1, ArithmeticUtils::lcm)
        : 1;
  }

  private static Expr times(Expr expr, Rational factor) {
    if (expr instanceof Expr.Sum) {
      return Exprs.sum(expr.operands().stream().map(term -> times(term, factor)).toList());
    }
    if (expr instanceof Expr.Negation negation) {
      return Exprs.negation(times(negation.operand(), factor));
    }
    List<Expr> factors = new ArrayList<>();
    Rational rest = factor;
    for (Expr part : expr instanceof Expr.Product ? expr.operands() : List.of(expr)) {
      Rational own = Rational.of(denominator(part));
      boolean isCompound = !(part instanceof Expr.Constant) && !own.equals(Rational.ONE);
      factors.add(isCompound ? times(part, own) : part);
      rest = isCompound ? rest.divide(own) : rest;
    }
    factors.add(new Expr.Constant(rest));
    return Exprs.product(factors);
  }
}
