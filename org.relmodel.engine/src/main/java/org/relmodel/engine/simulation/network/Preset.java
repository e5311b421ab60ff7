package org.relmodel.engine.simulation.network;

import java.util.List;
import org.relmodel.engine.model.Span;

/** Something that happens at the same time in every mission. Units are given by their index. */
public record Preset(double time, Effect effect, Span span) {
  /** What happens. */
  public sealed interface Effect {}

  /** Some cells of a link take values. */
  public record SetLink(List<Integer> cells, List<Double> values) implements Effect {}

  /** Sets the number of active copies of a fault. */
  public record SetFault(int unit, int cell, int count) implements Effect {}

  /** A unit takes another of its types. */
  public record SetType(int unit, int type) implements Effect {}

  /** The mission ends, survived. */
  public record End() implements Effect {}
}
