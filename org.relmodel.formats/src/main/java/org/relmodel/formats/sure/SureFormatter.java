package org.relmodel.formats.sure;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relmodel.analysis.source.Lines;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.model.Span;

/**
 * Gives each statement of a SURE file a line of its own, and evens out the spaces. Line breaks
 * within a statement stay.
 */
final class SureFormatter {
  private static final Pattern COMMENT_OR_END = Pattern.compile("(?s)\\(\\*.*?\\*\\)|\\{.*?}|;");
  private static final Set<String> NO_SPACE_BEFORE =
      Set.of(",", ":", ")", "]", "*", "/", "**", "^");
  private static final Set<String> NO_SPACE_AFTER = Set.of("(", "[", "*", "/", "**", "^", "#", "@");

  private final SourceText source;
  private final Lines lines = new Lines();

  /** The end of the last token or comment that was placed, or 0 before the first. */
  private int placed;

  private SureFormatter(SourceText source) {
    this.source = source;
  }

  /** The text must have no unclosed comment. */
  static String format(SourceText source) {
    SureFormatter formatter = new SureFormatter(source);
    SureStatement.allIn(source.plain()).forEach(formatter::place);
    formatter.placeGap(source.text().length(), 0);
    return (source.text().startsWith("\uFEFF") ? "\uFEFF" : "")
        + formatter.lines.join(source.lineBreak());
  }

  private void place(Span span) {
    SureStatement statement = SureStatement.of(source.plain(), span);
    for (int at = 0; at < statement.tokens().size(); at++) {
      boolean isFileName = at > 0 && statement.namesFile();
      Span token =
          isFileName ? statement.spans().get(at).through(span.atEnd()) : statement.spans().get(at);
      placeGap(token.offset(), at == 0 ? 0 : Lines.INDENT);
      int breaks = breaksBefore(token.offset());
      if (at == 0 || breaks > 0) {
        lines.begin(at == 0 ? 0 : Lines.INDENT, at == 0 && breaks > 1);
      }
      lines.add(
          isFileName ? source.text(token) : statement.tokens().get(at),
          isFileName ? token.offset() > placed : isSpaced(statement, at));
      placed = token.end();
      if (isFileName) {
        break;
      }
    }
  }

  /** Places the comments and semicolons before an offset. */
  private void placeGap(int end, int indent) {
    Matcher found = COMMENT_OR_END.matcher(source.plain()).region(placed, end);
    while (found.find()) {
      int breaks = breaksBefore(found.start());
      boolean isComment = !found.group().equals(";");
      if (placed == 0 || (isComment && breaks > 0)) {
        lines.begin(indent, breaks > 1);
      }
      if (isComment) {
        lines.addComment(source.text().substring(found.start(), found.end()));
      } else {
        lines.add(";", false);
      }
      placed = found.end();
    }
  }

  private int breaksBefore(int offset) {
    return placed == 0 ? 0 : source.lineAt(offset) - source.lineAt(placed - 1);
  }

  private static boolean isSpaced(SureStatement statement, int index) {
    String last = statement.key(index - 1);
    String next = statement.key(index);
    if (isRangeSign(statement, index) || isRangeSign(statement, index - 1)) {
      return isRangeSign(statement, index - 1);
    } else if (next.startsWith("*") && (last.equals("(") || last.endsWith("*"))) {
      return true; // They would become one token, or the start of a comment.
    }
    boolean isCall = (next.equals("(") || next.equals("[")) && statement.endsValue(index - 1);
    return !(isCall
        || NO_SPACE_BEFORE.contains(next)
        || NO_SPACE_AFTER.contains(last)
        || isSign(statement, index - 1)
        || isInsideMoments(statement, index));
  }

  /** The sign of TO* or TO+. */
  private static boolean isRangeSign(SureStatement statement, int index) {
    return statement.key(index).matches("[*+]")
        && statement.key(index - 1).equals("TO")
        && statement.isKeyword(index - 1);
  }

  private static boolean isSign(SureStatement statement, int index) {
    return statement.key(index).matches("[-+]") && !statement.endsValue(index - 1);
  }

  /** Whether a token follows the opening bracket of a recovery's moments, or is the closing one. */
  private static boolean isInsideMoments(SureStatement statement, int index) {
    return (statement.key(index - 1).equals("<") || statement.key(index).equals(">"))
        && index > statement.body()
        && statement.isTransition();
  }
}
