package org.relmodel.dsl.generator.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.generator.expression.ArrayCompiler;
import org.relmodel.dsl.generator.expression.DeclarationCompiler;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.simulation.network.Network;

/** Allocates the cells that hold the state of a network: one for each number. */
final class CellLayout {
  /**
   * The cells of a link, a memory, a fault or a loop counter.
   *
   * @param value what reading it gives
   * @param cells the same, with the number of its cell in place of each element
   */
  record Place(Value value, Value cells) {
    static final Place UNKNOWN = new Place(Value.invalid(), Value.invalid());

    boolean isBoolean() {
      return (value instanceof Value.Array array ? array.element() : value.type())
          == Type.CONDITION;
    }
  }

  private final List<Network.Cell> all =
      new ArrayList<>(List.of(new Network.Cell("NOW", Network.Use.OTHER, 0, new Span(0, 0))));

  static Expr read(int cell) {
    return new Expr.Variable(cell, Slot.WIDEST);
  }

  /** The elements of an array, or one number; none if they are not known. */
  static List<Value.Scalar> items(Value value) {
    if (value instanceof Value.Array array) {
      return array.items();
    }
    return value instanceof Value.Scalar scalar ? List.of(scalar) : List.of();
  }

  /** The elements of a constant value. */
  static List<Double> numbers(Value value) {
    return items(value).stream().map(it -> it.constant().orElseThrow().doubleValue()).toList();
  }

  static List<Integer> indices(Value cells) {
    return numbers(cells).stream().map(Double::intValue).toList();
  }

  List<Network.Cell> all() {
    return List.copyOf(all);
  }

  /** Allocates cells in the shape of a constant, which is their initial value. */
  Place add(String name, Network.Use use, Value initial, Span span) {
    List<Double> numbers = numbers(initial);
    if (numbers.isEmpty()) {
      return Place.UNKNOWN;
    }
    List<Interval> shape = initial instanceof Value.Array array ? array.shape() : List.of();
    int first = all.size();
    Value.Array.subscripts(shape, ",")
        .forEach(
            it ->
                all.add(
                    new Network.Cell(
                        it.isEmpty() ? name : name + "[" + it + "]",
                        use,
                        numbers.get(all.size() - first),
                        span)));
    boolean isBoolean = items(initial).get(0).type() == Type.CONDITION;
    return new Place(
        shaped(
            shape,
            first,
            cell ->
                isBoolean
                    ? new Value.Scalar(
                        Type.CONDITION,
                        Exprs.comparison(read(cell), Relation.EQUAL, Exprs.constant(1)),
                        1,
                        1)
                    : Value.number(read(cell))),
        shaped(shape, first, cell -> Value.number(Rational.of(cell))));
  }

  private Value shaped(List<Interval> shape, int first, IntFunction<Value> ofCell) {
    List<Value> values = IntStream.range(first, all.size()).mapToObj(ofCell).toList();
    return shape.isEmpty() ? values.get(0) : Value.Array.of(values.get(0).type(), shape, values);
  }

  /** A number, a condition or a list of them that nothing in a mission can change. */
  static Value constant(Expression written, String role, ExpressionCompiler compiler) {
    Value value = valueOrList(written, compiler);
    if (value.type() == Type.DISTRIBUTION) {
      return compiler.reject(
          Code.TYPE,
          written,
          role + " must be constant; a BEHAVIOR can draw from a law, IF NOW = 0 say");
    }
    return items(value).stream().allMatch(it -> it.constant().isPresent())
        ? value
        : compiler.reject(Code.TYPE, written, role + " must be constant");
  }

  static Value valueOrList(Expression written, ExpressionCompiler compiler) {
    return ArrayCompiler.isArray(written)
        ? DeclarationCompiler.compile(written, false, compiler)
        : compiler.valueOrArray(written);
  }

  /**
   * The elements of a value that is to be put in some cells; none if it does not fit them, or is
   * not known.
   */
  static List<Value.Scalar> fitted(
      Value value,
      Expression written,
      String name,
      int length,
      boolean isBoolean,
      ExpressionCompiler compiler) {
    if (value instanceof Value.Distribution) {
      compiler.as(Type.NUMBER, written, value);
    }
    List<Value.Scalar> given = items(value);
    if (!given.isEmpty() && length > 0 && given.size() != length) {
      compiler.reject(
          Code.TYPE,
          written,
          "%s has %s, but this has %s".formatted(name, Prose.count(length, "value"), given.size()));
    }
    boolean fits =
        given.size() == length
            && given.stream()
                .allMatch(
                    it -> compiler.assignable(isBoolean, written, it) instanceof Value.Scalar);
    return fits ? given : List.of();
  }
}
