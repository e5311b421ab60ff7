package org.relmodel.engine.expr;

/** The whole numbers from {@code low} to {@code high}, both included. */
public record Interval(long low, long high) {
  public Interval {
    if (low > high) {
      throw new IllegalArgumentException("empty interval " + low + ".." + high);
    }
  }

  public boolean contains(long value) {
    return low <= value && value <= high;
  }

  public boolean contains(Interval other) {
    return contains(other.low) && contains(other.high);
  }

  /** The least interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  @Override
  public String toString() {
    return low + ".." + high;
  }
}
