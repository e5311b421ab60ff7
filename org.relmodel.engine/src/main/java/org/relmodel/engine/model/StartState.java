package org.relmodel.engine.model;

import java.util.List;
import org.relmodel.engine.expr.Rational;

/** A state that the system may be in at time 0, with a value for each slot. */
public record StartState(List<Long> values, Rational probability) {
  public StartState {
    values = List.copyOf(values);
  }

  public long[] toArray() {
    return values.stream().mapToLong(Long::longValue).toArray();
  }
}
