package org.relmodel.engine.simulation.network;

import java.util.List;
import org.relmodel.engine.model.Span;

/**
 * One unit of a network.
 *
 * @param types the one that it begins as, and then those that presets give it
 */
public record Unit(
    String name, Span span, List<Type> types, List<Input> inputs, List<Output> outputs) {
  /**
   * A type, as this unit has it.
   *
   * @param triggerCells the cells of its inputs that are not passive
   */
  public record Type(
      String name, List<Integer> triggerCells, List<FaultClass> faults, List<Action> behavior) {}

  /** An input and the cells of its link; it has none if it is tied to a constant. */
  public record Input(String name, List<Integer> cells, boolean isPassive) {}

  /**
   * An output, the cells of its link, and its delay, which may be drawn once for a whole mission.
   */
  public record Output(String name, List<Integer> cells, DelayExpression delay, boolean isOnce) {}

  /** Identical faults, whose count is in a cell. */
  public record FaultClass(
      int cell, DelayExpression occurs, DelayExpression lasts, int copies, int initially) {}
}
