package org.relmodel.engine;

/** The model is sound, but too large for the states, memory or work allowed. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What ran out. */
  public enum Limit {
    /** The number of states that was allowed, or that the memory was taken to hold. */
    STATES,
    /** The heap. */
    MEMORY,
    /** A size that is a constant of the program. */
    SIZE,
    /** An amount of work that is such a constant. */
    WORK,
    /** What the method that was asked for can do; another may do more. */
    METHOD
  }

  private final Limit limit;
  private final String remark;

  public LimitException(Limit limit, String message) {
    this(limit, message, "");
  }

  /** The remark follows the message wherever there is room for it. */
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
