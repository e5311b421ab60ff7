package org.relmodel.engine.expr;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.engine.expr.Expr.Connective;
import org.relmodel.engine.expr.Expr.Constant;

/**
 * Builds expressions and folds their constant parts, which exact arithmetic allows in any order.
 * Each method throws {@link EvaluationException} if a constant part has no value.
 */
public final class Exprs {
  private static final long[] NO_STATE = {};

  private Exprs() {}

  public static Expr constant(long value) {
    return new Constant(Rational.of(value));
  }

  /** A flat sum, with at most one constant term, which comes last. */
  public static Expr sum(List<Expr> terms) {
    List<Expr> flat = new ArrayList<>();
    Rational total = Rational.ZERO;
    for (Expr term : terms) {
      for (Expr part : term instanceof Expr.Sum ? term.operands() : List.of(term)) {
        if (part instanceof Constant constant) {
          total = total.add(constant.value());
        } else {
          flat.add(part);
        }
      }
    }
    if (flat.isEmpty() || total.signum() != 0) {
      flat.add(new Constant(total));
    }
    return flat.size() == 1 ? flat.get(0) : new Expr.Sum(List.copyOf(flat));
  }

  /** A product, with at most one constant factor, which comes last. */
  public static Expr product(List<Expr> factors) {
    List<Expr> kept = new ArrayList<>();
    Rational scale = Rational.ONE;
    for (Expr factor : factors) {
      if (factor instanceof Constant constant) {
        scale = scale.multiply(constant.value());
      } else {
        kept.add(factor);
      }
    }
    if (kept.isEmpty() || !scale.equals(Rational.ONE)) {
      kept.add(new Constant(scale));
    }
    return kept.size() == 1 ? kept.get(0) : new Expr.Product(List.copyOf(kept));
  }

  public static Expr negation(Expr operand) {
    if (operand instanceof Expr.Sum) {
      return sum(operand.operands().stream().map(Exprs::negation).toList());
    }
    return operand instanceof Expr.Negation negation
        ? negation.operand()
        : fold(new Expr.Negation(operand));
  }

  public static Expr reciprocal(Expr operand) {
    return fold(new Expr.Reciprocal(operand));
  }

  public static Expr power(Expr base, Expr exponent) {
    return fold(new Expr.Power(base, exponent));
  }

  public static Expr call(MathFunction function, Expr argument) {
    return fold(new Expr.Call(function, argument));
  }

  /**
   * Applies an operation to two operands; or to any number of them, if it is associative and
   * commutative.
   */
  public static Expr operation(Operation operation, List<Expr> operands) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.get(0)
        : fold(
            new Expr.Binary(
                operation,
                operation(operation, operands.subList(0, half)),
                operation(operation, operands.subList(half, operands.size()))));
  }

  public static Expr element(String array, long first, List<Expr> elements, Expr subscript) {
    Expr.Element element = new Expr.Element(array, first, elements, subscript);
    return subscript instanceof Constant constant ? element.pick(constant.value()) : element;
  }

  public static Expr comparison(Expr left, Relation relation, Expr right) {
    return fold(new Expr.Comparison(left, relation, right));
  }

  public static Expr not(Expr operand) {
    return fold(new Expr.Not(operand));
  }

  public static Expr junction(Connective connective, List<Expr> operands) {
    List<Expr> kept = new ArrayList<>();
    for (Expr operand : operands) {
      if (isAlways(operand, connective.decisive())) {
        return operand;
      }
      if (!(operand instanceof Constant)) {
        kept.add(operand);
      }
    }
    return kept.size() == 1 ? kept.get(0) : fold(new Expr.Junction(connective, List.copyOf(kept)));
  }

  /** Whether a condition has been folded to the given truth value. */
  public static boolean isAlways(Expr condition, boolean truth) {
    return condition instanceof Constant && condition.holds(NO_STATE) == truth;
  }

  private static Expr fold(Expr expr) {
    for (Expr operand : expr.operands()) {
      if (!(operand instanceof Constant)) {
        return expr;
      }
    }
    return new Constant(expr.evaluate(NO_STATE));
  }
}
