package org.relmodel.dsl.format;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Lines;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.Block;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.TokenKind;

/**
 * Gives each statement a line of its own, indents blocks, and evens out the spaces. Line breaks
 * within a statement are the author's, and stay.
 */
public final class Formatter {
  public static final int INDENT = Lines.INDENT;

  private final SourceText source;
  private final List<Lexeme> lexemes;
  private final Lines lines = new Lines();
  private final Spacing spacing = new Spacing();

  /** By the offset at which it begins, the depth of each statement. */
  private final Map<Integer, Integer> statementDepths = new HashMap<>();

  /** For each open bracket, the column that its contents begin in. */
  private final Deque<Integer> brackets = new ArrayDeque<>();

  private int depth;

  /** The index of the word after the comment that was placed last. */
  private int nextWord;

  private Formatter(ParsedModel model) {
    source = model.source();
    lexemes = Lexeme.of(source.text());
    findStatements(model.root().getBody(), 0);
  }

  /** The formatted text; empty if it has a syntax error, which leaves its structure in doubt. */
  public static Optional<String> format(ParsedModel model) {
    if (model.syntax().diagnostics().stream().anyMatch(Diagnostic::isError)) {
      return Optional.empty();
    }
    String text = model.source().text();
    String mark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
    return Optional.of(mark + new Formatter(model).layOut().join(model.source().lineBreak()));
  }

  private void findStatements(Block block, int level) {
    for (Statement statement : block.getStatements()) {
      statementDepths.put(Nodes.head(statement).offset(), level);
      for (Block inner : EcoreUtil2.typeSelect(statement.eContents(), Block.class)) {
        findStatements(inner, level + 1);
      }
    }
  }

  private Lines layOut() {
    for (int index = 0; index < lexemes.size(); index++) {
      Lexeme lexeme = lexemes.get(index);
      int breaks =
          index == 0
              ? 1
              : lineAt(lexeme.span().offset()) - lineAt(lexemes.get(index - 1).span().end() - 1);
      if (lexeme.isComment()) {
        placeComment(index, breaks);
      } else {
        place(lexeme, breaks);
      }
    }
    return lines;
  }

  private int lineAt(int offset) {
    return source.lineAt(offset);
  }

  private void placeComment(int index, int breaks) {
    if (breaks > 0) {
      nextWord = Math.max(nextWord, index);
      while (nextWord < lexemes.size() && lexemes.get(nextWord).isComment()) {
        nextWord++;
      }
      lines.begin(
          nextWord < lexemes.size() ? indentOfComment(lexemes.get(nextWord)) : 0, breaks > 1);
    }
    lines.addComment(source.text(lexemes.get(index).span()));
  }

  /** A comment goes with what follows it; before the end of a block, it is still inside. */
  private int indentOfComment(Lexeme next) {
    return beginsLine(next) ? INDENT * depth : continuation();
  }

  private void place(Lexeme lexeme, int breaks) {
    boolean isSpaced = spacing.before(lexeme);
    if (beginsLine(lexeme)) {
      depth = statementDepths.getOrDefault(lexeme.span().offset(), depth - 1);
      lines.begin(INDENT * depth, breaks > 1);
    } else if (breaks > 0) {
      lines.begin(continuation(), false);
    }
    lines.add(
        TokenKind.KEYWORDS.contains(lexeme.kind())
            ? lexeme.text().toUpperCase(Locale.ROOT).strip()
            : lexeme.is(TokenKind.QUOTED) ? source.text(lexeme.span()) : lexeme.text(),
        isSpaced);
    switch (lexeme.kind()) {
      case OPEN -> brackets.push(Math.min(lines.column(), Lines.MAX_INDENT));
      case CLOSE -> brackets.pop();
      default -> depth += TokenKind.BLOCK_STARTS.contains(lexeme.kind()) ? 1 : 0;
    }
  }

  private boolean beginsLine(Lexeme lexeme) {
    return statementDepths.containsKey(lexeme.span().offset())
        || TokenKind.BLOCK_ENDS.contains(lexeme.kind());
  }

  private int continuation() {
    return brackets.isEmpty() ? INDENT * (depth + 1) : brackets.element();
  }
}
