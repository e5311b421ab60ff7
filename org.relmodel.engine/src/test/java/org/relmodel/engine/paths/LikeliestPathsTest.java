package org.relmodel.engine.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.graph.Graph;

class LikeliestPathsTest {
  private static List<LikeliestPaths.Path> paths(Graph graph, int most) {
    return LikeliestPaths.likeliest(NamedGraph.of(graph), 10, most, RunContext.standard());
  }

  private static List<String> states(Graph graph, LikeliestPaths.Path path) {
    return path.path().sources(graph).stream().map(graph::describe).toList();
  }

  private static Arcs twoRoutes(int directCause, int indirectCause) {
    return new Arcs(2, 2)
        .add(0, 2 + directCause, 1e-9)
        .add(0, 1, 1e-3)
        .add(1, 2 + indirectCause, 1e-4);
  }

  @Test
  void ranksRoutesByTheirProbabilityAndNotTheirLength() {
    Graph graph = twoRoutes(0, 0).graph();
    List<BigDecimal> exact = twoRoutes(0, 1).exact(10);

    List<LikeliestPaths.Path> paths = paths(graph, 5);

    assertThat(paths)
        .extracting(it -> states(graph, it))
        .containsExactly(List.of("S=0", "S=1"), List.of("S=0"));
    assertHolds(paths.get(0).probability(), exact.get(1), 1e-4);
    assertHolds(paths.get(1).probability(), exact.get(0), 1e-4);
    assertThat(paths(graph, 1))
        .extracting(LikeliestPaths.Path::path)
        .containsExactly(paths.get(0).path());
  }

  @Test
  void aRouteCountsTheLoopsOnItsWay() {
    Arcs repairable = new Arcs(2, 1).add(0, 1, 0.5).add(1, 0, 100).add(1, 2, 1e-6);

    assertThat(paths(repairable.graph(), 5))
        .singleElement()
        .satisfies(
            path -> {
              assertThat(path.isLowerBound()).isFalse();
              assertHolds(path.probability(), repairable.exact(10).get(0), 1e-4);
            });
  }

  @Test
  void theOrdersInWhichLikeUnitsFailAreEquallyLikely() {
    List<LikeliestPaths.Path> paths = paths(Runs.graph(Rules.failsWith(3, 1e-5, 1e-5, 1e-5)), 12);

    assertThat(paths)
        .hasSize(6)
        .allSatisfy(
            path -> {
              assertThat(path.path().cause().label()).isEqualTo("too few");
              assertHolds(path.probability(), Math.pow(Checks.failed(1e-4), 3) / 6, 1e-4);
            });
  }

  @Test
  void aSystemThatCannotFailHasNoPaths() {
    assertThat(paths(new Arcs(2, 1).add(0, 1, 1).add(1, 0, 1).add(1, 2, 0).graph(), 5)).isEmpty();
  }

  @Test
  void stopsWhenCancelled() {
    NamedGraph graph = NamedGraph.of(twoRoutes(0, 1).graph());

    assertCancels(context -> LikeliestPaths.likeliest(graph, 10, 5, context));
  }
}
