package org.relmodel.engine.reduction;

import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.reduction.symmetry.Symmetry;

/**
 * The reductions that were used in place of a model's full graph.
 *
 * @param parts how many independent parts were solved; 1 for the whole at once
 */
public record Reduction(Symmetry symmetry, int parts, Pruning pruning) {
  public static final Reduction NONE = new Reduction(Symmetry.NONE, 1, Pruning.NONE);

  /**
   * Whether unlikely states were left out, with their probability counted only in the upper bound.
   */
  public enum Pruning {
    NONE,
    /** States were left out, with no more probability than the tolerance allows. */
    ENOUGH,
    /**
     * More was left out than the tolerance allows, because the search reached its limit of states
     * or memory.
     */
    OUT_OF_ROOM,
    OUT_OF_TIME;

    public boolean missedTolerance() {
      return this == OUT_OF_ROOM || this == OUT_OF_TIME;
    }
  }

  /** The reduction of a solution on one graph that leaves nothing out. */
  public static Reduction of(Graph graph) {
    return graph instanceof StateGraph rules
        ? new Reduction(rules.symmetry(), 1, Pruning.NONE)
        : NONE;
  }
}
