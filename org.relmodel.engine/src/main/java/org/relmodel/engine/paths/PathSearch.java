package org.relmodel.engine.paths;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;

/**
 * Finds likely routes by Dijkstra's method on rough {@link RoughRates}, with each state taken up
 * several times.
 */
final class PathSearch {
  /** Beyond so many steps the search hurries, and takes each state up only once. */
  private static final long PATIENCE = 5_000_000;

  /** A cause this much less likely than the likeliest route gets no route of its own. */
  private static final double FARTHEST = Math.log(1e-4);

  /** The end of a route so far. Its chance is a logarithm. */
  private record Tip(double chance, long order, int state, int transition, @Nullable Tip before) {}

  private final NamedGraph terrain;
  private final Graph graph;
  private final RoughRates speeds;
  private final int wanted;
  private final int[] visits;
  private final Queue<Tip> open =
      new PriorityQueue<>(
          Comparator.comparingDouble((Tip it) -> -it.chance).thenComparingLong(Tip::order));
  private long work;

  PathSearch(NamedGraph terrain, RoughRates speeds, int wanted) {
    this.terrain = terrain;
    this.speeds = speeds;
    this.wanted = wanted;
    graph = terrain.graph();
    visits = new int[graph.stateCount()];
  }

  /**
   * As many as are wanted; and then, up to as many again, the first of each cause that has none
   * yet.
   */
  List<SimplePath> run(RunContext context) {
    List<Rational> starts = graph.starts();
    IntStream.range(0, starts.size())
        .forEach(at -> offer(Math.log(starts.get(at).doubleValue()), at, -1, null));
    List<SimplePath> routes = new ArrayList<>();
    Set<Cause> seen = new HashSet<>();
    double least = Double.NEGATIVE_INFINITY;
    while (!open.isEmpty()
        && routes.size() < 2 * wanted
        && (routes.size() < wanted || open.element().chance > least)) {
      context.checkCancelled();
      Tip tip = open.remove();
      if (tip.state >= 0 && !graph.isDead(tip.state)) {
        extend(tip, routes.size() < wanted && work < PATIENCE ? wanted : 1);
        continue;
      }
      Cause cause =
          (tip.before == null
                  ? terrain.death(tip.state)
                  : terrain.end(tip.before.state, tip.transition))
              .orElseThrow();
      if (cause.kind() != Cause.Kind.PRUNED && (seen.add(cause) || routes.size() < wanted)) {
        least = routes.isEmpty() ? tip.chance + FARTHEST : least;
        routes.add(route(tip, cause));
      }
    }
    return routes;
  }

  private void extend(Tip tip, int mostVisits) {
    if (visits[tip.state] >= mostVisits || (visits[tip.state] > 0 && comesBack(tip))) {
      return;
    }
    visits[tip.state]++;
    double escape =
        Math.log(speeds.escape(tip.state, tip.before == null ? tip.state : tip.before.state));
    for (int at = graph.firstTransition(tip.state); at < graph.endOfTransitions(tip.state); at++) {
      int target = graph.target(at);
      if (target < 0 || visits[target] < mostVisits) {
        offer(tip.chance + Math.log(speeds.of(tip.state, at)) - escape, target, at, tip);
      }
    }
  }

  private void offer(double chance, int state, int transition, @Nullable Tip before) {
    work += 10;
    if (chance > Double.NEGATIVE_INFINITY) {
      open.add(new Tip(chance, work, state, transition, before));
    }
  }

  private boolean comesBack(Tip tip) {
    for (Tip earlier = tip.before; earlier != null; earlier = earlier.before) {
      work++;
      if (earlier.state == tip.state) {
        return true;
      }
    }
    return false;
  }

  private static SimplePath route(Tip end, Cause cause) {
    Deque<Integer> transitions = new ArrayDeque<>();
    Tip tip = end;
    for (; tip.before != null; tip = tip.before) {
      transitions.push(tip.transition);
    }
    return new SimplePath(tip.state, List.copyOf(transitions), cause);
  }
}
