package org.relmodel.dsl.ide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relmodel.dsl.compile.BlockKind;
import org.relmodel.dsl.compile.Property;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Kind;
import org.relmodel.dsl.syntax.Lexeme;

/** Where an offset stands among the statements, worked out from the words before it alone. */
final class Cursor {
  /** The words of the present statement so far. A TRANTO begins one of its own. */
  final List<Lexeme> statement = new ArrayList<>();

  /** The blocks that are open, innermost first: each as the keyword that began it. */
  final Deque<Kind> blocks = new ArrayDeque<>();

  /** The keywords that have been met. */
  final Set<Kind> met = EnumSet.noneOf(Kind.class);

  /** The word after the colon of the last STAGE. */
  private String scheme = "";

  /** The word after the last UNITTYPE. */
  String unitType = "";

  private final Set<Kind> inStatement = EnumSet.noneOf(Kind.class);

  Cursor(Snapshot snapshot, int offset) {
    snapshot.lexemes().stream()
        .takeWhile(lexeme -> lexeme.span().end() <= offset)
        .filter(lexeme -> !lexeme.isComment())
        .forEach(this::read);
  }

  private void read(Lexeme lexeme) {
    met.add(lexeme.kind());
    if (Kind.LANDMARKS.contains(lexeme.kind()) || (lexeme.is(Kind.NAME) && isComplete())) {
      endStatement();
    }
    statement.add(lexeme);
    inStatement.add(lexeme.kind());
    trackBlocks(lexeme);
    if (lexeme.is(Kind.NAME) && head() == Kind.COLON) {
      scheme = lexeme.text();
    }
    if (lexeme.is(Kind.NAME) && head() == Kind.UNITTYPE) {
      unitType = lexeme.text();
    }
    boolean namesBlock =
        lexeme.is(Kind.NAME) && (Kind.NAMED_BLOCKS.contains(head()) || head() == Kind.COLON);
    boolean isPrompt = lexeme.is(Kind.QUOTED) && head() == Kind.INPUT;
    if (namesBlock || (Kind.BEFORE_STATEMENTS.contains(lexeme.kind()) && !isPrompt)) {
      endStatement();
    }
  }

  private void trackBlocks(Lexeme lexeme) {
    if (Kind.NAMED_BLOCKS.contains(lexeme.kind())) {
      scheme = "";
      while (!blocks.isEmpty() && blocks.element().inner().filter(lexeme::is).isEmpty()) {
        blocks.pop();
      }
    } else if (Kind.BLOCK_ENDS.contains(lexeme.kind())) {
      blocks.poll();
    }
    if (Kind.BLOCK_STARTS.contains(lexeme.kind())) {
      blocks.push(lexeme.kind());
    }
  }

  private void endStatement() {
    statement.clear();
    inStatement.clear();
  }

  Kind head() {
    return statement.isEmpty() ? Kind.NONE : statement.get(0).kind();
  }

  Kind last() {
    return statement.isEmpty() ? Kind.NONE : statement.get(statement.size() - 1).kind();
  }

  boolean has(Kind kind) {
    return inStatement.contains(kind);
  }

  /** The named block that this is directly inside. */
  Optional<BlockKind> namedBlock() {
    return blocks.stream()
        .limit(1)
        .filter(Kind.NAMED_BLOCKS::contains)
        .findAny()
        .map(
            it ->
                new BlockKind(
                    it,
                    it == Kind.STAGE ? scheme : "",
                    it == Kind.STAGE && blocks.contains(Kind.DUALMODE)));
  }

  /** The property whose value is being written. */
  Optional<Property> property() {
    return namedBlock().stream()
        .flatMap(it -> it.properties().stream())
        .filter(it -> head() == Kind.NAME && it.name().equalsIgnoreCase(statement.get(0).text()))
        .findAny();
  }

  /** The arguments so far, if the innermost open bracket is that of a call of a function. */
  List<List<Lexeme>> argumentsOf(SpecialFunction function) {
    return openBrackets().stream()
        .limit(1)
        .filter(at -> at > 0 && statement.get(at - 1).text().equalsIgnoreCase(function.name()))
        .findAny()
        .map(this::itemsAfter)
        .orElse(List.of());
  }

  boolean followsValue() {
    return Kind.OPERAND_ENDS.contains(last());
  }

  /**
   * Whether a statement can begin here; FOR's head and a rate in angle brackets need no semicolon.
   */
  boolean isComplete() {
    return statement.isEmpty()
        || (head() == Kind.FOR
            && (has(Kind.COMMA) || has(Kind.IN))
            && followsValue()
            && openBrackets().isEmpty())
        || (has(Kind.BY) && statement.get(statement.size() - 1).text().equals(">"));
  }

  /** The places in the statement of the brackets that are open, innermost first. */
  Deque<Integer> openBrackets() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int index = 0; index < statement.size(); index++) {
      if (statement.get(index).is(Kind.OPEN)) {
        open.push(index);
      } else if (statement.get(index).is(Kind.CLOSE)) {
        open.poll();
      }
    }
    return open;
  }

  /**
   * The items of the list that opens at a place in the statement, as far as they have been written.
   */
  List<List<Lexeme>> itemsAfter(int opening) {
    List<List<Lexeme>> items = new ArrayList<>(List.of(new ArrayList<>()));
    int depth = 0;
    for (Lexeme lexeme : statement.subList(opening + 1, statement.size())) {
      depth += (lexeme.is(Kind.OPEN) ? 1 : 0) - (lexeme.is(Kind.CLOSE) ? 1 : 0);
      if (depth == 0 && lexeme.is(Kind.COMMA)) {
        items.add(new ArrayList<>());
      } else {
        items.get(items.size() - 1).add(lexeme);
      }
    }
    return items;
  }

  /** The item being written in that list. */
  List<Kind> itemAfter(int opening) {
    List<List<Lexeme>> items = itemsAfter(opening);
    return items.get(items.size() - 1).stream().map(Lexeme::kind).toList();
  }
}
