package org.relmodel.engine.chain;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;

/**
 * A {@link LabelledChain} in which some sets have been made absorbing. It builds the compressed
 * {@link Chain} that the solvers take, and maps between that chain's states and the graph's.
 */
public final class Absorption {
  private final LabelledChain source;
  private final Graph graph;
  private final StateSets absorbing;
  private final StateNumbering numbering;

  Absorption(
      LabelledChain source, StateSets absorbing, boolean keepsSafeStates, RunContext context) {
    this.source = source;
    this.absorbing = absorbing;
    graph = source.graph();
    numbering = new StateNumbering(source, absorbing, keepsSafeStates, context);
  }

  /** The order of the states, for the semi-Markov methods, which read the graph itself. */
  public StateNumbering numbering() {
    return numbering;
  }

  /** What a state of the compressed chain earns in each unit of time. */
  public double reward(int state) {
    return source.reward().applyAsDouble(origin(state));
  }

  /** The graph's number for a state of the compressed chain. */
  public int origin(int state) {
    return numbering.order[state];
  }

  /** The index, in the compressed chain's vectors, of a state of the graph. */
  public int placeOf(int state) {
    return numbering.placeOf(state);
  }

  public BitSet reachableSinks() {
    return numbering.reachableSinks();
  }

  public Chain chain() {
    if (graph.isSemiMarkov()) {
      throw new IllegalArgumentException("a recovery given by its moments makes no Markov chain");
    }
    return chain(TransitionTiming.Hazard.class::cast);
  }

  /** The compressed chain in which each timing is replaced by a hazard. */
  public Chain chain(Function<TransitionTiming, TransitionTiming.Hazard> toHazard) {
    int size = numbering.order.length;
    int[] rowStart = new int[size + 1];
    for (int row = 0; row < size; row++) {
      rowStart[row + 1] = rowStart[row] + countTransitions(origin(row));
    }
    int[] target = new int[rowStart[size]];
    int[] rateIndex = new int[target.length];
    for (int row = 0; row < size; row++) {
      copyTransitions(origin(row), target, rateIndex, rowStart[row]);
    }
    List<TransitionTiming.Hazard> hazards =
        IntStream.range(0, graph.rateCount()).mapToObj(graph::timing).map(toHazard).toList();
    return new Chain(
        absorbing.count(),
        rowStart,
        target,
        rateIndex,
        hazards.stream().map(TransitionTiming.Hazard::rate).toArray(DD[]::new),
        hazards.stream().mapToDouble(TransitionTiming.Hazard::shape).toArray(),
        numbering.initial(),
        numbering.components);
  }

  private int countTransitions(int state) {
    int count = 0;
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      count += numbering.isMove(state, at) ? 1 : 0;
    }
    return count;
  }

  private void copyTransitions(int state, int[] target, int[] rateIndex, int start) {
    int next = start;
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      if (numbering.isMove(state, at)) {
        target[next] = numbering.destination(at);
        rateIndex[next++] = graph.rateIndex(at);
      }
    }
  }
}
