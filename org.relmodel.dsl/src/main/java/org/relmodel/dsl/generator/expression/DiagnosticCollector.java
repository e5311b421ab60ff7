package org.relmodel.dsl.generator.expression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.model.Span;

/** Gathers diagnostics. A place that a loop visits many times is reported once. */
public final class DiagnosticCollector {
  private record Place(Code code, Span span) {}

  private final Map<Place, Diagnostic> found = new LinkedHashMap<>();

  private boolean warns = true;

  void silenceWarnings() {
    warns = false;
  }

  /** An editor may ask for the value of a part on any thread, long after the findings were read. */
  public synchronized void add(Diagnostic diagnostic) {
    found.putIfAbsent(new Place(diagnostic.code(), diagnostic.span()), diagnostic);
  }

  /** Whether the next will be shown, and so is worth a search for what was meant. */
  synchronized boolean areFew() {
    return found.size() < Diagnostic.MAX_SHOWN;
  }

  public void error(Code code, Span span, String message) {
    add(Diagnostic.error(code, span, message));
  }

  /** Reports an error, and gives the value to go on with. */
  public Value reject(Code code, EObject part, String message) {
    error(code, Nodes.span(part), message);
    return Value.invalid();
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
