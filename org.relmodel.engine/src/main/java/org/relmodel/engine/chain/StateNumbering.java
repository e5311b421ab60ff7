package org.relmodel.engine.chain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;

/**
 * Maps the states of a graph to indices, called places, in a solver's vectors. First come the
 * reachable states that can still be absorbed, by strongly connected component; then a sink for
 * each absorbing set; then one place for all the safe states, which can reach no such set.
 */
public final class StateNumbering {
  public final Graph graph;

  /** For each place before the sinks, its state. */
  public final int[] order;

  public final List<Chain.Component> components;
  public final int safe;

  /** For each of the graph's rates, whether it makes a transition possible. */
  public final boolean[] positive;

  private final List<Rational> starts;
  private final int[] place;

  StateNumbering(
      LabelledChain source, StateSets absorbing, boolean keepsSafeStates, RunContext context) {
    graph = source.graph();
    starts = source.starts();
    positive = new boolean[graph.rateCount()];
    IntStream.range(0, positive.length).forEach(at -> positive[at] = graph.timing(at).isPossible());
    StronglyConnectedComponents.Ordering ordering =
        StronglyConnectedComponents.order(
            graph, starts.size(), absorbing, keepsSafeStates, positive, context);
    order = ordering.states;
    components = ordering.components;
    safe = order.length + absorbing.count();
    place = new int[graph.stateCount()];
    Arrays.setAll(
        place,
        state ->
            absorbing.contains(state)
                ? order.length + absorbing.labelOf().applyAsInt(state)
                : safe);
    IntStream.range(0, order.length).forEach(at -> place[order[at]] = at);
  }

  public int placeOf(int state) {
    return place[state];
  }

  public int destination(int transition) {
    int to = graph.target(transition);
    return to < 0 ? order.length + ~to : place[to];
  }

  /** Whether a transition of a state is possible, and leads elsewhere. */
  public boolean isMove(int state, int transition) {
    return positive[graph.rateIndex(transition)] && graph.target(transition) != state;
  }

  /** The sinks that have probability at time 0, or that some possible transition leads to. */
  public BitSet reachableSinks() {
    BitSet places = new BitSet();
    IntStream.range(0, starts.size()).forEach(start -> places.set(place[start]));
    for (int state : order) {
      IntStream.range(graph.firstTransition(state), graph.endOfTransitions(state))
          .filter(at -> isMove(state, at))
          .forEach(at -> places.set(destination(at)));
    }
    return places.get(order.length, safe);
  }

  /** The distribution at time 0. */
  public double[] initial() {
    Map<Integer, Rational> exact = new HashMap<>();

    IntStream.range(0, starts.size())
        .forEach(at -> exact.merge(place[at], starts.get(at), Rational::add));
    double[] initial = new double[safe + 1];
    exact.forEach((at, probability) -> initial[at] = probability.doubleValue());
    return initial;
  }
}
