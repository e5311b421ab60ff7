package org.relmodel.engine.model;

/** A range of a model's text, in characters from its beginning. */
public record Span(int offset, int length) {
  public int end() {
    return offset + length;
  }

  public boolean contains(int position) {
    return offset <= position && position < end();
  }

  /** The empty span at the end of this one. */
  public Span atEnd() {
    return new Span(end(), 0);
  }

  /** From the beginning of this span to the end of a later one. */
  public Span through(Span last) {
    return new Span(offset, last.end() - offset);
  }

  /** Whether the two overlap or meet. */
  public boolean touches(Span other) {
    return offset <= other.end() && other.offset <= end();
  }
}
