package org.relmodel.analysis.model;

import java.util.List;
import java.util.Optional;
import org.relmodel.engine.model.Span;

/**
 * What a format tells an editor about a text, for completion, hover and an outline. Offsets are
 * those of the model's own file.
 */
public interface Syntax {
  /** What a word or a statement is. */
  enum Kind {
    CONSTANT,
    KEYWORD,
    FUNCTION,
    STATE
  }

  /** A statement, or a group of them. {@code head} is its name or its first word. */
  record Entry(String name, String detail, Kind kind, Span span, Span head, List<Entry> children) {}

  /**
   * A word and what it stands for.
   *
   * @param summary one line in the format's notation; for a failure, the label of its cause
   * @param meaning plain text; empty if there is none
   * @param declaration the statement that gives it its value, if that is in the model's own file
   */
  record Term(String word, Kind kind, String summary, String meaning, Optional<Span> declaration) {}

  List<Entry> outline();

  /** The words that can begin at an offset. */
  List<Term> proposalsAt(int offset);

  /** The word that an offset touches. */
  Optional<Term> termAt(int offset);
}
