package org.relmodel.cli.terminal;

import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Position;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.model.Span;

/** Shows a diagnostic as compilers do: its place, its message, and the line with a caret. */
public final class Diagnostics {
  /** How much of a long line is shown on each side of the caret. */
  private static final int CONTEXT = 80;

  private static final String ELLIPSIS = "...";

  private Diagnostics() {}

  public static String render(SourceText model, Diagnostic diagnostic) {
    SourceText source = diagnostic.file().orElse(model);
    String name = Prose.printable(source.name());
    String message = Prose.printable(diagnostic.message() + advice(source, diagnostic));
    if (diagnostic.code() == Code.BAD_SETTING) {
      return "%s: error: --set: %s%n".formatted(name, message);
    }
    Position place = source.position(diagnostic.span().offset());
    return "%s:%s:%s: %s: %s%n%s"
        .formatted(
            name,
            place.line(),
            place.column(),
            diagnostic.severity().label(),
            message,
            excerpt(source, source.line(place.line()), diagnostic.span()));
  }

  /** What can be done about it on the command line. */
  private static String advice(SourceText source, Diagnostic diagnostic) {
    return switch (diagnostic.code()) {
      case MISSING_INPUT -> "; give one with --set " + source.text(diagnostic.span()) + "=VALUE";
      case STATE_LIMIT -> "; if it should have, raise --max-states";
      case NEEDS_DECOMPOSITION -> "; --method care will approximate them";
      case CUT_SHORT -> "; allow more states, memory or time, or ask for a wider --tolerance";
      case NEEDS_SIMULATION -> "; use relmodel simulate";
      case MEMORY_LIMIT -> MemoryAdvice.text();
      case METHOD_LIMIT -> "; try --method auto";
      default -> "";
    };
  }

  private static String excerpt(SourceText source, Span line, Span place) {
    int at = Math.min(place.offset(), line.end());
    int from = Math.max(line.offset(), at - CONTEXT);
    int to = Math.min(line.end(), at + CONTEXT);
    String text = source.text();
    String before =
        (from > line.offset() ? ELLIPSIS : "") + Prose.printable(text.substring(from, at));
    String after = Prose.printable(text.substring(at, to)) + (to < line.end() ? ELLIPSIS : "");
    if ((before + after).isBlank()) {
      return "";
    }
    int width = Math.max(1, text.codePointCount(at, Math.max(at, Math.min(place.end(), to))));
    return "  %s%s%n  %s^%s%n"
        .formatted(before, after, before.replaceAll("[^\t]", " "), "~".repeat(width - 1));
  }
}
