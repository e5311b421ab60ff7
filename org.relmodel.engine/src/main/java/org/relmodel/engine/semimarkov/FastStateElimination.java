package org.relmodel.engine.semimarkov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.StateNumbering;
import org.relmodel.engine.chain.StateSets;
import org.relmodel.engine.chain.StronglyConnectedComponents;
import org.relmodel.engine.graph.Graph;

/**
 * The paths through the fast states, with every cycle among them summed in closed form by state
 * elimination. What is left is acyclic, so one pass in order moves all probability out of the fast
 * states.
 */
final class FastStateElimination {
  /** A few seconds of work on the cycles. */
  private static final long MAX_PRODUCTS = 30_000_000;

  /** The paths out of one state. */
  private static final class Row {
    final int source;
    final int[] targets;
    final FastPaths[] paths;

    int size;

    Row(int source, int capacity) {
      this.source = source;
      targets = new int[capacity];
      paths = new FastPaths[capacity];
    }

    void add(int target, FastPaths path) {
      targets[size] = target;
      paths[size++] = path;
    }
  }

  private final StateNumbering numbering;
  private final RunContext context;
  private final List<Row> rows = new ArrayList<>();

  /** For each place, the index of its row; or -1 while it has none. */
  private final int[] rowOf;

  private long products;

  /**
   * Eliminates the states of each strongly connected component one after another.
   *
   * @throws LimitException if the elimination needs too much work
   */
  FastStateElimination(StateNumbering numbering, IntPredicate isFast, RunContext context) {
    this.numbering = numbering;
    this.context = context;
    rowOf = new int[numbering.safe + 1];
    Arrays.fill(rowOf, -1);
    Graph graph = numbering.graph;
    StateSets others = StateSets.single(state -> !isFast.test(numbering.placeOf(state)));
    StronglyConnectedComponents.Ordering ordering =
        StronglyConnectedComponents.order(
            graph, graph.stateCount(), others, true, numbering.positive, context);
    int[] states = ordering.states;
    // The states furthest from the start have the fewest exits, and so cause the least fill-in.
    ordering.components.forEach(component -> reverse(states, component));
    Arrays.stream(states).forEach(this::eliminate);
  }

  private static void reverse(int[] states, Chain.Component component) {
    int[] members = Arrays.copyOfRange(states, component.start(), component.end());
    IntStream.range(0, members.length)
        .forEach(at -> states[component.end() - 1 - at] = members[at]);
  }

  private void eliminate(int state) {
    context.checkCancelled();
    Graph graph = numbering.graph;
    Row row =
        new Row(
            numbering.placeOf(state), graph.endOfTransitions(state) - graph.firstTransition(state));
    new HoldingTime(graph, state)
        .forEachExit((path, transition) -> row.add(numbering.destination(transition), path));
    boolean loops = false;
    for (int at = 0; at < row.size; at++) {
      loops |= row.targets[at] == row.source || rowOf[row.targets[at]] >= 0;
    }
    Row forward = loops ? withoutLoops(row) : row;
    rowOf[row.source] = rows.size();
    rows.add(forward);
  }

  /**
   * The row with its paths to eliminated states, and to itself, replaced by paths to where those
   * lead.
   */
  private Row withoutLoops(Row row) {
    Map<Integer, FastPaths> exits = new HashMap<>();
    NavigableMap<Integer, FastPaths> backward = new TreeMap<>();
    ObjIntConsumer<FastPaths> add =
        (path, to) ->
            (rowOf[to] < 0 ? exits : backward)
                .merge(rowOf[to] < 0 ? to : rowOf[to], path, FastPaths::or);
    IntStream.range(0, row.size).forEach(at -> add.accept(row.paths[at], row.targets[at]));
    while (!backward.isEmpty()) {
      Map.Entry<Integer, FastPaths> step = backward.pollFirstEntry();
      Row bypassed = rows.get(step.getKey());
      countWork(bypassed.size);
      for (int at = 0; at < bypassed.size; at++) {
        add.accept(step.getValue().then(bypassed.paths[at]), bypassed.targets[at]);
      }
    }
    FastPaths loop = exits.remove(row.source);
    if (loop != null) {
      double escape = exits.values().stream().mapToDouble(FastPaths::value).sum();
      exits.replaceAll((to, path) -> path.after(loop, escape));
    }
    Row forward = new Row(row.source, exits.size());
    exits.forEach(forward::add);
    return forward;
  }

  private void countWork(int more) {
    products += more;
    if (products > MAX_PRODUCTS) {
      throw new LimitException(
          LimitException.Limit.WORK,
          "the loops among the recoveries are too entangled for White's bounds");
    }
  }

  /**
   * The number of entries in all rows: the work of one pass, and a bound on the terms in any of its
   * sums.
   */
  long size() {
    return rows.stream().mapToLong(row -> row.size).sum();
  }

  /** Moves all the probability in the fast states on to slow states and sinks. */
  void empty(PathMasses masses) {
    for (Row row : rows) {
      if (masses.holds(row.source)) {
        FastPaths held = masses.take(row.source);
        for (int at = 0; at < row.size; at++) {
          masses.add(row.targets[at], held, row.paths[at]);
        }
      }
    }
  }
}
