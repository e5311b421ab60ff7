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
 * Finds likely simple paths to failure by Dijkstra's algorithm on {@link RoughRates}. Each state
 * may be expanded several times, to find more than the best path.
 */
final class PathSearch {
  /** After this much work the search expands each state only once. */
  private static final long MAX_THOROUGH_WORK = 5_000_000;

  /**
   * The logarithm of a ratio: a cause that is this much less likely than the likeliest path gets no
   * path of its own.
   */
  private static final double MIN_LOG_RATIO = Math.log(1e-4);

  /** The last step of a partial path, with the logarithm of the path's probability. */
  private record PartialPath(
      double logProbability, long order, int state, int transition, @Nullable PartialPath before) {}

  private final NamedGraph named;
  private final Graph graph;
  private final RoughRates rates;
  private final int wanted;
  private final int[] visits;
  private final Queue<PartialPath> open =
      new PriorityQueue<>(
          Comparator.comparingDouble((PartialPath it) -> -it.logProbability)
              .thenComparingLong(PartialPath::order));
  private long work;

  PathSearch(NamedGraph named, RoughRates rates, int wanted) {
    this.named = named;
    this.rates = rates;
    this.wanted = wanted;
    graph = named.graph();
    visits = new int[graph.stateCount()];
  }

  /**
   * Finds the wanted number of paths; and then, up to as many again, the first path of each cause
   * that has none yet.
   */
  List<SimplePath> run(RunContext context) {
    List<Rational> starts = graph.starts();
    IntStream.range(0, starts.size())
        .forEach(at -> offer(Math.log(starts.get(at).doubleValue()), at, -1, null));
    List<SimplePath> simplePaths = new ArrayList<>();
    Set<Cause> seen = new HashSet<>();
    double least = Double.NEGATIVE_INFINITY;
    while (!open.isEmpty()
        && simplePaths.size() < 2 * wanted
        && (simplePaths.size() < wanted || open.element().logProbability > least)) {
      context.checkCancelled();
      PartialPath partial = open.remove();
      if (partial.state >= 0 && !graph.isDead(partial.state)) {
        extend(partial, simplePaths.size() < wanted && work < MAX_THOROUGH_WORK ? wanted : 1);
        continue;
      }
      Cause cause =
          (partial.before == null
                  ? named.death(partial.state)
                  : named.end(partial.before.state, partial.transition))
              .orElseThrow();
      if (cause.kind() != Cause.Kind.PRUNED && (seen.add(cause) || simplePaths.size() < wanted)) {
        least = simplePaths.isEmpty() ? partial.logProbability + MIN_LOG_RATIO : least;
        simplePaths.add(toPath(partial, cause));
      }
    }
    return simplePaths;
  }

  private void extend(PartialPath partial, int maxVisits) {
    if (visits[partial.state] >= maxVisits
        || (visits[partial.state] > 0 && revisitsState(partial))) {
      return;
    }
    visits[partial.state]++;
    double escape =
        Math.log(
            rates.escape(
                partial.state, partial.before == null ? partial.state : partial.before.state));
    for (int at = graph.firstTransition(partial.state);
        at < graph.endOfTransitions(partial.state);
        at++) {
      int target = graph.target(at);
      if (target < 0 || visits[target] < maxVisits) {
        offer(
            partial.logProbability + Math.log(rates.of(partial.state, at)) - escape,
            target,
            at,
            partial);
      }
    }
  }

  private void offer(
      double logProbability, int state, int transition, @Nullable PartialPath before) {
    work += 10;
    if (logProbability > Double.NEGATIVE_INFINITY) {
      open.add(new PartialPath(logProbability, work, state, transition, before));
    }
  }

  private boolean revisitsState(PartialPath partial) {
    for (PartialPath earlier = partial.before; earlier != null; earlier = earlier.before) {
      work++;
      if (earlier.state == partial.state) {
        return true;
      }
    }
    return false;
  }

  private static SimplePath toPath(PartialPath end, Cause cause) {
    Deque<Integer> transitions = new ArrayDeque<>();
    PartialPath partial = end;
    for (; partial.before != null; partial = partial.before) {
      transitions.push(partial.transition);
    }
    return new SimplePath(partial.state, List.copyOf(transitions), cause);
  }
}
