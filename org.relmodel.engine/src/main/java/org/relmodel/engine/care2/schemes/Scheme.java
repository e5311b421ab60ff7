package org.relmodel.engine.care2.schemes;

import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/**
 * A part of a system in CARE II's terms. An uncovered fault fails this part, rather than the whole
 * system.
 */
public sealed interface Scheme permits Redundancy, DualMode {
  String name();

  Span span();

  /** Whether the system fails as soon as this does. */
  boolean isInSeries();

  Scheme inSeries();

  /** Whether anything but exhaustion can fail it. */
  boolean canFailUncovered();

  /** The rate of the simplex unit that it is compared with. */
  Rational unitRate();

  /**
   * The number of its flag slots: one for failed, and for a dual-mode group another for degraded.
   */
  int flags();
}
