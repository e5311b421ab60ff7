package org.relmodel.dsl.generator.expression;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;

/** What a name or an expression stands for. */
public sealed interface Value {
  /**
   * The value after an error. It fits any type, so that the error is reported only where it was
   * made.
   */
  static Value invalid() {
    return new Unknown(Type.ANY);
  }

  Type type();

  /** The value of a number or condition that no state can change. */
  default Optional<Rational> constant() {
    return this instanceof Scalar scalar && scalar.expr() instanceof Expr.Constant constant
        ? Optional.of(constant.value())
        : Optional.empty();
  }

  static Scalar number(Expr leaf) {
    return new Scalar(Type.NUMBER, leaf, 1, 1);
  }

  static Scalar number(Rational value) {
    return number(new Expr.Constant(value));
  }

  static Value of(Optional<Rational> number) {
    return number.<Value>map(Value::number).orElse(new Unknown(Type.NUMBER));
  }

  static Scalar truth(boolean holds) {
    return new Scalar(Type.CONDITION, Exprs.constant(holds ? 1 : 0), 1, 1);
  }

  /** A number or a condition. Its size and depth count each definition as written out in full. */
  record Scalar(Type type, Expr expr, long size, int depth) implements Value {}

  /** Numbers or conditions, row by row, with the range of each subscript. */
  record Array(Type element, List<Interval> shape, List<Scalar> items) implements Value {
    /** Unknown if any of the values is. */
    public static Value of(Type element, List<Interval> shape, List<Value> values) {
      return values.stream().allMatch(Scalar.class::isInstance)
          ? new Array(element, shape, values.stream().map(Scalar.class::cast).toList())
          : new Unknown(Type.ARRAY);
    }

    @Override
    public Type type() {
      return Type.ARRAY;
    }

    /** The subscripts of each element of a shape, with a separator between them. */
    public static Stream<String> subscripts(List<Interval> shape, String separator) {
      List<List<String>> each =
          shape.stream()
              .map(
                  it ->
                      LongStream.rangeClosed(it.low(), it.high()).mapToObj(Long::toString).toList())
              .toList();
      return Lists.cartesianProduct(each).stream().map(it -> String.join(separator, it));
    }

    /** What its elements are called, if it has a name: {@code A[1,2]}. */
    public Stream<String> names(String name) {
      return subscripts(shape, ",").map(it -> name + "[" + it + "]");
    }

    public List<Expr> elements() {
      return items.stream().map(Scalar::expr).toList();
    }
  }

  /** A distribution or a curve, with its parameters as written and as compiled. */
  record Distribution(SpecialFunction kind, List<Expression> written, List<Expr> parameters)
      implements Value {
    public Distribution {
      written = List.copyOf(written);
      parameters = List.copyOf(parameters);
    }

    @Override
    public Type type() {
      return Type.DISTRIBUTION;
    }

    /** The values of the parameters, which must not read the state. */
    public List<Rational> values() {
      return parameters.stream().map(it -> it.evaluate(new long[0])).toList();
    }

    /** Empty for a curve. */
    Optional<Expr.Variate> variate() {
      return Optional.of(kind)
          .filter(SpecialFunction::isDistribution)
          .map(it -> new Expr.Variate(it.family(), parameters));
    }
  }

  /** A value that depends on an INPUT not yet given, or on an error. */
  record Unknown(Type type) implements Value {}
}
