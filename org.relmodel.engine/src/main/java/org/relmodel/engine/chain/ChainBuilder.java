package org.relmodel.engine.chain;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;

/** Turns a graph into the {@link Chain} that the solvers work on. */
public final class ChainBuilder {
  private final Graph graph;
  private final AbsorbingSets sinks;
  private final StateNumbering numbering;

  public ChainBuilder(Graph graph, AbsorbingSets sinks, RunContext context) {
    this.sinks = sinks;
    this.graph = graph;
    numbering = new StateNumbering(graph, sinks, context);
  }

  /** The graph's number for a state of the chain. */
  public int origin(int state) {
    return numbering.order[state];
  }

  /** The place in the chain's vectors of one of the graph's states. */
  public int placeOf(int state) {
    return numbering.placeOf(state);
  }

  public BitSet reachableSinks() {
    return numbering.reachableSinks();
  }

  public Chain build() {
    if (graph.isSemiMarkov()) {
      throw new IllegalArgumentException("a recovery given by its moments makes no Markov chain");
    }
    return build(TransitionTiming.Hazard.class::cast);
  }

  /** With a hazard in place of each pace. */
  public Chain build(Function<TransitionTiming, TransitionTiming.Hazard> standIn) {
    int size = numbering.order.length;
    int[] rowStart = new int[size + 1];
    for (int row = 0; row < size; row++) {
      rowStart[row + 1] = rowStart[row] + countMoves(origin(row));
    }
    int[] target = new int[rowStart[size]];
    int[] rateIndex = new int[target.length];
    for (int row = 0; row < size; row++) {
      copyMoves(origin(row), target, rateIndex, rowStart[row]);
    }
    List<TransitionTiming.Hazard> hazards =
        IntStream.range(0, graph.rateCount()).mapToObj(graph::pace).map(standIn).toList();
    return new Chain(
        sinks.count(),
        rowStart,
        target,
        rateIndex,
        hazards.stream().map(TransitionTiming.Hazard::rate).toArray(DD[]::new),
        hazards.stream().mapToDouble(TransitionTiming.Hazard::shape).toArray(),
        numbering.initial(),
        numbering.cycles);
  }

  private int countMoves(int state) {
    int moves = 0;
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      moves += numbering.isMove(state, at) ? 1 : 0;
    }
    return moves;
  }

  private void copyMoves(int state, int[] target, int[] rateIndex, int start) {
    int next = start;
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      if (numbering.isMove(state, at)) {
        target[next] = numbering.destination(at);
        rateIndex[next++] = graph.rateIndex(at);
      }
    }
  }
}
