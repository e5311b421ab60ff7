package org.relmodel.engine.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.graph.Graph;

class LikeliestPathsTest {
  private static List<LikeliestPaths.Path> paths(Graph graph, int most) {
    return LikeliestPaths.likeliest(
        NamedGraph.of(graph), 10, most, List.of(), RunContext.standard());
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
  void theOrdersOfTheSameFaultsAreOnePathHoweverManyAreAskedFor() {
    assertThat(paths(Runs.graph(Rules.failsWith(3, 1e-5, 2e-5, 3e-5)), 1000))
        .singleElement()
        .satisfies(
            path -> {
              assertThat(path.count()).isEqualTo(6);
              assertThat(path.isLowerBound()).isFalse();
              assertHolds(
                  path.probability(),
                  Checks.failed(1e-4) * Checks.failed(2e-4) * Checks.failed(3e-4),
                  1e-4);
            });
  }

  @Test
  void moreOrdersThanCanBeSolvedGiveALowerLimit() {
    double[] rates = DoubleStream.iterate(0.01, it -> it + 0.001).limit(7).toArray();

    assertThat(paths(Runs.graph(Rules.failsWith(7, rates)), 10))
        .singleElement()
        .satisfies(
            path -> {
              assertThat(path.count()).isBetween(100L, 5039L);
              assertThat(path.isLowerBound()).isTrue();
            });
  }

  @Test
  void theBestPathToAMainCauseComesBeforeLikelierOnes() {
    Graph graph =
        new Arcs(4, 2)
            .add(0, 1, 3e-3)
            .add(0, 2, 2e-3)
            .add(0, 3, 1e-3)
            .add(1, 4, 1e-3)
            .add(2, 4, 1e-3)
            .add(3, 5, 1e-3)
            .graph();

    assertThat(
            LikeliestPaths.likeliest(
                NamedGraph.of(graph), 10, 2, graph.causes().subList(0, 2), RunContext.standard()))
        .extracting(it -> states(graph, it))
        .containsExactly(List.of("S=0", "S=1"), List.of("S=0", "S=3"));
  }

  @Test
  void aSystemThatCannotFailHasNoPaths() {
    assertThat(paths(new Arcs(2, 1).add(0, 1, 1).add(1, 0, 1).add(1, 2, 0).graph(), 5)).isEmpty();
  }

  @Test
  void stopsWhenCancelled() {
    NamedGraph graph = NamedGraph.of(twoRoutes(0, 1).graph());

    assertCancels(context -> LikeliestPaths.likeliest(graph, 10, 5, List.of(), context));
  }
}
