package org.relmodel.analysis.source;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relmodel.engine.model.Span;

/** The text of one model. Lines may end in LF, CRLF or CR. */
public final class SourceText {
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  private final String name;
  private final String text;
  private final Supplier<String> plain;
  private final int[] lineStarts;

  public SourceText(String name, String text) {
    this.name = name;
    this.text = text;
    plain = Suppliers.memoize(() -> Typography.plain(text));
    lineStarts =
        IntStream.concat(
                IntStream.of(0), LINE_END.matcher(text).results().mapToInt(MatchResult::end))
            .toArray();
  }

  /** Reads the bytes of a file, in whichever of the usual encodings it was saved. */
  public static SourceText decode(String name, byte[] bytes) {
    return new SourceText(name, Encodings.decode(bytes));
  }

  /** What messages call the file. */
  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public String text(Span span) {
    return text.substring(span.offset(), span.end());
  }

  /** The text as the lexers read it: see {@link Typography}. */
  public String plain() {
    return plain.get();
  }

  public boolean isBlank() {
    return plain().isBlank();
  }

  /** The kind of line break that the text uses. */
  public String lineBreak() {
    return LINE_END.matcher(text).results().map(MatchResult::group).findFirst().orElse("\n");
  }

  /** How many lines there are; a final line break starts no new one. */
  public int lineCount() {
    int last = lineStarts.length - 1;
    return lineStarts[last] == text.length() ? last : last + 1;
  }

  /** A line without its line break. */
  public Span line(int number) {
    int start = lineStarts[number - 1];
    int end = number < lineStarts.length ? lineStarts[number] : text.length();
    while (end > start && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
      end--;
    }
    return new Span(start, end - start);
  }

  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public Position position(int offset) {
    int line = lineAt(offset);
    return new Position(line, text.codePointCount(lineStarts[line - 1], offset) + 1);
  }
}
