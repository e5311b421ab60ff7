package org.relmodel.engine.care3.stages;

import java.util.List;
import org.relmodel.engine.model.Span;

/** Places of which every two form a critical pair. */
public record CriticalSet(List<Places> members, Span span) {
  /** A range of places, counted from 1, in the stage with the given index. */
  public record Places(int stage, int first, int last) {}

  public CriticalSet {
    members = List.copyOf(members);
  }
}
