package org.relmodel.engine;

/** The model is valid, but too large for the states, memory or work allowed. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What ran out. */
  public enum Limit {
    /** The number of states that was allowed, or that the memory was taken to hold. */
    STATES,
    /** The heap. */
    MEMORY,
    /** A fixed limit of the program on size. */
    SIZE,
    /** A fixed limit of the program on work. */
    WORK,
    /** A limit of the method that was asked for; another method may succeed. */
    METHOD
  }

  private final Limit limit;
  private final String remark;

  public LimitException(Limit limit, String message) {
    this(limit, message, "");
  }

  /** The remark is appended to the message, except where only a brief message is shown. */
  public LimitException(Limit limit, String message, String remark) {
    super(message);
    this.limit = limit;
    this.remark = remark;
  }

  public String remark() {
    return remark;
  }

  public Limit limit() {
    return limit;
  }
}
