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
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;

/**
 * Finds likely simple paths to failure by Dijkstra's algorithm on {@link RoughRates}. Each state
 * may be expanded several times, to find more than the best path. Of the paths that differ only by
 * symmetry or by the order of their events, it finds one.
 */
final class PathSearch {
  /** After this much work the search expands each state only once. */
  private static final long MAX_THOROUGH_WORK = 5_000_000;

  /**
   * Until this much work, another order of the same events is extended too: in a graph with loops
   * it may go on where the first could not.
   */
  private static final long MAX_REORDERED_WORK = 200_000;

  /**
   * The last step of a partial path, with the logarithm of the path's probability.
   *
   * @param events a hash of its start and its events, which does not depend on their order
   */
  private record PartialPath(
      double logProbability,
      long order,
      long events,
      int state,
      int transition,
      @Nullable PartialPath before) {}

  private final NamedGraph named;
  private final Graph graph;
  private final RoughRates rates;
  private final Steps steps;
  private final int wanted;

  /**
   * The states and causes that have been reached, each with the hash of the events that led there.
   */
  private final Set<List<Object>> reached = new HashSet<>();

  private final int[] visits;
  private final Queue<PartialPath> open =
      new PriorityQueue<>(
          Comparator.comparingDouble((PartialPath it) -> -it.logProbability)
              .thenComparingLong(PartialPath::order));
  private long work;

  PathSearch(NamedGraph named, RoughRates rates, Steps steps, int wanted) {
    this.named = named;
    this.steps = steps;
    this.rates = rates;
    this.wanted = wanted;
    graph = named.graph();
    visits = new int[graph.stateCount()];
  }

  /**
   * Finds the wanted number of paths; and then the first path to each of some causes that has none
   * yet.
   */
  List<SimplePath> run(Set<Cause> causes, RunContext context) {
    List<Rational> starts = graph.starts();
    IntStream.range(0, starts.size())
        .forEach(at -> offer(Math.log(starts.get(at).doubleValue()), hash(~at), at, -1, null));
    List<SimplePath> simplePaths = new ArrayList<>();
    Set<Cause> lacking = new HashSet<>(causes);
    while (!open.isEmpty() && (simplePaths.size() < wanted || !lacking.isEmpty())) {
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
      if (cause.kind() != Cause.Kind.PRUNED
          && (lacking.remove(cause) || simplePaths.size() < wanted)
          && reached.add(List.of(cause, partial.events))) {
        simplePaths.add(toPath(partial, cause));
      }
    }
    return simplePaths;
  }

  private void extend(PartialPath partial, int maxVisits) {
    if (visits[partial.state] >= maxVisits
        || (visits[partial.state] > 0 && revisitsState(partial))) {
      return;
    } else if (maxVisits == 1 || reached.add(List.of(partial.state, partial.events))) {
      visits[partial.state]++;
    } else if (work > MAX_REORDERED_WORK) {
      return;
    }
    double escape =
        Math.log(
            rates.escape(
                partial.state, partial.before == null ? partial.state : partial.before.state));
    for (List<Integer> step : steps.from(partial.state)) {
      int first = step.get(0);
      int target = graph.target(first);
      if (target < 0 || visits[target] < maxVisits) {
        double rate = step.stream().mapToDouble(at -> rates.of(partial.state, at)).sum();
        offer(
            partial.logProbability + Math.log(rate) - escape,
            partial.events + hash(steps.event(first)),
            target,
            first,
            partial);
      }
    }
  }

  /** Sums of these are equal only by a chance of about 2^-64, which would merely hide a path. */
  private static long hash(int value) {
    return new SplittableRandom(value).nextLong();
  }

  private void offer(
      double logProbability, long events, int state, int transition, @Nullable PartialPath before) {
    work += 10;
    if (logProbability > Double.NEGATIVE_INFINITY) {
      open.add(new PartialPath(logProbability, work, events, state, transition, before));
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
