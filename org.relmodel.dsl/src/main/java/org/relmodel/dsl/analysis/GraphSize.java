package org.relmodel.dsl.analysis;

import org.relmodel.engine.graph.Graph;

/** The counts of a full state graph. */
public record GraphSize(long states, long transitions, long deathStates) {

  public static GraphSize of(Graph graph) {
    return new GraphSize(graph.stateCount(), graph.transitionCount(), graph.deathStateCount());
  }

  GraphSize plus(GraphSize other) {
    return new GraphSize(
        states + other.states, transitions + other.transitions, deathStates + other.deathStates);
  }
}
