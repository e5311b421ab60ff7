package org.relmodel.engine.model;

import org.relmodel.engine.expr.Interval;

/** One number in a state: a scalar variable, or one element of an array, such as {@code NP[2]}. */
public record Slot(String name, Interval range) {
  /**
   * The widest range allowed. The margin lets a value just outside the range be detected without
   * overflow.
   */
  public static final Interval WIDEST = new Interval(-(1L << 62), 1L << 62);

  public Slot {
    if (!WIDEST.contains(range)) {
      throw new IllegalArgumentException(name + " has too wide a range: " + range);
    }
  }
}
