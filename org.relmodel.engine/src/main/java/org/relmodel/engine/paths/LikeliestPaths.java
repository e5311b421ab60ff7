package org.relmodel.engine.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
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
   * So many times as many are solved as are asked for, since the search may have them out of order.
   */
  private static final int SURPLUS = 4;

  /** The surplus is solved only while the routes have so many steps between them. */
  private static final int MAX_STEPS = 5000;

  private static final double TOLERANCE = 1e-5;

  /**
   * A route, and the probability of failing by it within the mission, with any loops on the way.
   *
   * @param isLeast whether some of those loops were left out, so that it may be likelier still
   */
  public record Path(SimplePath route, Probability probability, boolean isLeast) {}

  private LikeliestPaths() {}

  /**
   * At most so many, up to 12, the likeliest first.
   *
   * @throws LimitException if no method can solve them
   */
  public static List<Path> likeliest(
      NamedGraph terrain, double time, int most, RunContext context) {
    Graph graph = terrain.graph();
    RoughRates speeds = new RoughRates(graph, time);
    List<SimplePath> found = new PathSearch(terrain, speeds, SURPLUS * most).run(context);
    List<SimplePath> routes = affordable(found, most);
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
    if (!routes.isEmpty()) {
      PathAutomaton tracker = new PathAutomaton(graph, speeds, routes, context);
      List<Probability> chances =
          Solvers.solve(
                  tracker.graph(),
                  new SolveOptions(List.of(time), TOLERANCE, Method.AUTO).inHaste(),
                  context)
              .get(0)
              .causes();
      IntStream.range(0, routes.size())
          .forEach(
              at ->
                  paths.add(
                      new Path(
                          routes.get(at),
                          chances.get(at),
                          tracker.isCut(at) || !terrain.isWhole())));
    }
    return paths.stream()
        .filter(it -> it.probability.value() > 0)
        .sorted(Comparator.comparingDouble(it -> -it.probability.value()))
        .limit(most)
        .toList();
  }

  /** Those with a step: so many in any case, and the first of each cause. */
  private static List<SimplePath> affordable(List<SimplePath> found, int most) {
    List<SimplePath> routes = new ArrayList<>();
    Set<Cause> seen = new HashSet<>();
    int steps = 0;
    for (SimplePath route : found) {
      steps += route.transitions().size();
      if (!route.transitions().isEmpty()
          && (seen.add(route.cause()) || routes.size() < most || steps <= MAX_STEPS)) {
        routes.add(route);
      }
    }
    return routes;
  }
}
