package org.relmodel.engine.chain;

import java.util.function.IntUnaryOperator;
import org.relmodel.engine.graph.Graph;

/**
 * Where the states of a graph come to an end in a chain.
 *
 * @param ofState a state's sink, or {@link Graph#ALIVE}
 * @param keepsSafeStates whether states that can reach no sink stay apart, or are merged
 */
public record AbsorbingSets(int count, IntUnaryOperator ofState, boolean keepsSafeStates) {
  /** One for each cause of death. */
  public static AbsorbingSets ofCauses(Graph graph) {
    return new AbsorbingSets(graph.causes().size(), graph::cause, false);
  }

  public boolean takes(int state) {
    return ofState.applyAsInt(state) != Graph.ALIVE;
  }
}
