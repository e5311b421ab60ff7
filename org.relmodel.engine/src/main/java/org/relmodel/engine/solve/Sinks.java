package org.relmodel.engine.solve;

import java.util.function.IntUnaryOperator;
import org.relmodel.engine.explore.Graph;

/**
 * Where the states of a graph come to an end in a chain.
 *
 * @param ofState a state's sink, or {@link Graph#ALIVE}
 * @param keepsSafeStates whether states that can reach no sink stay apart, or are merged
 */
record Sinks(int count, IntUnaryOperator ofState, boolean keepsSafeStates) {
  /** One for each cause of death. */
  static Sinks ofCauses(Graph graph) {
    return new Sinks(graph.causes().size(), graph::cause, false);
  }

  boolean takes(int state) {
    return ofState.applyAsInt(state) != Graph.ALIVE;
  }
}
