package org.relmodel.engine.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/**
 * The likeliest paths to failure. A rough search finds them, and the solvers give their
 * probabilities. Paths that differ only by symmetry, or by the order of the same events, are
 * merged.
 */
public final class LikeliestPaths {
  /**
   * This many more paths are solved than are asked for, since the rough search may rank them
   * wrongly.
   */
  private static final int SURPLUS = 30;

  /**
   * The surplus paths are solved only while all the paths together have at most this many
   * transitions and orders.
   */
  private static final int MAX_STEPS = 5000;

  private static final int MAX_ORDERS = 200;

  /**
   * The orders of one path have at most this many transitions together, and those of all paths this
   * many. The likeliest paths are served first, so asking for more takes nothing from them.
   */
  private static final int MAX_STEPS_OF_ORDERS = 1000;

  private static final int MAX_REORDERED_STEPS = 15_000;

  private static final double TOLERANCE = 1e-5;

  /** A relative difference that the figures of paths hardly show. */
  private static final double INDISTINGUISHABLE = 1e-4;

  /**
   * Some merged paths, and the probability of failing by one of them within the mission, with any
   * loops on the way.
   *
   * @param path the one that the search took for the likeliest
   * @param count how many they are, without the orders that were left out; at most {@code
   *     Long.MAX_VALUE}
   * @param isLowerBound whether some loops or orders were left out, so that it may be likelier
   *     still
   */
  public record Path(SimplePath path, long count, Probability probability, boolean isLowerBound) {
    private Path plus(Path other) {
      return new Path(
          path,
          count + Math.min(other.count, Long.MAX_VALUE - count),
          probability.plus(other.probability),
          isLowerBound || other.isLowerBound);
    }
  }

  private final NamedGraph named;
  private final double time;
  private final RunContext context;
  private final RoughRates rates;
  private final Steps steps;

  private LikeliestPaths(NamedGraph named, double time, RunContext context) {
    this.named = named;
    this.time = time;
    this.context = context;
    rates = new RoughRates(named.graph(), time);
    steps = new Steps(named);
  }

  /**
   * Finds at most {@code limit} paths, the likeliest first.
   *
   * @param mainCauses the best path to each of these, in this order, is chosen before any other
   * @throws LimitException if no method can solve them
   */
  public static List<Path> likeliest(
      NamedGraph named, double time, int limit, List<Cause> mainCauses, RunContext context) {
    List<Cause> covered = mainCauses.stream().limit(limit).toList();
    List<Path> ranked =
        new LikeliestPaths(named, time, context)
            .candidates(limit, Set.copyOf(covered)).stream()
                .filter(it -> it.probability.value() > 0)
                .sorted(Comparator.comparingDouble(it -> -it.probability.value()))
                .toList();
    Stream<Path> bestOfEach =
        covered.stream()
            .flatMap(cause -> ranked.stream().filter(it -> it.path.cause().equals(cause)).limit(1));
    Set<Path> chosen =
        Stream.concat(bestOfEach, ranked.stream())
            .distinct()
            .limit(limit)
            .collect(Collectors.toSet());
    return ranked.stream().filter(chosen::contains).toList();
  }

  private List<Path> candidates(int limit, Set<Cause> causes) {
    List<SimplePath> found =
        new PathSearch(named, rates, steps, limit + SURPLUS).run(causes, context);
    Stream<Path> failedAtStart =
        found.stream()
            .filter(it -> it.transitions().isEmpty())
            .map(
                it ->
                    new Path(
                        it,
                        1,
                        Probability.exactly(named.graph().starts().get(it.start()).doubleValue())
                            .widened(0x1p-52),
                        false));
    return Stream.concat(
            failedAtStart, mergeIndistinguishable(solve(affordable(found, limit))).stream())
        .toList();
  }

  /**
   * The paths to solve, among those that have a transition: the first {@code limit}, the first of
   * each cause, and others within {@link #MAX_STEPS} and {@link #MAX_ORDERS}.
   */
  private List<Reorderings> affordable(List<SimplePath> found, int limit) {
    List<Reorderings> kept = new ArrayList<>();
    Set<Cause> seen = new HashSet<>();
    int stepCount = 0;
    int orderCount = 0;
    for (SimplePath path : found) {
      context.checkCancelled();
      if (!path.transitions().isEmpty()
          && (seen.add(path.cause())
              || kept.size() < limit
              || (stepCount < MAX_STEPS && orderCount < MAX_ORDERS))) {
        Reorderings orders =
            Reorderings.of(
                path, named, steps, Math.min(MAX_STEPS_OF_ORDERS, MAX_REORDERED_STEPS - stepCount));
        stepCount += orders.stepCount();
        orderCount += orders.paths().size();
        kept.add(orders);
      }
    }
    return kept;
  }

  /**
   * Merges the paths that have the same statements, rates and probability. They come from a
   * symmetry that is not among the members of arrays, such as that of the groups in a stage.
   */
  private List<Path> mergeIndistinguishable(List<Path> paths) {
    Graph graph = named.graph();
    Map<Object, List<List<Path>>> bySteps = new LinkedHashMap<>();
    for (Path path : paths) {
      Object key =
          List.of(
              path.path.cause(),
              path.path.transitions().stream()
                  .map(it -> List.of(graph.place(it), graph.timing(graph.rateIndex(it))))
                  .toList());
      List<List<Path>> groups = bySteps.computeIfAbsent(key, unused -> new ArrayList<>());
      groups.stream()
          .filter(it -> areAboutEqual(it.get(0).probability, path.probability))
          .findFirst()
          .ifPresentOrElse(it -> it.add(path), () -> groups.add(new ArrayList<>(List.of(path))));
    }
    return bySteps.values().stream()
        .flatMap(List::stream)
        .map(it -> it.stream().reduce(Path::plus).orElseThrow())
        .toList();
  }

  private static boolean areAboutEqual(Probability one, Probability other) {
    return Math.abs(one.value() - other.value()) <= INDISTINGUISHABLE * one.value();
  }

  private List<Path> solve(List<Reorderings> groups) {
    if (groups.isEmpty()) {
      return List.of();
    }
    PathAutomaton automaton =
        new PathAutomaton(
            named.graph(), rates, steps, groups.stream().map(Reorderings::paths).toList(), context);
    List<Probability> probabilities =
        Solvers.solve(
                automaton.graph(),
                new SolveOptions(List.of(time), TOLERANCE, Method.AUTO).preferringSpeed(),
                context)
            .get(0)
            .causes();
    return IntStream.range(0, groups.size())
        .mapToObj(
            at -> {
              List<SimplePath> orders = groups.get(at).paths();
              return new Path(
                  orders.get(0),
                  (long) orders.stream().mapToDouble(steps::images).sum(),
                  probabilities.get(at),
                  !groups.get(at).isComplete() || automaton.isCut(at) || !named.isWhole());
            })
        .toList();
  }
}
