package org.relmodel.dsl.source;

import java.util.Comparator;
import java.util.Locale;
import org.relmodel.engine.model.Span;

/** A message about a place in a model. */
public record Diagnostic(Severity severity, Code code, Span span, String message) {
  public static final Comparator<Diagnostic> IN_SOURCE_ORDER =
      Comparator.comparingInt(diagnostic -> diagnostic.span().offset());

  /** Whether an answer can still be given. */
  public enum Severity {
    ERROR,
    WARNING;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Diagnostic error(Code code, Span span, String message) {
    return new Diagnostic(Severity.ERROR, code, span, message);
  }

  public static Diagnostic warning(Code code, Span span, String message) {
    return new Diagnostic(Severity.WARNING, code, span, message);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** The same diagnostic, with more said at the end of its message. */
  public Diagnostic plus(String more) {
    return new Diagnostic(severity, code, span, message + more);
  }
}
