package org.relmodel.engine.solve;

import java.util.Locale;

/** The ways to solve a chain. */
public enum Method {
  /** Picks one of the others. */
  AUTO,
  RANDOMIZATION,
  ACCELERATED,
  SQUARING,
  KRYLOV;

  /** The name that users see and type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
