package org.relmodel.engine.expr;

import static java.util.Objects.requireNonNull;

/** An expression has no value, as after a division by zero. The message is written for users. */
public final class EvaluationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public EvaluationException(String message) {
    super(message);
  }

  public String problem() {
    return requireNonNull(getMessage());
  }
}
