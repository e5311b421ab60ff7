package org.relmodel.engine.solution;

import java.util.Locale;

/** How far an interval can be trusted. */
public enum Guarantee {
  /** Proved, rounding included. */
  BOUND,
  /** From a numerical error estimate. */
  ESTIMATE,
  /** It holds the true value in 99 runs of 100. */
  CONFIDENCE;

  /** The name that users see. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
