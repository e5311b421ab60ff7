package org.relmodel.dsl.generator.expression;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Repetition;
import org.relmodel.engine.expr.Interval;

/** Compiles a bracketed list of values, or of rows of them. */
public final class ArrayCompiler {
  private final ExpressionCompiler compiler;
  private final Function<Expression, Value> valueOf;

  public ArrayCompiler(ExpressionCompiler compiler, Function<Expression, Value> valueOf) {
    this.compiler = compiler;
    this.valueOf = valueOf;
  }

  public static boolean isArray(Expression written) {
    return written instanceof Group list
        && (list.getItems().size() > 1
            || list.getItems().get(0) instanceof Repetition
            || isArray(list.getItems().get(0)));
  }

  public Value compile(Group list) {
    boolean hasRows =
        list.getItems().stream()
            .map(it -> it instanceof Repetition many ? many.getValue() : it)
            .allMatch(it -> it instanceof Group row && (row.isSquare() || isArray(row)));
    List<ListItem> items =
        ListItem.expand(list, compiler, hasRows ? row -> row((Group) row) : valueOf).orElse(null);
    if (items == null || items.stream().anyMatch(it -> it.value() instanceof Value.Unknown)) {
      return new Value.Unknown(Type.ARRAY);
    }
    return hasRows && !items.isEmpty() ? table(list, items) : array(list, List.of(), items);
  }

  private Value row(Group list) {
    return ListItem.expand(list, compiler, valueOf)
        .map(items -> array(list, List.of(), items))
        .orElse(new Value.Unknown(Type.ARRAY));
  }

  private Value table(Group list, List<ListItem> rows) {
    int width = ((Value.Array) rows.get(0).value()).items().size();
    if ((long) width * rows.size() > ListItem.MAX_COUNT) {
      return compiler.badValue(
          list, "a list can hold at most " + Prose.count(ListItem.MAX_COUNT, "value"));
    }
    List<ListItem> all = new ArrayList<>();
    for (ListItem row : rows) {
      List<Value.Scalar> cells = ((Value.Array) row.value()).items();
      if (cells.size() != width) {
        return compiler.badValue(
            row.source(),
            "this row has %s, but the first has %s"
                .formatted(Prose.count(cells.size(), "value"), width));
      }
      cells.forEach(cell -> all.add(new ListItem(row.source(), cell)));
    }
    return array(list, List.of(new Interval(1, rows.size()), new Interval(1, width)), all);
  }

  private Value array(Group list, List<Interval> shape, List<ListItem> items) {
    if (items.isEmpty()) {
      return compiler.badValue(list, "this array has no elements");
    }
    Type element = items.get(0).value().type();
    for (ListItem item : items) {
      if (item.value().type() == Type.DISTRIBUTION
          || (item.value() instanceof Value.Scalar
              && element != Type.ANY
              && item.value().type() != element)) {
        return compiler.reject(
            Code.TYPE, item.source(), "an array holds only numbers, or only conditions");
      }
    }
    return Value.Array.of(
        element,
        shape.isEmpty() ? List.of(new Interval(1, items.size())) : shape,
        Lists.transform(items, ListItem::value));
  }
}
