package org.relmodel.dsl.generator.expression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.model.Span;

/**
 * Collects diagnostics. It keeps one for each code and span, since a loop compiles its body many
 * times.
 */
public final class DiagnosticCollector {
  private record Key(Code code, Span span) {}

  private final Map<Key, Diagnostic> found = new LinkedHashMap<>();

  private boolean warns = true;
  private boolean isClosed;

  void silenceWarnings() {
    warns = false;
  }

  /** Ignores all later diagnostics, which come from evaluating parts of a finished model. */
  void close() {
    isClosed = true;
  }

  public void add(Diagnostic diagnostic) {
    if (!isClosed) {
      found.putIfAbsent(new Key(diagnostic.code(), diagnostic.span()), diagnostic);
    }
  }

  /**
   * Whether the next diagnostic will be shown, and so is worth the search for a spelling
   * suggestion.
   */
  boolean showsNext() {
    return !isClosed && found.size() < Diagnostic.MAX_SHOWN;
  }

  public void error(Code code, Span span, String message) {
    add(Diagnostic.error(code, span, message));
  }

  public void warning(Code code, Span span, String message) {
    add(Diagnostic.warning(code, span, message));
  }

  public List<Diagnostic> inSourceOrder() {
    return found.values().stream()
        .filter(it -> warns || it.isError() || it.isDoubt())
        .sorted(Diagnostic.IN_SOURCE_ORDER)
        .toList();
  }
}
