package org.relmodel.engine.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A way to fail, whose probability is reported on its own.
 *
 * @param stages the names of those that have a part in it
 * @param pass if it is only one pass of a DEATHIF in a loop
 */
public record Cause(String label, Span span, Kind kind, List<String> stages, Optional<Pass> pass) {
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
    /** It comes to a state with no way out. */
    DEAD_END,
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

  public Cause(String label, Span span, Kind kind, List<String> stages) {
    this(label, span, kind, stages, Optional.empty());
  }

  /** The cause that states with no way out are charged to. */
  public static Cause deadEnd(Span span) {
    return new Cause("no way out", span, Kind.DEAD_END, List.of());
  }

  /** The part of this cause that one pass of its loops has. */
  public Cause in(Pass one) {
    return new Cause(label, span, kind, stages, Optional.of(one));
  }

  /** The cause that all the passes of its statement make together; itself, if it is no pass. */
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
