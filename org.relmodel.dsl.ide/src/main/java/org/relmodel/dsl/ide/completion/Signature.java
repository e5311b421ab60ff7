package org.relmodel.dsl.ide.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.manual.Description;
import org.relmodel.dsl.ide.manual.Manual;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Span;

/**
 * The list that the cursor is in, and which of its parts is being written.
 *
 * @param active an index of {@code parameters}, or past their end if there are too many
 */
public record Signature(
    String opening, List<String> parameters, String closing, int active, String documentation) {

  /**
   * For a function, a rate in angle brackets, START, or a destination that lists every variable.
   */
  public static Optional<Signature> at(Snapshot snapshot, int offset) {
    Cursor cursor = new Cursor(snapshot, offset);
    for (int opening : cursor.openBrackets()) {
      Lexeme before = cursor.statement.get(Math.max(0, opening - 1));
      if (snapshot.symbolOf(before).orElse(null) instanceof Predefined function) {
        String about = Description.of(snapshot, function).documentation();
        List<String> parameters =
            SpecialFunction.named(function.getName())
                .map(SpecialFunction::parameters)
                .orElse(List.of("x"));
        int active = Math.min(cursor.itemsAfter(opening).size(), parameters.size()) - 1;
        return Optional.of(new Signature(function.getName() + "(", parameters, ")", active, about));
      }
      if (snapshot.symbolOf(before).orElse(null) instanceof Macro macro
          && !macro.getParameters().isEmpty()) {
        return Optional.of(
            new Signature(
                macro.getName() + "(",
                macro.getParameters().stream().map(Symbol::getName).toList(),
                ")",
                cursor.itemsAfter(opening).size() - 1,
                Description.of(snapshot, macro).documentation()));
      }
      if (before.is(TokenKind.TRANTO)
          || (cursor.head() == TokenKind.START && before.is(TokenKind.EQUALS))) {
        return state(snapshot, cursor, opening);
      }
    }
    return IntStream.range(1, cursor.isComplete() ? 0 : cursor.statement.size())
        .filter(
            at ->
                cursor.statement.get(at - 1).is(TokenKind.BY)
                    && cursor.statement.get(at).text().equals("<"))
        .mapToObj(
            at ->
                new Signature(
                    "<",
                    List.of("mean", "deviation", "fraction"),
                    ">",
                    cursor.itemsAfter(at).size() - 1,
                    Manual.of(TokenKind.BY)))
        .findFirst();
  }

  public String label() {
    return opening + String.join(", ", parameters) + closing;
  }

  /** Where the part being written stands in the label. */
  public Optional<Span> activeSpan() {
    int before =
        parameters.stream().limit(active).mapToInt(it -> it.length() + ", ".length()).sum();
    return parameters.stream()
        .skip(active)
        .findFirst()
        .map(it -> new Span(opening.length() + before, it.length()));
  }

  /** An array is one parameter, however many items it takes. */
  private static Optional<Signature> state(Snapshot snapshot, Cursor cursor, int opening) {
    List<List<Lexeme>> items = cursor.itemsAfter(opening);
    long filled =
        items.subList(0, items.size() - 1).stream().mapToLong(item -> count(snapshot, item)).sum();
    List<String> parameters = new ArrayList<>();
    int active = 0;
    for (StateVariable variable : snapshot.all(StateVariable.class)) {
      parameters.add(Description.of(snapshot, variable).summary());
      filled -= Math.max(1, Description.slots(snapshot.declarations().valueOf(variable)).size());
      active += filled >= 0 ? 1 : 0;
    }
    return parameters.isEmpty()
        ? Optional.empty()
        : Optional.of(new Signature("(", parameters, ")", active, Manual.of(cursor.head())));
  }

  /** How many values an item stands for, where a number or a constant before OF says so. */
  private static long count(Snapshot snapshot, List<Lexeme> item) {
    if (item.size() < 2 || !item.get(1).is(TokenKind.OF)) {
      return 1;
    }
    Lexeme count = item.get(0);
    if (count.text().matches("\\d{1,9}")) {
      return Long.parseLong(count.text());
    }
    return snapshot
        .symbolOf(count)
        .flatMap(symbol -> snapshot.declarations().valueOf(symbol).constant())
        .map(value -> value.toWhole().orElse(1))
        .orElse(1L);
  }
}
