package org.relmodel.engine.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.Graph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/**
 * The likeliest paths to failure. A rough search finds them, and the solvers give their
 * probabilities.
 */
public final class Paths {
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
  public record Path(Route route, Probability probability, boolean isLeast) {}

  private Paths() {}

  /**
   * At most so many, up to 12, the likeliest first.
   *
   * @throws LimitException if no method can solve them
   */
  public static List<Path> likeliest(Terrain terrain, double time, int most, Monitor monitor) {
    Graph graph = terrain.graph();
    Speeds speeds = new Speeds(graph, time);
    List<Route> found = new RouteSearch(terrain, speeds, SURPLUS * most).run(monitor);
    List<Route> routes = affordable(found, most);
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
      Tracker tracker = new Tracker(graph, speeds, routes, monitor);
      List<Probability> chances =
          Solvers.solve(
                  tracker.graph(),
                  new SolveOptions(List.of(time), TOLERANCE, Method.AUTO).inHaste(),
                  monitor)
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
  private static List<Route> affordable(List<Route> found, int most) {
    List<Route> routes = new ArrayList<>();
    Set<Cause> seen = new HashSet<>();
    int steps = 0;
    for (Route route : found) {
      steps += route.transitions().size();
      if (!route.transitions().isEmpty()
          && (seen.add(route.cause()) || routes.size() < most || steps <= MAX_STEPS)) {
        routes.add(route);
      }
    }
    return routes;
  }
}
