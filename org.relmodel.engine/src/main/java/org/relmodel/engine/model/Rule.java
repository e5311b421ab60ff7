package org.relmodel.engine.model;

import java.util.List;

/**
 * Makes one transition from each live state in which all its guards hold. The guards are tested in
 * order, so each may rely on those before it. Of two updates to one slot, the later counts.
 */
public record Rule(List<Condition> guards, List<Update> updates, Timing timing, Span span) {
  public Rule {
    guards = List.copyOf(guards);
    updates = List.copyOf(updates);
  }
}
