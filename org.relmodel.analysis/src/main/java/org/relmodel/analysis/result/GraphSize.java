package org.relmodel.analysis.result;

import org.relmodel.engine.graph.Graph;

/** The counts of a full state graph. */
public record GraphSize(long states, long transitions, long deathStates) implements Result {
  public static final GraphSize NONE = new GraphSize(0, 0, 0);

  public static GraphSize of(Graph graph) {
    return new GraphSize(graph.stateCount(), graph.transitionCount(), graph.deathStateCount());
  }

  public GraphSize plus(GraphSize other) {
    return new GraphSize(
        states + other.states, transitions + other.transitions, deathStates + other.deathStates);
  }
}
