package org.relmodel.dsl.ide.edit;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.format.Formatter;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Span;

/** Edits of white space: formatting, and the indent of a new line. */
public final class Layout {
  private static final String STEP = " ".repeat(Formatter.INDENT);

  private Layout() {}

  /**
   * The formatter's changes, token by token, so that the cursor, folds and marks keep their places.
   * Empty if the text has a syntax error.
   */
  public static Optional<List<Edit>> format(Snapshot snapshot) {
    return snapshot.model().formatted().result().map(formatted -> differences(snapshot, formatted));
  }

  private static List<Edit> differences(Snapshot snapshot, String formatted) {
    String text = snapshot.source().text();
    List<Span> before = pieces(snapshot.lexemes(), text);
    List<Span> after = pieces(Lexeme.of(formatted), formatted);
    if (before.size() != after.size()) {
      return List.of(new Edit(new Span(0, text.length()), formatted));
    }
    List<Edit> edits = new ArrayList<>();
    for (int index = 0; index < before.size(); index++) {
      String wanted = formatted.substring(after.get(index).offset(), after.get(index).end());
      if (!wanted.equals(snapshot.source().text(before.get(index)))) {
        edits.add(new Edit(before.get(index), wanted));
      }
    }
    return edits;
  }

  /** The tokens of a text, and the gaps around them. */
  private static List<Span> pieces(List<Lexeme> tokens, String text) {
    List<Span> pieces = new ArrayList<>();
    int end = 0;
    for (Lexeme token : tokens) {
      pieces.add(new Span(end, token.span().offset() - end));
      pieces.add(token.span());
      end = token.span().end();
    }
    pieces.add(new Span(end, text.length() - end));
    return pieces;
  }

  /**
   * The edit for a line break that is typed at an offset. It indents after a line that opens a
   * block, and first outdents the current line if that closes one. Only the current line and the
   * one above it are read.
   */
  public static Edit lineBreak(SourceText source, int offset, String lineBreak) {
    int number = source.lineAt(offset);
    int start = source.line(number).offset();
    String line = source.text().substring(start, offset);
    String indent = indentOf(line);
    String tokens = line.substring(indent.length());
    String above = number > 1 ? source.text(source.line(number - 1)) : "";
    boolean isTooDeep =
        kinds(line).stream().limit(1).anyMatch(TokenKind.BLOCK_ENDS::contains)
            && indent.endsWith(STEP)
            && indent.equals(indentOf(above) + (opensBlock(above) ? STEP : ""));
    String own = isTooDeep ? indent.substring(0, indent.length() - STEP.length()) : indent;
    String next = lineBreak + own + (opensBlock(line) ? STEP : "");
    if (tokens.isEmpty()) {
      // The line that is left keeps no white space.
      return new Edit(new Span(start, line.length()), next);
    }
    return isTooDeep
        ? new Edit(new Span(start, line.length()), own + tokens + next)
        : Edit.insert(offset, next);
  }

  /** The white space that begins the line of an offset. */
  public static String indentAt(SourceText source, int offset) {
    return indentOf(source.text(source.line(source.lineAt(offset))));
  }

  private static String indentOf(String line) {
    return line.replaceFirst("(?s)[^ \t].*", "");
  }

  private static boolean opensBlock(String line) {
    return Lists.reverse(kinds(line)).stream()
        .filter(
            kind -> TokenKind.BLOCK_STARTS.contains(kind) || TokenKind.BLOCK_ENDS.contains(kind))
        .limit(1)
        .anyMatch(TokenKind.BLOCK_STARTS::contains);
  }

  private static List<TokenKind> kinds(String line) {
    return Lexeme.of(line).stream().filter(it -> !it.isComment()).map(Lexeme::kind).toList();
  }
}
