package org.relmodel.engine.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A way to fail, whose probability is reported on its own.
 *
 * @param stages the names of the stages that are involved
 * @param pass present if the cause is a single pass of a DEATHIF in a loop
 */
public record Cause(String label, Span span, Kind kind, List<String> stages, Optional<Pass> pass) {
  /** How the system comes to fail. */
  public enum Kind {
    /** Too few modules are left. */
    EXHAUSTION,
    /** One fault is not handled. */
    SINGLE_FAULT,
    /** A second fault arrives before the first is handled, and the two are a critical pair. */
    CRITICAL_PAIR,
    /** Not a failure: the model is pruned here, so it is unknown whether the system fails. */
    PRUNED,
    /** The system reaches a state that has no transition. */
    DEAD_END,
    /** A failure that involves no stage. */
    OTHER;

    public boolean isCoverageFailure() {
      return this == SINGLE_FAULT || this == CRITICAL_PAIR;
    }
  }

  public Cause {
    stages = List.copyOf(stages);
  }

  public Cause(String label, Span span) {
    this(label, span, Kind.OTHER, List.of());
  }

  public Cause(String label, Span span, Kind kind, List<String> stages) {
    this(label, span, kind, stages, Optional.empty());
  }

  /** The cause to which states with no transition are attributed. */
  public static Cause deadEnd(Span span) {
    return new Cause("no way out", span, Kind.DEAD_END, List.of());
  }

  /** This cause, restricted to one pass of the loops around its statement. */
  public Cause in(Pass one) {
    return new Cause(label, span, kind, stages, Optional.of(one));
  }

  /**
   * The cause that combines all the passes of its statement; this cause, if it is not a single
   * pass.
   */
  public Cause whole() {
    return pass.isEmpty() ? this : new Cause(label, span, kind, stages);
  }

  /** The indices of some causes, in order, with the passes of each statement in one group. */
  public static List<List<Integer>> byStatement(List<Cause> causes) {
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    for (int at = 0; at < causes.size(); at++) {
      Cause cause = causes.get(at);
      groups
          .computeIfAbsent(cause.pass.isEmpty() ? at : cause.whole(), unused -> new ArrayList<>())
          .add(at);
    }
    return List.copyOf(groups.values());
  }
}
