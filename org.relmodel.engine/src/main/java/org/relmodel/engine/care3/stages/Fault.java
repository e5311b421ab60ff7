package org.relmodel.engine.care3.stages;

import java.util.Optional;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;
import org.relmodel.engine.model.Span;

/**
 * A category of fault in a stage. Its cumulative hazard in one module is rate·t^shape.
 *
 * @param type empty if the module is removed at once
 */
public record Fault(Optional<FaultType> type, Parameter rate, Rational shape, Span span) {
  public boolean isWeibull() {
    return !shape.equals(Rational.ONE);
  }

  /** Whether it is transient, so that its module counts as working until it is removed. */
  public boolean isTransient() {
    return type.filter(FaultType::isTransient).isPresent();
  }
}
