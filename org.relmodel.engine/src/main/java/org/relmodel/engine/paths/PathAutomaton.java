package org.relmodel.engine.paths;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.ListedGraph;
import org.relmodel.engine.graph.TransitionList;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.solve.Solvers;

/**
 * Builds a graph whose states track the loop-erased path of a mission, for as long as that is a
 * prefix of one of some simple paths. Each group of those ends in a death state of its own, so the
 * solvers give its probability.
 *
 * <p>The paths form a prefix tree. Each node has its own copy of the states through which a mission
 * may return to it or to an ancestor. Where those are too many, the least likely are left out.
 */
final class PathAutomaton {
  private static final int MAX_STATES = 20_000;
  private static final int MAX_IN_A_DETOUR = 2000;

  /** A prefix that some paths share, with the node that each next transition leads to. */
  private static final class Node {
    final int number;
    final Map<Integer, Node> next = new HashMap<>();
    boolean isListed;
    boolean isCut;

    Node(int number) {
      this.number = number;
    }
  }

  private record Candidate(double probability, int state) {}

  private final Graph graph;
  private final RoughRates rates;
  private final Steps steps;
  private final int[] components;

  private final TransitionList list = new TransitionList();
  private final Map<Integer, Integer> timings = new HashMap<>();
  private final Map<Integer, Node> roots = new LinkedHashMap<>();
  private final BitSet cut = new BitSet();
  private final Span noSpan = new Span(0, 0);

  /**
   * The absorbing live state of a mission that has left all the paths. The lower numbers are the
   * groups' death states.
   */
  private final int offPath;

  private int count;

  /** Each path must have at least one transition. */
  PathAutomaton(
      Graph graph,
      RoughRates rates,
      Steps steps,
      List<List<SimplePath>> groups,
      RunContext context) {
    this.graph = graph;
    this.steps = steps;
    this.rates = rates;

    components = Solvers.components(graph, context);
    offPath = groups.size();
    count = offPath + 1;
    IntStream.range(0, count).forEach(number -> list.addState(number, noSpan));
    list.add(
        offPath, offPath, list.addTiming(new TransitionTiming.Hazard(DD.ONE, 1, false)), noSpan);
    IntStream.range(0, offPath)
        .forEach(group -> groups.get(group).forEach(it -> addToTree(it, group)));
    int maxDetourStates = Math.min(MAX_IN_A_DETOUR, MAX_STATES / (count - offPath));
    for (int group = 0; group < offPath; group++) {
      for (SimplePath path : groups.get(group)) {
        context.checkCancelled();
        addTransitions(path, group, maxDetourStates);
      }
    }
  }

  /** Its causes are the groups, in their order. */
  Graph graph() {
    Map<Integer, Rational> starts = new LinkedHashMap<>();
    List<Rational> probabilities = graph.starts();
    roots.forEach((state, root) -> starts.put(root.number, probabilities.get(state)));
    return new ListedGraph(list, starts, Set.of(), offPath);
  }

  /** Whether some loops were left out of a group's paths. */
  boolean isCut(int group) {
    return cut.get(group);
  }

  private void addToTree(SimplePath path, int group) {
    Node node = roots.computeIfAbsent(path.start(), unused -> new Node(count++));
    int last = path.transitions().size() - 1;
    for (int transition : path.transitions().subList(0, last)) {
      Node known = node.next.get(transition);
      node = known == null ? link(node, transition, new Node(count++)) : known;
    }
    link(node, path.transitions().get(last), new Node(group));
  }

  private Node link(Node parent, int transition, Node child) {
    steps.symmetricTo(transition).forEach(it -> parent.next.put(it, child));
    return child;
  }

  private void addTransitions(SimplePath path, int group, int maxDetourStates) {
    Map<Integer, Integer> ancestors = new HashMap<>();
    Node node = requireNonNull(roots.get(path.start()));
    int state = path.start();
    for (int transition : path.transitions()) {
      ancestors.put(state, node.number);
      if (!node.isListed) {
        node.isListed = true;
        list(node, state, ancestors, maxDetourStates);
      }
      cut.set(group, cut.get(group) || node.isCut);
      node = requireNonNull(node.next.get(transition));
      state = graph.target(transition);
    }
  }

  private void list(Node node, int state, Map<Integer, Integer> ancestors, int maxDetourStates) {
    Map<Integer, Integer> detour = detour(node, state, ancestors, maxDetourStates);
    IntUnaryOperator detourTarget =
        at ->
            ancestors.getOrDefault(
                graph.target(at), detour.getOrDefault(graph.target(at), offPath));
    copy(
        state,
        node.number,
        at -> node.next.containsKey(at) ? node.next.get(at).number : detourTarget.applyAsInt(at));
    detour.forEach((other, number) -> copy(other, number, detourTarget));
  }

  /**
   * The states of a node's strongly connected component that a detour may visit, the likeliest
   * first, with their numbers in the new graph.
   */
  private Map<Integer, Integer> detour(
      Node node, int head, Map<Integer, Integer> ancestors, int maxDetourStates) {
    Map<Integer, Integer> detour = new LinkedHashMap<>();
    Queue<Candidate> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble((Candidate it) -> -it.probability)
                .thenComparingInt(Candidate::state));
    queue.add(new Candidate(1, head));
    while (!queue.isEmpty() && components[head] != Solvers.NO_COMPONENT && !node.isCut) {
      Candidate candidate = queue.remove();
      if (candidate.state != head && detour.containsKey(candidate.state)) {
        continue;
      } else if (candidate.state != head) {
        node.isCut = detour.size() >= maxDetourStates;
        detour.put(candidate.state, count++);
      }
      for (int at = graph.firstTransition(candidate.state);
          at < graph.endOfTransitions(candidate.state);
          at++) {
        int target = graph.target(at);
        boolean isOnward = candidate.state == head && node.next.containsKey(at);
        if (target >= 0
            && components[target] == components[head]
            && !isOnward
            && !ancestors.containsKey(target)) {
          queue.add(
              new Candidate(
                  candidate.probability
                      * rates.of(candidate.state, at)
                      / rates.exit(candidate.state),
                  target));
        }
      }
    }
    return detour;
  }

  private void copy(int state, int number, IntUnaryOperator targetOf) {
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      int timing =
          timings.computeIfAbsent(graph.rateIndex(at), it -> list.addTiming(graph.timing(it)));
      list.add(number, targetOf.applyAsInt(at), timing, graph.place(at));
    }
  }
}
