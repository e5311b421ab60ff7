package org.relmodel.dsl.ide.completion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.relmodel.dsl.generator.stages.BlockKind;
import org.relmodel.dsl.generator.stages.Property;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;

/**
 * The statement and the blocks that an offset is in. They are found from the words before it alone,
 * since the text is usually incomplete.
 */
final class Cursor {
  /** The words of the present statement so far. A TRANTO begins one of its own. */
  final List<Lexeme> statement = new ArrayList<>();

  /** The blocks that are open, innermost first: each as the keyword that began it. */
  final Deque<TokenKind> blocks = new ArrayDeque<>();

  /** The kinds of token that occur before the offset. */
  final Set<TokenKind> seen = EnumSet.noneOf(TokenKind.class);

  /** The word after the colon of the last STAGE. */
  private String scheme = "";

  /** The word after the last UNITTYPE. */
  String unitType = "";

  private final Set<TokenKind> inStatement = EnumSet.noneOf(TokenKind.class);

  Cursor(Snapshot snapshot, int offset) {
    snapshot.lexemes().stream()
        .takeWhile(lexeme -> lexeme.span().end() <= offset)
        .filter(lexeme -> !lexeme.isComment())
        .forEach(this::read);
  }

  private void read(Lexeme lexeme) {
    seen.add(lexeme.kind());
    if (TokenKind.STATEMENT_BOUNDARIES.contains(lexeme.kind())
        || (lexeme.is(TokenKind.NAME) && isComplete())) {
      endStatement();
    }
    statement.add(lexeme);
    inStatement.add(lexeme.kind());
    trackBlocks(lexeme);
    if (lexeme.is(TokenKind.NAME) && head() == TokenKind.COLON) {
      scheme = lexeme.text();
    }
    if (lexeme.is(TokenKind.NAME) && head() == TokenKind.UNITTYPE) {
      unitType = lexeme.text();
    }
    boolean namesBlock =
        lexeme.is(TokenKind.NAME)
            && (TokenKind.NAMED_BLOCKS.contains(head()) || head() == TokenKind.COLON);
    boolean isPrompt = lexeme.is(TokenKind.QUOTED) && head() == TokenKind.INPUT;
    if (namesBlock || (TokenKind.BEFORE_STATEMENTS.contains(lexeme.kind()) && !isPrompt)) {
      endStatement();
    }
  }

  private void trackBlocks(Lexeme lexeme) {
    if (TokenKind.NAMED_BLOCKS.contains(lexeme.kind())) {
      scheme = "";
      while (!blocks.isEmpty() && !blocks.element().admits(lexeme.kind())) {
        blocks.pop();
      }
    } else if (TokenKind.BLOCK_ENDS.contains(lexeme.kind())) {
      blocks.poll();
    }
    if (TokenKind.BLOCK_STARTS.contains(lexeme.kind())) {
      blocks.push(lexeme.kind());
    }
  }

  private void endStatement() {
    statement.clear();
    inStatement.clear();
  }

  TokenKind head() {
    return statement.isEmpty() ? TokenKind.NONE : statement.get(0).kind();
  }

  TokenKind last() {
    return statement.isEmpty() ? TokenKind.NONE : statement.get(statement.size() - 1).kind();
  }

  boolean has(TokenKind kind) {
    return inStatement.contains(kind);
  }

  /**
   * The keywords that can end the innermost open block: its divider, in its first part, and its
   * end.
   */
  List<TokenKind> blockEnds() {
    TokenKind opener = blocks.element();
    return Stream.concat(
            opener.block().divider().filter(it -> it != opener).stream(), Stream.of(opener.end()))
        .toList();
  }

  /** The named block that this is directly inside. */
  Optional<BlockKind> namedBlock() {
    return blocks.stream()
        .limit(1)
        .filter(TokenKind.NAMED_BLOCKS::contains)
        .findAny()
        .map(
            it ->
                new BlockKind(
                    it,
                    it == TokenKind.STAGE ? scheme : "",
                    it == TokenKind.STAGE && blocks.contains(TokenKind.DUALMODE)));
  }

  /** The property whose value is being written. */
  Optional<Property> property() {
    return namedBlock().stream()
        .flatMap(it -> it.properties().stream())
        .filter(
            it -> head() == TokenKind.NAME && it.name().equalsIgnoreCase(statement.get(0).text()))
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
    return TokenKind.OPERAND_ENDS.contains(last());
  }

  /**
   * Whether a statement can begin here; FOR's head and a rate in angle brackets need no semicolon.
   */
  boolean isComplete() {
    return statement.isEmpty()
        || (head() == TokenKind.FOR
            && (has(TokenKind.COMMA) || has(TokenKind.IN))
            && followsValue()
            && openBrackets().isEmpty())
        || (has(TokenKind.BY) && statement.get(statement.size() - 1).text().equals(">"));
  }

  /** The places in the statement of the brackets that are open, innermost first. */
  Deque<Integer> openBrackets() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int index = 0; index < statement.size(); index++) {
      if (statement.get(index).is(TokenKind.OPEN)) {
        open.push(index);
      } else if (statement.get(index).is(TokenKind.CLOSE)) {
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
      depth += (lexeme.is(TokenKind.OPEN) ? 1 : 0) - (lexeme.is(TokenKind.CLOSE) ? 1 : 0);
      if (depth == 0 && lexeme.is(TokenKind.COMMA)) {
        items.add(new ArrayList<>());
      } else {
        items.get(items.size() - 1).add(lexeme);
      }
    }
    return items;
  }

  /** The item being written in that list. */
  List<TokenKind> itemAfter(int opening) {
    List<List<Lexeme>> items = itemsAfter(opening);
    return items.get(items.size() - 1).stream().map(Lexeme::kind).toList();
  }
}
