package org.relmodel.engine.solve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.StartState;

/** Turns a state graph into the {@link Chain} that the solvers work on. */
final class ChainBuilder {
  private final StateGraph graph;
  private final Sinks sinks;
  private final DD[] rates;
  private final boolean[] positive;
  private final int[] order;
  private final List<Chain.Cycle> cycles;

  /** For each state of the graph, its state or sink in the chain. */
  private final int[] place;

  ChainBuilder(StateGraph graph, Sinks sinks, Monitor monitor) {
    this.sinks = sinks;
    this.graph = graph;
    rates = IntStream.range(0, graph.rateCount()).mapToObj(graph::rate).toArray(DD[]::new);
    positive = new boolean[rates.length];
    for (int index = 0; index < rates.length; index++) {
      if (!rates[index].isFinite()) {
        throw new IllegalArgumentException("only exponential transitions make a Markov chain");
      }
      positive[index] = !rates[index].isZero();
    }
    Components.Ordering ordering = Components.order(graph, sinks, positive, monitor);
    order = ordering.states;
    cycles = ordering.cycles;
    int safe = order.length + sinks.count();
    place = new int[graph.stateCount()];
    Arrays.setAll(
        place,
        state -> sinks.takes(state) ? order.length + sinks.ofState().applyAsInt(state) : safe);
    for (int index = 0; index < order.length; index++) {
      place[order[index]] = index;
    }
  }

  /** The graph's number for a state of the chain. */
  int origin(int state) {
    return order[state];
  }

  Chain build() {
    int[] rowStart = new int[order.length + 1];
    for (int row = 0; row < order.length; row++) {
      rowStart[row + 1] = rowStart[row] + countMoves(order[row]);
    }
    int[] target = new int[rowStart[order.length]];
    int[] rateIndex = new int[target.length];
    for (int row = 0; row < order.length; row++) {
      copyMoves(order[row], target, rateIndex, rowStart[row]);
    }
    int causes = sinks.count();
    double[] initial = new double[order.length + causes + 1];
    Map<Integer, Rational> exact = new HashMap<>();
    List<StartState> starts = graph.model().starts();
    for (int start = 0; start < starts.size(); start++) {
      exact.merge(place[start], starts.get(start).probability(), Rational::add);
    }
    exact.forEach((at, probability) -> initial[at] = probability.doubleValue());
    double[] shapes = IntStream.range(0, rates.length).mapToDouble(graph::shape).toArray();
    return new Chain(causes, rowStart, target, rateIndex, rates, shapes, initial, cycles);
  }

  private int countMoves(int state) {
    int moves = 0;
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      moves += isMove(state, at) ? 1 : 0;
    }
    return moves;
  }

  private void copyMoves(int state, int[] target, int[] rateIndex, int start) {
    int next = start;
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      if (isMove(state, at)) {
        int to = graph.target(at);
        target[next] = to < 0 ? order.length + ~to : place[to];
        rateIndex[next++] = graph.rateIndex(at);
      }
    }
  }

  private boolean isMove(int state, int transition) {
    return positive[graph.rateIndex(transition)] && graph.target(transition) != state;
  }
}
