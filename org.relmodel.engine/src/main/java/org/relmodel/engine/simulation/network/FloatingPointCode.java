package org.relmodel.engine.simulation.network;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.ExprVisitor;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.MathFunction;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;

/**
 * Compiles expressions over cells to code in 64-bit floating point. Exact arithmetic stays the
 * definition: numbers that agree to 12 digits count as equal, so that rounding decides no
 * comparison, and an operation that has no finite value here is passed to the exact arithmetic,
 * which reports the error.
 */
final class FloatingPointCode {
  private static final double INDISTINCT = 1e-12;

  /** Up to here a double holds every whole number. */
  private static final int EXACT_BITS = 53;

  private final double[] cells;
  private final RandomStream stream;

  FloatingPointCode(double[] cells, RandomStream stream) {
    this.cells = cells;
    this.stream = stream;
  }

  /** The code throws {@link EvaluationException} where there is no value. */
  DoubleSupplier number(Expr expr) {
    return expr.accept(new NumberCode());
  }

  /** The code for the value of each kind of expression. */
  private final class NumberCode implements ExprVisitor<DoubleSupplier> {
    @Override
    public DoubleSupplier constant(Expr.Constant constant) {
      return sumOf(List.of(constant));
    }

    @Override
    public DoubleSupplier undefined(Expr.Undefined undefined) {
      return () -> undefined.evaluate(new long[0]).doubleValue();
    }

    @Override
    public DoubleSupplier variable(Expr.Variable variable) {
      return sumOf(List.of(variable));
    }

    @Override
    public DoubleSupplier element(Expr.Element element) {
      return FloatingPointCode.this.element(element);
    }

    @Override
    public DoubleSupplier sum(Expr.Sum sum) {
      return sumOf(sum.operands());
    }

    @Override
    public DoubleSupplier product(Expr.Product product) {
      return FloatingPointCode.this.product(product.operands());
    }

    @Override
    public DoubleSupplier negation(Expr.Negation negation) {
      DoubleSupplier operand = number(negation.operand());
      return () -> -operand.getAsDouble();
    }

    @Override
    public DoubleSupplier reciprocal(Expr.Reciprocal reciprocal) {
      return FloatingPointCode.this.product(List.of(reciprocal));
    }

    @Override
    public DoubleSupplier call(Expr.Call call) {
      DoubleSupplier operand = number(call.operand());
      return () -> apply(call.function(), operand.getAsDouble());
    }

    @Override
    public DoubleSupplier not(Expr.Not not) {
      return indicator(not);
    }

    @Override
    public DoubleSupplier power(Expr.Power power) {
      DoubleSupplier left = number(power.base());
      DoubleSupplier right = number(power.exponent());
      return () -> FloatingPointCode.power(left.getAsDouble(), right.getAsDouble());
    }

    @Override
    public DoubleSupplier binary(Expr.Binary binary) {
      DoubleSupplier left = number(binary.left());
      DoubleSupplier right = number(binary.right());
      return () -> apply(binary.operation(), left.getAsDouble(), right.getAsDouble());
    }

    @Override
    public DoubleSupplier comparison(Expr.Comparison comparison) {
      return indicator(comparison);
    }

    @Override
    public DoubleSupplier junction(Expr.Junction junction) {
      return indicator(junction);
    }

    @Override
    public DoubleSupplier variate(Expr.Variate variate) {
      return draw(variate);
    }

    private DoubleSupplier sumOf(List<Expr> terms) {
      return new SumCode(terms, cells, FloatingPointCode.this::number);
    }

    private DoubleSupplier indicator(Expr expr) {
      BooleanSupplier condition = condition(expr);
      return () -> condition.getAsBoolean() ? 1 : 0;
    }
  }

  BooleanSupplier condition(Expr expr) {
    if (expr instanceof Expr.Comparison comparison) {
      return comparison(comparison);
    } else if (expr instanceof Expr.Not not) {
      BooleanSupplier operand = condition(not.operand());
      return () -> !operand.getAsBoolean();
    } else if (expr instanceof Expr.Junction junction) {
      BooleanSupplier[] operands =
          expr.operands().stream().map(this::condition).toArray(BooleanSupplier[]::new);
      boolean decisive = junction.connective().decisive();
      return () -> {
        for (BooleanSupplier operand : operands) {
          if (operand.getAsBoolean() == decisive) {
            return decisive;
          }
        }
        return !decisive;
      };
    }
    DoubleSupplier value = number(expr);
    return () -> value.getAsDouble() != 0;
  }

  private BooleanSupplier comparison(Expr.Comparison comparison) {
    DoubleSupplier left = number(comparison.left());
    Relation relation = comparison.relation();
    if (comparison.right() instanceof Expr.Constant constant) {
      double fixed = constant.value().doubleValue();
      return () -> relation.holds(order(left.getAsDouble(), fixed));
    }
    DoubleSupplier right = number(comparison.right());
    return () -> relation.holds(order(left.getAsDouble(), right.getAsDouble()));
  }

  private static int order(double left, double right) {
    double gap = left - right;
    if (left == right || (Math.abs(gap) < INDISTINCT * Math.abs(left) && Math.abs(gap) < 1)) {
      return 0;
    }
    return gap < 0 ? -1 : 1;
  }

  /** A constant factor is taken as a fraction, since 49*(1/49) would not come to 1. */
  private DoubleSupplier product(List<Expr> factors) {
    List<DoubleSupplier> above = new ArrayList<>();
    List<DoubleSupplier> below = new ArrayList<>();
    for (Expr factor : factors) {
      if (factor instanceof Expr.Reciprocal divisor) {
        below.add(number(divisor.operand()));
      } else if (factor instanceof Expr.Constant it
          && !it.value().isLong()
          && it.value().denominator().bitLength() <= EXACT_BITS) {
        Expr denominator = Exprs.constant(it.value().denominator().longValue());
        above.add(number(Exprs.product(List.of(factor, denominator))));
        below.add(number(denominator));
      } else {
        above.add(number(factor));
      }
    }
    DoubleSupplier[] numerator = above.toArray(DoubleSupplier[]::new);
    DoubleSupplier[] denominator = below.toArray(DoubleSupplier[]::new);
    return () -> {
      double divisor = multiply(denominator);
      return divisor == 0
          ? Rational.ZERO.reciprocal().doubleValue()
          : finite(multiply(numerator) / divisor);
    };
  }

  private static double multiply(DoubleSupplier[] factors) {
    double product = 1;
    for (DoubleSupplier factor : factors) {
      product *= factor.getAsDouble();
    }
    return product;
  }

  private DoubleSupplier element(Expr.Element element) {
    DoubleSupplier[] elements =
        element.elements().stream().map(this::number).toArray(DoubleSupplier[]::new);
    DoubleSupplier subscript = number(element.subscript());
    return () -> {
      double value = subscript.getAsDouble();
      double at = Math.rint(value) - element.first();
      return isWhole(value) && at >= 0 && at < elements.length
          ? elements[(int) at].getAsDouble()
          : number(element.pick(exactly(value))).getAsDouble();
    };
  }

  private DoubleSupplier draw(Expr.Variate variate) {
    Distribution fixed = variate.fixed().orElse(null);
    if (fixed != null) {
      return () -> fixed.draw(stream);
    }
    List<DoubleSupplier> parameters = variate.operands().stream().map(this::number).toList();
    return () -> {
      double[] values = new double[parameters.size()];
      Arrays.setAll(values, at -> parameters.get(at).getAsDouble());
      return variate.distribution(values).draw(stream);
    };
  }

  /** StrictMath, so that a seed means the same on every machine. */
  private static double apply(MathFunction function, double argument) {
    double value =
        switch (function) {
          case EXP -> StrictMath.exp(argument);
          case LN -> StrictMath.log(argument);
          case SIN -> StrictMath.sin(argument);
          case COS -> StrictMath.cos(argument);
          case TAN -> StrictMath.tan(argument);
          case ARCSIN -> StrictMath.asin(argument);
          case ARCCOS -> StrictMath.acos(argument);
          case ARCTAN -> StrictMath.atan(argument);
          case SQRT -> Math.sqrt(argument);
          case ABS -> Math.abs(argument);
          case FACT, GAM -> Double.NaN;
        };
    return Double.isFinite(value) ? value : function.apply(exactly(argument)).doubleValue();
  }

  private static double apply(Operation operation, double left, double right) {
    return switch (operation) {
      case MIN -> Math.min(left, right);
      case MAX -> Math.max(left, right);
      case DIV, MOD, CYC ->
          isWhole(left) && isWhole(right)
              ? (double) operation.apply(Math.round(left), Math.round(right))
              : operation.apply(exactly(left), exactly(right)).doubleValue();
      case COMB, PERM -> operation.apply(exactly(left), exactly(right)).doubleValue();
    };
  }

  private static double power(double base, double exponent) {
    double value = StrictMath.pow(base, exponent);
    return Double.isFinite(value)
        ? value
        : MathFunction.power(exactly(base), exactly(exponent)).doubleValue();
  }

  /** Whether it is one of the whole numbers that a double holds without a gap, rounding aside. */
  static boolean isWhole(double value) {
    return order(value, Math.rint(value)) == 0 && Math.getExponent(value) < EXACT_BITS;
  }

  private static Rational exactly(double value) {
    return Rational.of(BigDecimal.valueOf(finite(isWhole(value) ? Math.rint(value) : value)));
  }

  static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw Rational.overflow();
    }
    return value;
  }
}
