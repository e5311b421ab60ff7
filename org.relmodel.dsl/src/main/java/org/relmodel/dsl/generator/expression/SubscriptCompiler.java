package org.relmodel.dsl.generator.expression;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Slice;
import org.relmodel.dsl.ast.Wildcard;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;

/** Picks an element of an array, or a slice of it. */
final class SubscriptCompiler {
  private final ExpressionCompiler compiler;
  private final Reference reference;
  private final Value.Array array;
  private final String name;

  SubscriptCompiler(ExpressionCompiler compiler, Reference reference, Value.Array array) {
    this.compiler = compiler.inRate(false).strict();
    this.reference = reference;
    this.array = array;
    name = Symbols.target(reference).orElseThrow().getName();
  }

  static boolean isSlice(Expression subscript) {
    return subscript instanceof Wildcard || subscript instanceof Slice;
  }

  Value select() {
    List<Expression> written = reference.getArguments().getItems();
    List<Interval> shape = array.shape();
    boolean isColumn = shape.size() == 2 && size(shape.get(1)) == 1;
    if (!reference.getArguments().isSquare()
        || (written.size() != shape.size() && !(isColumn && written.size() == 1))) {
      return compiler.reject(
          Code.TYPE,
          reference,
          (shape.size() == 1
                  ? "%s takes one subscript, in square brackets: %1$s[i]"
                  : "%s takes two subscripts, in square brackets: %1$s[i, j]")
              .formatted(Nodes.name(reference)));
    }
    List<List<Value>> choices =
        IntStream.range(0, written.size())
            .mapToObj(at -> choices(written.get(at), shape.get(at)))
            .toList();
    List<Value> picked = Lists.cartesianProduct(choices).stream().map(this::element).toList();
    if (written.stream().noneMatch(SubscriptCompiler::isSlice)) {
      return picked.get(0);
    }
    return Value.Array.of(
        array.element(), List.of(new Interval(1, Math.max(1, picked.size()))), picked);
  }

  private List<Value> choices(Expression subscript, Interval all) {
    if (!isSlice(subscript)) {
      return List.of(compiler.number(subscript));
    }
    Interval range = all;
    if (subscript instanceof Slice slice) {
      OptionalLong first = compiler.whole(slice.getFirst(), "the end of a slice");
      OptionalLong last = compiler.whole(slice.getLast(), "the end of a slice");
      if (first.isEmpty() || last.isEmpty()) {
        return List.of(Value.invalid());
      } else if (first.getAsLong() > last.getAsLong()) {
        return List.of();
      }
      range = new Interval(first.getAsLong(), last.getAsLong());
      if (!all.contains(range)) {
        return List.of(
            compiler.badValue(
                slice, "%s has no elements %s: its subscripts are %s".formatted(name, range, all)));
      }
    }
    return LongStream.rangeClosed(range.low(), range.high())
        .<Value>mapToObj(at -> Value.number(Rational.of(at)))
        .toList();
  }

  private Value element(List<Value> subscripts) {
    Value place =
        subscripts.size() == 1
            ? subscripts.get(0)
            : compiler.combine(reference, Type.NUMBER, subscripts, this::place);
    long first = subscripts.size() == 1 ? array.shape().get(0).low() : 0;
    long fixed =
        place.constant().map(it -> it.toWhole().orElse(Long.MIN_VALUE)).orElse(Long.MIN_VALUE);
    if (fixed >= first && fixed - first < array.items().size()) {
      return array.items().get((int) (fixed - first));
    }
    // The elements count towards the size, unless they are only names or numbers.
    List<Value> parts =
        Stream.concat(Stream.of(place), array.items().stream().filter(it -> it.size() > 1))
            .toList();
    return compiler.combine(
        reference,
        array.element(),
        parts,
        it -> Exprs.element(name, first, array.elements(), it.get(0)));
  }

  /** The place of an element among all, row by row. Each subscript is checked on its own. */
  private Expr place(List<Expr> subscripts) {
    Interval rows = array.shape().get(0);
    Interval columns = array.shape().get(1);
    return Exprs.sum(
        List.of(
            offset(rows, size(columns), subscripts.get(0)), offset(columns, 1, subscripts.get(1))));
  }

  private Expr offset(Interval range, long stride, Expr subscript) {
    return Exprs.element(
        name,
        range.low(),
        LongStream.range(0, size(range)).mapToObj(at -> Exprs.constant(at * stride)).toList(),
        subscript);
  }

  private static long size(Interval range) {
    return range.high() - range.low() + 1;
  }
}
