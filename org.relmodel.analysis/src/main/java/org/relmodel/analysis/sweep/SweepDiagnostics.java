package org.relmodel.analysis.sweep;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;

/**
 * Collects the diagnostics of the points of a sweep. One that several points give is kept only
 * once.
 */
final class SweepDiagnostics {
  private static final Set<Code> OF_ONE_ANSWER =
      EnumSet.of(Code.TOLERANCE_MISSED, Code.DOUBTFUL_SIMULATION);

  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Set<List<Object>> reported = new HashSet<>();
  private List<Settings> points = List.of();

  /** Sets the points that the following diagnostics must distinguish by naming their settings. */
  void expect(List<Settings> all) {
    points = all;
  }

  <T> Outcome<T> success(T result) {
    return new Outcome<>(Optional.of(result), diagnostics);
  }

  <T> Outcome<T> failure() {
    return new Outcome<>(Optional.empty(), diagnostics);
  }

  /** Keeps what is new, and tells whether there is a result. */
  boolean accept(Outcome<?> outcome, Settings point) {
    for (Diagnostic diagnostic : outcome.diagnostics()) {
      boolean isNew = reported.add(List.of(diagnostic.code(), diagnostic.span()));
      if (isNew || diagnostic.isError() || OF_ONE_ANSWER.contains(diagnostic.code())) {
        boolean isOfPoint =
            diagnostic.code().dependsOnValues()
                && diagnostic.severity() != Diagnostic.Severity.NOTE;
        diagnostics.add(isOfPoint ? diagnostic.plus(describe(point)) : diagnostic);
      }
    }
    return outcome.result().isPresent();
  }

  /** The settings that tell a point from the others. */
  private String describe(Settings point) {
    String swept =
        point.values().entrySet().stream()
            .filter(
                it -> points.stream().anyMatch(other -> !other.values().entrySet().contains(it)))
            .map(it -> it.getKey() + "=" + it.getValue())
            .collect(joining(", "));
    return swept.isEmpty() ? "" : " (with " + swept + ")";
  }
}
