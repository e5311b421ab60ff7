package org.relmodel.api;

import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;

/** A mistake in a model, or a doubt about it or its answer. */
public final class Message {
  private final SourceText source;
  private final Diagnostic diagnostic;

  Message(SourceText model, Diagnostic diagnostic) {
    source = diagnostic.file().orElse(model);
    this.diagnostic = diagnostic;
  }

  /** {@return whether it prevents an answer} */
  public boolean isError() {
    return diagnostic.isError();
  }

  /**
   * {@return whether it says that the model may not be what its author meant, or that the interval
   * may not hold} These are what {@code --strict} fails on.
   */
  public boolean isDoubt() {
    return diagnostic.isDoubt();
  }

  /** {@return the name of the file that it is about, which may be one that the model reads} */
  public String file() {
    return source.name();
  }

  /** {@return its line, from 1} */
  public int line() {
    return source.lineAt(diagnostic.span().offset());
  }

  /** {@return its column, from 1} */
  public int column() {
    return source.position(diagnostic.span().offset()).column();
  }

  /** {@return what it says, in words that a later version may improve} */
  public String text() {
    return diagnostic.message();
  }

  @Override
  public String toString() {
    return "%s:%s:%s: %s: %s"
        .formatted(file(), line(), column(), diagnostic.severity().label(), text());
  }
}
