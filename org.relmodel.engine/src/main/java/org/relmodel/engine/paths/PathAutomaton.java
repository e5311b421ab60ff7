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
 * Makes a graph that follows a mission and remembers its path with the loops erased, for as long as
 * that may still become one of some routes. Each route ends in a death of its own, so the solvers
 * give its probability.
 *
 * <p>The routes form a tree. Each node has its own copy of the states through which a mission may
 * come back to it or to a node before it. Where those are too many, the least likely are left out.
 */
final class PathAutomaton {
  private static final int MAX_STATES = 20_000;
  private static final int MAX_IN_A_DETOUR = 2000;

  /** A beginning that some routes share, with the numbers that its transitions lead to. */
  private static final class Node {
    final int number;
    final Map<Integer, Node> next = new HashMap<>();
    boolean isListed;
    boolean isCut;

    Node(int number) {
      this.number = number;
    }
  }

  private record Lead(double chance, int state) {}

  private final Graph graph;
  private final RoughRates speeds;
  private final int[] loops;
  private final List<SimplePath> routes;
  private final TransitionList list = new TransitionList();
  private final Map<Integer, Integer> paces = new HashMap<>();
  private final Map<Integer, Node> roots = new LinkedHashMap<>();
  private final BitSet cut = new BitSet();
  private final Span nowhere = new Span(0, 0);

  /**
   * Where a mission rests once it is on none of the routes. The numbers before it are their deaths.
   */
  private final int astray;

  private int count;

  /** Each route must have a step. */
  PathAutomaton(Graph graph, RoughRates speeds, List<SimplePath> routes, RunContext context) {
    this.graph = graph;
    this.speeds = speeds;
    this.routes = routes;
    loops = Solvers.loops(graph, context);
    astray = routes.size();
    count = astray + 1;
    IntStream.range(0, count).forEach(number -> list.mention(number, nowhere));
    list.add(astray, astray, list.addPace(new TransitionTiming.Hazard(DD.ONE, 1, false)), nowhere);
    IntStream.range(0, routes.size()).forEach(this::plant);
    int room = Math.min(MAX_IN_A_DETOUR, MAX_STATES / (count - astray));
    for (int route = 0; route < routes.size(); route++) {
      context.checkCancelled();
      follow(route, room);
    }
  }

  /** Its causes are the routes, in their order. */
  Graph graph() {
    Map<Integer, Rational> starts = new LinkedHashMap<>();
    List<Rational> chances = graph.starts();
    roots.forEach((state, root) -> starts.put(root.number, chances.get(state)));
    return new ListedGraph(list, starts, Set.of());
  }

  /** Whether some of a route's loops were left out. */
  boolean isCut(int route) {
    return cut.get(route);
  }

  private void plant(int index) {
    SimplePath route = routes.get(index);
    Node node = roots.computeIfAbsent(route.start(), unused -> new Node(count++));
    int last = route.transitions().size() - 1;
    for (int transition : route.transitions().subList(0, last)) {
      node = node.next.computeIfAbsent(transition, unused -> new Node(count++));
    }
    node.next.put(route.transitions().get(last), new Node(index));
  }

  private void follow(int index, int room) {
    SimplePath route = routes.get(index);
    Map<Integer, Integer> behind = new HashMap<>();
    Node node = requireNonNull(roots.get(route.start()));
    int state = route.start();
    for (int transition : route.transitions()) {
      behind.put(state, node.number);
      if (!node.isListed) {
        node.isListed = true;
        list(node, state, behind, room);
      }
      cut.set(index, cut.get(index) || node.isCut);
      node = requireNonNull(node.next.get(transition));
      state = graph.target(transition);
    }
  }

  private void list(Node node, int state, Map<Integer, Integer> behind, int room) {
    Map<Integer, Integer> detour = detour(node, state, behind, room);
    IntUnaryOperator aside =
        at -> behind.getOrDefault(graph.target(at), detour.getOrDefault(graph.target(at), astray));
    copy(
        state,
        node.number,
        at -> node.next.containsKey(at) ? node.next.get(at).number : aside.applyAsInt(at));
    detour.forEach((other, number) -> copy(other, number, aside));
  }

  /**
   * The states of a node's loop that a mission may stray to, the likeliest first, with their
   * numbers.
   */
  private Map<Integer, Integer> detour(
      Node node, int head, Map<Integer, Integer> behind, int room) {
    Map<Integer, Integer> detour = new LinkedHashMap<>();
    Queue<Lead> leads =
        new PriorityQueue<>(
            Comparator.comparingDouble((Lead it) -> -it.chance).thenComparingInt(Lead::state));
    leads.add(new Lead(1, head));
    while (!leads.isEmpty() && loops[head] != Solvers.NO_LOOP && !node.isCut) {
      Lead lead = leads.remove();
      if (lead.state != head && detour.containsKey(lead.state)) {
        continue;
      } else if (lead.state != head) {
        node.isCut = detour.size() >= room;
        detour.put(lead.state, count++);
      }
      for (int at = graph.firstTransition(lead.state);
          at < graph.endOfTransitions(lead.state);
          at++) {
        int target = graph.target(at);
        boolean isOnward = lead.state == head && node.next.containsKey(at);
        if (target >= 0
            && loops[target] == loops[head]
            && !isOnward
            && !behind.containsKey(target)) {
          leads.add(
              new Lead(lead.chance * speeds.of(lead.state, at) / speeds.exit(lead.state), target));
        }
      }
    }
    return detour;
  }

  private void copy(int state, int number, IntUnaryOperator targetOf) {
    for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
      int pace = paces.computeIfAbsent(graph.rateIndex(at), it -> list.addPace(graph.pace(it)));
      list.add(number, targetOf.applyAsInt(at), pace, graph.place(at));
    }
  }
}
