package org.relmodel.engine.model;

/**
 * An error in the model that appears only in a certain state or at a certain time, which the
 * message names.
 */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Span span;

  public ModelException(Span span, String problem, String state) {
    this(span, problem + ", in the state " + state);
  }

  public ModelException(Span span, String message) {
    super(message);
    this.span = span;
  }

  public Span span() {
    return span;
  }
}
