package org.relmodel.engine.simulation;

import org.relmodel.engine.model.Span;

/**
 * A warning that a mission has raised, and where it did so: {@code in the state N=3}, or {@code at
 * time 5}.
 */
public record MissionWarning(Kind kind, Span span, String where) {
  /** The reason for the warning. */
  public enum Kind {
    DEAD_END,
    DROPPED_TRANSITION,
    FAILED_ASSERTION,
    STOP_RUN
  }
}
