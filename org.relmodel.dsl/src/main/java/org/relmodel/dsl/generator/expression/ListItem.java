package org.relmodel.dsl.generator.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Repetition;

/** One value of a bracketed list, and the expression that it came from. */
public record ListItem(Expression source, Value value) {
  static final int MAX_COUNT = 1_000_000;
  private static final int MAX_TOTAL_COUNT = 10_000_000;

  /** The items of a list with each {@code n OF v} written out; empty if an n is not known. */
  static Optional<List<ListItem>> expand(
      Group list, ExpressionCompiler compiler, Function<Expression, Value> valueOf) {
    List<ListItem> items = new ArrayList<>();
    boolean isKnown = true;
    for (Expression written : list.getItems()) {
      if (written instanceof Repetition repetition) {
        OptionalLong count = count(repetition, compiler, MAX_COUNT - items.size());
        ListItem item = new ListItem(repetition.getValue(), valueOf.apply(repetition.getValue()));
        items.addAll(Collections.nCopies((int) count.orElse(1), item));
        isKnown &= count.isPresent();
      } else {
        items.add(new ListItem(written, valueOf.apply(written)));
      }
    }
    return isKnown ? Optional.of(items) : Optional.empty();
  }

  /** As {@link #expand}, with the lists inside it written out too. */
  public static Optional<List<ListItem>> flatten(
      Group list, ExpressionCompiler compiler, Function<Expression, Value> valueOf) {
    List<ListItem> outer =
        expand(
                list,
                compiler,
                item -> ArrayCompiler.isArray(item) ? Value.invalid() : valueOf.apply(item))
            .orElse(null);
    List<ListItem> items = new ArrayList<>();
    for (ListItem item : outer == null ? List.<ListItem>of() : outer) {
      Optional<List<ListItem>> inner =
          ArrayCompiler.isArray(item.source)
              ? flatten((Group) item.source, compiler, valueOf)
              : Optional.of(List.of(item));
      if (inner.isEmpty()) {
        return inner;
      }
      if (items.size() + inner.get().size() > MAX_COUNT) {
        compiler.badValue(list, "a list can hold at most " + Prose.count(MAX_COUNT, "value"));
        return Optional.empty();
      }
      items.addAll(inner.get());
    }
    return outer == null ? Optional.empty() : Optional.of(items);
  }

  private static OptionalLong count(Repetition repetition, ExpressionCompiler compiler, int room) {
    Expression written = repetition.getCount();
    OptionalLong count = compiler.whole(written, "the count before OF");
    if (count.orElse(0) < 0) {
      compiler.badValue(written, "the count before OF is negative: " + count.getAsLong());
    } else if (count.orElse(0) > room) {
      compiler.badValue(written, "a list can hold at most " + Prose.count(MAX_COUNT, "value"));
    } else if (count.orElse(0) > MAX_TOTAL_COUNT - compiler.environment().arrayValues()) {
      compiler.badValue(
          written, "all arrays together can hold at most " + Prose.count(MAX_TOTAL_COUNT, "value"));
    } else {
      return count;
    }
    return OptionalLong.empty();
  }
}
