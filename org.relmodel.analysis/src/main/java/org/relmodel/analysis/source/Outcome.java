package org.relmodel.analysis.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The result of an analysis, which is absent if any of the diagnostics is an error. */
public record Outcome<T>(Optional<T> result, List<Diagnostic> diagnostics) {
  public Outcome {
    diagnostics = diagnostics.stream().distinct().sorted(Diagnostic.IN_SOURCE_ORDER).toList();
  }

  public static <T> Outcome<T> of(Supplier<T> result, List<Diagnostic> diagnostics) {
    boolean failed = diagnostics.stream().anyMatch(Diagnostic::isError);
    return new Outcome<>(failed ? Optional.empty() : Optional.of(result.get()), diagnostics);
  }

  /** A result with no diagnostics. */
  public static <T> Outcome<T> of(T result) {
    return new Outcome<>(Optional.of(result), List.of());
  }

  public static <T> Outcome<T> failure(Diagnostic error) {
    return new Outcome<>(Optional.empty(), List.of(error));
  }

  /** Applies a step to each item, and stops at the first that has no result. */
  public static <T, U> Outcome<List<U>> all(List<T> items, Function<T, Outcome<U>> step) {
    List<U> results = new ArrayList<>();
    List<Diagnostic> found = new ArrayList<>();
    for (T item : items) {
      Outcome<U> next = step.apply(item);
      found.addAll(next.diagnostics);
      if (next.result.isEmpty()) {
        return new Outcome<>(Optional.empty(), found);
      }
      results.add(next.result.get());
    }
    return new Outcome<>(Optional.of(results), found);
  }

  public <U> Outcome<U> map(Function<T, U> change) {
    return new Outcome<>(result.map(change), diagnostics);
  }

  /** Goes on to a further step if there is a result, and keeps the diagnostics of both. */
  public <U> Outcome<U> then(Function<T, Outcome<U>> step) {
    Outcome<U> next = result.map(step).orElse(new Outcome<>(Optional.empty(), List.of()));
    return new Outcome<>(
        next.result, Stream.concat(diagnostics.stream(), next.diagnostics.stream()).toList());
  }

  /** If there is a result, with some more diagnostics; an error among them takes it away. */
  public Outcome<T> with(List<Diagnostic> more) {
    return checkedBy(unused -> more);
  }

  /** The same, with the diagnostics that a check finds in the result. */
  public Outcome<T> checkedBy(Function<T, List<Diagnostic>> check) {
    return then(value -> of(() -> value, check.apply(value)));
  }

  /** The same result, or lack of one, with each diagnostic changed. */
  public Outcome<T> mapDiagnostics(UnaryOperator<Diagnostic> change) {
    return new Outcome<>(result, diagnostics.stream().map(change).toList());
  }

  public boolean has(Code code) {
    return diagnostics.stream().anyMatch(it -> it.code() == code);
  }

  /** Why there is no result, for someone who has the text in view: the first few errors. */
  public List<String> errors(SourceText source) {
    return diagnostics.stream()
        .filter(Diagnostic::isError)
        .limit(3)
        .map(it -> it.byLine(source))
        .toList();
  }

  /** What should be read beside the result: the warnings, and every doubt. */
  public List<String> warnings(SourceText source) {
    return diagnostics.stream()
        .filter(Diagnostic::isWarningOrDoubt)
        .map(it -> it.byLine(source))
        .toList();
  }
}
