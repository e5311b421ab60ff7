package org.relmodel.analysis.source;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.engine.model.Span;

/**
 * A message about a place in a model, and perhaps the word that was meant there.
 *
 * @param brief the message without the remarks that were added to it
 * @param file the one that the place lies in, if the model has read that from another
 */
public record Diagnostic(
    Severity severity,
    Code code,
    Span span,
    String message,
    String brief,
    Optional<String> suggestion,
    Optional<SourceText> file) {
  public static final Comparator<Diagnostic> IN_SOURCE_ORDER =
      Comparator.comparingInt(diagnostic -> diagnostic.span().offset());

  /** Errors, then doubts, then other warnings, then other notes. */
  public static final Comparator<Diagnostic> BY_IMPORTANCE =
      Comparator.<Diagnostic, Boolean>comparing(it -> !it.isError())
          .thenComparing(it -> !it.isDoubt())
          .thenComparing(Diagnostic::severity);

  public static final int MAX_SHOWN = 100;

  /** Whether an answer can still be given. */
  public enum Severity {
    ERROR,
    WARNING,
    /** Nothing is wrong, but something is passed over. */
    NOTE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Diagnostic error(Code code, Span span, String message) {
    return new Diagnostic(
        Severity.ERROR, code, span, message, message, Optional.empty(), Optional.empty());
  }

  public static Diagnostic warning(Code code, Span span, String message) {
    return new Diagnostic(
        Severity.WARNING, code, span, message, message, Optional.empty(), Optional.empty());
  }

  public static Diagnostic note(Span span, String message) {
    return warning(Code.NO_EFFECT, span, message).as(Severity.NOTE);
  }

  /**
   * Limits the diagnostics to the {@link #MAX_SHOWN} most important, followed by a note of how many
   * are left out.
   */
  public static List<Diagnostic> truncated(List<Diagnostic> all) {
    if (all.size() <= MAX_SHOWN + 1) {
      return all;
    }
    List<Diagnostic> ranked = all.stream().sorted(BY_IMPORTANCE).toList();
    Diagnostic next = ranked.get(MAX_SHOWN);
    String rest = Prose.count(all.size() - MAX_SHOWN, "more message") + " are not shown";
    return Stream.concat(
            ranked.stream().limit(MAX_SHOWN).sorted(IN_SOURCE_ORDER),
            Stream.of(
                new Diagnostic(
                    Severity.NOTE,
                    Code.NO_EFFECT,
                    next.span,
                    rest,
                    rest,
                    Optional.empty(),
                    next.file)))
        .toList();
  }

  public Diagnostic as(Severity other) {
    return new Diagnostic(other, code, span, message, brief, suggestion, file);
  }

  public Diagnostic in(SourceText other, Span place) {
    return new Diagnostic(severity, code, place, message, brief, suggestion, Optional.of(other));
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** See {@link Code#isDoubt}. */
  public boolean isDoubt() {
    return !isError() && code.isDoubt();
  }

  /** Whether it should be shown with an answer: it is a warning, or a note that is a doubt. */
  public boolean isWarningOrDoubt() {
    return severity == Severity.WARNING || isDoubt();
  }

  /** The message after the number of its line, if it has one. */
  public String byLine(SourceText source) {
    if (!code.hasPlace()) {
      return message;
    }
    return "line %s: %s".formatted(place(source).lineLabel(), message);
  }

  /** Its place, given the model's own file. */
  public Place place(SourceText source) {
    SourceText own = file.orElse(source);
    return new Place(own.name(), file.isPresent(), span, own.lineAt(span.offset()));
  }

  /** The same diagnostic, with more said at the end of its message. */
  public Diagnostic plus(String more) {
    return new Diagnostic(severity, code, span, message + more, brief, suggestion, file);
  }

  public Diagnostic suggesting(String word) {
    return new Diagnostic(
        severity,
        code,
        span,
        message + "; did you mean " + word + "?",
        brief,
        Optional.of(word),
        file);
  }

  /** Suggests the candidate that a word may be a misspelling of, if there is one. */
  public Diagnostic suggesting(String word, Collection<String> candidates) {
    return Prose.nearest(word, candidates).map(this::suggesting).orElse(this);
  }
}
