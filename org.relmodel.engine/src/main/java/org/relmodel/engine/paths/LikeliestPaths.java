package org.relmodel.engine.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/**
 * The likeliest paths to failure. A rough search finds them, and the solvers give their
 * probabilities.
 */
public final class LikeliestPaths {
  /**
   * This many times as many paths are solved as are asked for, since the rough search may rank them
   * wrongly.
   */
  private static final int SURPLUS = 4;

  /**
   * The surplus paths are solved only while all the paths together have at most this many
   * transitions.
   */
  private static final int MAX_STEPS = 5000;

  private static final double TOLERANCE = 1e-5;

  /**
   * A simple path, and the probability of failing by it within the mission, with any loops on the
   * way.
   *
   * @param isLowerBound whether some of those loops were left out, so that it may be likelier still
   */
  public record Path(SimplePath path, Probability probability, boolean isLowerBound) {}

  private LikeliestPaths() {}

  /**
   * Finds at most {@code limit} paths, the likeliest first. The limit may be up to 12.
   *
   * @throws LimitException if no method can solve them
   */
  public static List<Path> likeliest(NamedGraph named, double time, int limit, RunContext context) {
    Graph graph = named.graph();
    RoughRates rates = new RoughRates(graph, time);
    List<SimplePath> found = new PathSearch(named, rates, SURPLUS * limit).run(context);
    List<SimplePath> simplePaths = affordable(found, limit);
    List<Path> paths = new ArrayList<>();
    found.stream()
        .filter(it -> it.transitions().isEmpty())
        .forEach(
            it ->
                paths.add(
                    new Path(
                        it,
                        Probability.exactly(graph.starts().get(it.start()).doubleValue())
                            .widened(0x1p-52),
                        false)));
    if (!simplePaths.isEmpty()) {
      PathAutomaton automaton = new PathAutomaton(graph, rates, simplePaths, context);
      List<Probability> probabilities =
          Solvers.solve(
                  automaton.graph(),
                  new SolveOptions(List.of(time), TOLERANCE, Method.AUTO).preferringSpeed(),
                  context)
              .get(0)
              .causes();
      IntStream.range(0, simplePaths.size())
          .forEach(
              at ->
                  paths.add(
                      new Path(
                          simplePaths.get(at),
                          probabilities.get(at),
                          automaton.isCut(at) || !named.isWhole())));
    }
    return paths.stream()
        .filter(it -> it.probability.value() > 0)
        .sorted(Comparator.comparingDouble(it -> -it.probability.value()))
        .limit(limit)
        .toList();
  }

  /**
   * The paths to solve, among those that have a transition: the first {@code limit}, the first of
   * each cause, and others within {@link #MAX_STEPS}.
   */
  private static List<SimplePath> affordable(List<SimplePath> found, int limit) {
    List<SimplePath> simplePaths = new ArrayList<>();
    Set<Cause> seen = new HashSet<>();
    int steps = 0;
    for (SimplePath path : found) {
      steps += path.transitions().size();
      if (!path.transitions().isEmpty()
          && (seen.add(path.cause()) || simplePaths.size() < limit || steps <= MAX_STEPS)) {
        simplePaths.add(path);
      }
    }
    return simplePaths;
  }
}
