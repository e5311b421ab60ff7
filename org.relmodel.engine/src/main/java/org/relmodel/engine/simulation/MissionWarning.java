package org.relmodel.engine.simulation;

import org.relmodel.engine.model.Span;

/**
 * Something doubtful that a mission has met, and where: {@code in the state N=3}, or {@code at time
 * 5}.
 */
public record MissionWarning(Kind kind, Span span, String where) {
  /** What is doubtful. */
  public enum Kind {
    DEAD_END,
    DROPPED_TRANSITION,
    FAILED_ASSERTION,
    STOP_RUN
  }
}
