package org.relmodel.engine.solution;

import java.util.Locale;

/** How far an interval can be trusted. */
public enum Guarantee {
  /** Proved, rounding included. */
  BOUND,
  /** From a numerical error estimate. */
  ESTIMATE,
  /** A 99% confidence interval. */
  CONFIDENCE;

  /** The guarantee of a result that rests on this and on another: the weaker of the two. */
  public Guarantee and(Guarantee other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The name that users see. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
