package org.relmodel.analysis.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/**
 * The information about an instance that needs its source text. A format implements the methods
 * that apply to it.
 */
public interface Origin {
  /** The numbers that a setting can replace. */
  default List<NamedConstant> constants() {
    return List.of();
  }

  /** The instance, ready to be solved, with one constant replaced. Empty if it cannot take that. */
  default Optional<Instance> with(String name, Rational value, RunContext context) {
    return Optional.empty();
  }

  /**
   * The instance with one cause for all the passes of each DEATHIF, if they are separate causes in
   * this one.
   */
  default Optional<Instance> withWholeCauses(RunContext context) {
    return Optional.empty();
  }

  /** Where its run begins, in a format that has statements for runs. */
  default Optional<Span> runPlace() {
    return Optional.empty();
  }

  /** The constants that nothing reads, with their places. */
  default Map<String, Span> unusedNames() {
    return Map.of();
  }

  /** The first place whose value would change if TIME had another. */
  default Optional<Span> readerOfTime(Rational other, RunContext context) {
    return Optional.empty();
  }

  default List<FaultType> faultTypes() {
    return List.of();
  }

  default List<DetectorShares> detections() {
    return List.of();
  }
}
