package org.relmodel.engine.paths;

import java.util.stream.IntStream;
import org.relmodel.engine.graph.Graph;

/**
 * Rough rates, in units of one over the mission time, by which a search tells likely transitions
 * from rare ones.
 */
final class RoughRates {
  /**
   * The rate of an exponential delay that stands for the end of the mission. With 2, the
   * probability of a path of up to four slow transitions is right within a factor of two.
   */
  static final double MISSION_END_RATE = 2;

  private final Graph graph;
  private final double[] byRate;
  private final double[] exits;

  RoughRates(Graph graph, double horizon) {
    this.graph = graph;
    byRate =
        IntStream.range(0, graph.rateCount())
            .mapToDouble(at -> graph.timing(at).roughRatePerMission(horizon))
            .toArray();
    exits = new double[graph.stateCount()];
  }

  /** The rate of a transition; 0 for a self transition. */
  double of(int source, int transition) {
    return graph.target(transition) == source ? 0 : byRate[graph.rateIndex(transition)];
  }

  double exit(int state) {
    if (exits[state] == 0) {
      exits[state] = exitAvoiding(state, state);
    }
    return exits[state];
  }

  /**
   * The rate of leaving a state for longer than a visit to one neighbour. Its parent on a path does
   * not count as one.
   */
  double escape(int state, int parent) {
    double escape = MISSION_END_RATE;
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      int next = graph.target(at);
      escape +=
          of(state, at) * (next < 0 || next == parent ? 1 : exitAvoiding(next, state) / exit(next));
    }
    return escape;
  }

  private double exitAvoiding(int state, int other) {
    double exit = MISSION_END_RATE;
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      exit += graph.target(at) == other ? 0 : of(state, at);
    }
    return exit;
  }
}
