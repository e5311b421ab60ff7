package org.relmodel.engine;

/** The model is sound, but too large for the states, memory or work allowed. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What ran out. */
  public enum Limit {
    STATES,
    MEMORY,
    WORK
  }

  private final Limit limit;

  public LimitException(Limit limit, String message) {
    super(message);
    this.limit = limit;
  }

  public Limit limit() {
    return limit;
  }
}
