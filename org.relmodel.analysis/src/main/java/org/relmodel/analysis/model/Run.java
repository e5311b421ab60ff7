package org.relmodel.analysis.model;

import java.util.Optional;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Span;

/** A part of a model that has answers of its own. */
public sealed interface Run {
  /** Gives the instance for one choice of values. */
  interface Instances {
    Outcome<Instance> at(Settings point, Demands demands, RunContext context);
  }

  /**
   * What an instance must have, beside what its {@link Purpose} needs.
   *
   * @param ownTime a usable mission time of its own
   * @param passes a cause for each pass of a DEATHIF in a loop
   */
  record Demands(boolean ownTime, boolean passes) {
    public static final Demands NONE = new Demands(false, false);
  }

  /** One system, at each value of a variable if it has one. */
  record OfSystem(Optional<SweptName> variable, Instances instances) implements Run {}

  /** The failure of any of the systems of the earlier runs, which are independent. */
  record AnyOfEarlier(Span place) implements Run {}
}
