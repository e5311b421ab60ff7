package org.relmodel.engine.paths;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relmodel.engine.graph.Graph;

/**
 * Tells which transitions of a graph are the same step but for symmetry, and which are the same
 * event in different states. It is not thread-safe.
 */
final class Steps {
  private final NamedGraph named;
  private final Graph graph;
  private final Map<Integer, List<List<Integer>>> byState = new HashMap<>();
  private final Map<Integer, List<Integer>> byTransition = new HashMap<>();
  private final Map<Object, Integer> events = new HashMap<>();

  Steps(NamedGraph named) {
    this.named = named;
    graph = named.graph();
  }

  /** The transitions of a state, with those that are symmetric to each other in one list. */
  List<List<Integer>> from(int state) {
    IntStream all = IntStream.range(graph.firstTransition(state), graph.endOfTransitions(state));
    return named.isLumped()
        ? byState.computeIfAbsent(state, unused -> grouped(state, all))
        : all.mapToObj(List::of).toList();
  }

  private List<List<Integer>> grouped(int state, IntStream transitions) {
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    transitions
        .filter(at -> !graph.timing(graph.rateIndex(at)).isZero())
        .forEach(
            at -> {
              List<Integer> group =
                  groups.computeIfAbsent(named.stepKey(state, at), unused -> new ArrayList<>());
              group.add(at);
              byTransition.put(at, group);
            });
    return List.copyOf(groups.values());
  }

  /** A transition that {@link #from} has returned, and those that are symmetric to it. */
  List<Integer> symmetricTo(int transition) {
    return byTransition.getOrDefault(transition, List.of(transition));
  }

  /** A number for the event that makes a transition. */
  int event(int transition) {
    return events.computeIfAbsent(named.eventKey(transition), unused -> events.size());
  }

  /** How many paths of the full graph a path stands for. */
  double images(SimplePath path) {
    return path.transitions().stream()
        .mapToDouble(it -> symmetricTo(it).size())
        .reduce(1, (one, other) -> one * other);
  }
}
