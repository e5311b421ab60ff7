package org.relmodel.engine.chain;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;

/**
 * Finds the reachable states that can still be absorbed, and orders them by strongly connected
 * component. It is Tarjan's algorithm, with an explicit stack in place of recursion.
 */
public final class StronglyConnectedComponents {
  /**
   * The ordered states, and the range that each component of more than one state takes among them.
   */
  public static final class Ordering {
    public final int[] states;
    public final List<Chain.Component> components;

    private Ordering(int[] states, List<Chain.Component> cycles) {
      this.states = states;
      this.components = cycles;
    }
  }

  private static final int UNVISITED = 0;
  private static final int CLOSED = Integer.MAX_VALUE;

  private final Graph graph;
  private final StateSets absorbing;
  private final boolean[] positive;
  private final RunContext context;
  private final int[] visit;
  private final int[] lowLink;
  private final int[] nextTransition;
  private final boolean[] canBeAbsorbed;
  private final int[] path;
  private final int[] stack;
  private final int[] order;
  private final Deque<Chain.Component> cycles = new ArrayDeque<>();
  private int visits;
  private int depth;
  private int stackSize;
  private int orderStart;

  private StronglyConnectedComponents(
      Graph graph,
      StateSets absorbing,
      boolean keepsSafeStates,
      boolean[] positive,
      RunContext context) {
    this.graph = graph;
    this.absorbing = absorbing;
    this.positive = positive;
    this.context = context;
    int count = graph.stateCount();
    visit = new int[count];
    lowLink = new int[count];
    nextTransition = new int[count];
    canBeAbsorbed = new boolean[count];
    Arrays.fill(canBeAbsorbed, keepsSafeStates);
    path = new int[count];
    stack = new int[count];
    order = new int[count];
    orderStart = count;
  }

  /**
   * Orders the states: each component comes before those it leads to, and breadth first within a
   * component.
   *
   * @param roots how many of the first states to search from
   * @param keepsSafeStates whether to include the states that can reach no absorbing set
   * @param positive for each of the graph's rates, whether it is above zero
   */
  public static Ordering order(
      Graph graph,
      int roots,
      StateSets absorbing,
      boolean keepsSafeStates,
      boolean[] positive,
      RunContext context) {
    StronglyConnectedComponents search =
        new StronglyConnectedComponents(graph, absorbing, keepsSafeStates, positive, context);
    for (int start = 0; start < roots; start++) {
      if (!absorbing.contains(start) && search.visit[start] == UNVISITED) {
        search.searchFrom(start);
      }
    }
    int first = search.orderStart;
    return new Ordering(
        Arrays.copyOfRange(search.order, first, search.order.length),
        search.cycles.stream()
            .map(it -> new Chain.Component(it.start() - first, it.end() - first))
            .toList());
  }

  private void searchFrom(int root) {
    enter(root);
    while (depth > 0) {
      int state = path[depth - 1];
      int unvisited = nextUnvisitedTarget(state);
      if (unvisited >= 0) {
        enter(unvisited);
      } else {
        depth--;
        if (lowLink[state] == visit[state]) {
          close(state);
        }
      }
    }
  }

  private void enter(int state) {
    if (++visits % 4096 == 0) {
      context.checkCancelled();
    }
    visit[state] = visits;
    lowLink[state] = visits;
    nextTransition[state] = graph.firstTransition(state);
    path[depth++] = state;
    stack[stackSize++] = state;
  }

  /**
   * Updates a state from its visited targets, and returns its next unvisited target, or -1. After a
   * descent the scan resumes at the same transition.
   */
  private int nextUnvisitedTarget(int state) {
    int end = graph.endOfTransitions(state);
    for (int at = nextTransition[state]; at < end; at++) {
      int to = graph.target(at);
      if (!positive[graph.rateIndex(at)]) {
        continue;
      }
      if (to < 0 || absorbing.contains(to)) {
        canBeAbsorbed[state] = true;
      } else if (visit[to] == UNVISITED) {
        nextTransition[state] = at;
        return to;
      } else {
        lowLink[state] = Math.min(lowLink[state], lowLink[to]);
        canBeAbsorbed[state] |= canBeAbsorbed[to];
      }
    }
    return -1;
  }

  private void close(int root) {
    int end = orderStart;
    int member;
    do {
      member = stack[--stackSize];
      lowLink[member] = CLOSED;
      canBeAbsorbed[member] = canBeAbsorbed[root];
      if (canBeAbsorbed[root]) {
        order[--orderStart] = member;
      }
    } while (member != root);
    if (end - orderStart > 1) {
      Arrays.sort(order, orderStart, end);
      cycles.push(new Chain.Component(orderStart, end));
    }
  }
}
