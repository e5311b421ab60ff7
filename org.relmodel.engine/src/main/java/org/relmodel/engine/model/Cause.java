package org.relmodel.engine.model;

import java.util.List;

/**
 * A way to fail, whose probability is reported on its own.
 *
 * @param stages the names of those that have a part in it
 */
public record Cause(String label, Span span, Kind kind, List<String> stages) {
  /** The label of the cause that states with no way out are charged to. */
  public static final String DEAD_END = "no way out";

  /** How the system comes to fail. */
  public enum Kind {
    /** Too few modules are left. */
    EXHAUSTION,
    /** One fault is not handled. */
    SINGLE_FAULT,
    /** Two faults meet before the first is handled. */
    CRITICAL_PAIR,
    /** No failure: the model is cut off here, so the system may have failed or not. */
    PRUNED,
    /** No stage has a part in it. */
    OTHER;

    public boolean isOfHandling() {
      return this == SINGLE_FAULT || this == CRITICAL_PAIR;
    }
  }

  public Cause {
    stages = List.copyOf(stages);
  }

  public Cause(String label, Span span) {
    this(label, span, Kind.OTHER, List.of());
  }
}
