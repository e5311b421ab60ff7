package org.relmodel.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.engine.Rules.NOWHERE;
import static org.relmodel.engine.Rules.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;

class ListedGraphTest {
  private final TransitionList list = new TransitionList();

  private void add(int from, int to, double rate) {
    list.add(from, to, list.addTiming(TransitionTiming.exponential(exact(rate), false)), NOWHERE);
  }

  private Graph startingIn(int start, Integer... pruned) {
    return new ListedGraph(list, Map.of(start, Rational.ONE), Set.of(pruned));
  }

  @Test
  void putsTheStartFirstAndKeepsEachStatesTransitionsInWrittenOrder() {
    add(20, 30, 1);
    add(10, 40, 2);
    add(20, 10, 3);
    add(10, 20, 4);

    Graph graph = startingIn(10);

    List<String> transitions = new ArrayList<>();
    for (int state = 0; state < graph.stateCount(); state++) {
      for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
        TransitionTiming.Hazard hazard =
            (TransitionTiming.Hazard) graph.timing(graph.rateIndex(at));
        transitions.add(
            "%s>%s at %s"
                .formatted(
                    graph.describe(state),
                    graph.describe(graph.target(at)),
                    hazard.rate().intValue()));
      }
    }
    assertThat(transitions).containsExactly("10>40 at 2", "10>20 at 4", "20>30 at 1", "20>10 at 3");
  }

  @Test
  void aStateWithNoWayOutIsADeathUnlessItIsPruned() {
    add(1, 2, 1);
    add(1, 3, 1);

    Graph graph = startingIn(1, 2);

    assertThat(
            IntStream.range(0, 3)
                .filter(graph::isDead)
                .mapToObj(
                    state ->
                        graph.describe(state)
                            + " "
                            + graph.causes().get(graph.cause(state)).kind()))
        .containsExactly("2 PRUNED", "3 OTHER");
    assertThat(graph.isPruned()).isTrue();
    assertThat(startingIn(1).isPruned()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"100, 100", "101, 1"})
  void moreThanAHundredDeathStatesShareACause(int deaths, int causes) {
    IntStream.rangeClosed(1, deaths).forEach(death -> add(0, death, 1));

    assertThat(startingIn(0).deathStateCount()).isEqualTo(deaths);
    assertThat(startingIn(0).causes()).hasSize(causes);
  }

  @Test
  void aRateOfZeroReachesNothing() {
    add(1, 2, 1);
    add(2, 3, 0);
    add(3, 4, 1);
    Graph graph = startingIn(1);

    assertThat(graph.reachable().stream().mapToObj(graph::describe)).containsExactly("1", "2");
  }

  @Test
  void aRecoveryKnownByItsMomentsMakesTheGraphSemiMarkov() {
    add(1, 2, 1);
    assertThat(startingIn(1).isSemiMarkov()).isFalse();

    list.add(
        2, 3, list.addTiming(TransitionTiming.measured(exact(1), exact(1), exact(1))), NOWHERE);
    assertThat(startingIn(1).isSemiMarkov()).isTrue();
  }

  @Test
  void refusesANegativeRate() {
    assertThatThrownBy(() -> add(1, 2, -1e-300)).isInstanceOf(EvaluationException.class);
  }

  @ParameterizedTest
  @CsvSource({"-1, 1, 1", "1, -1, 1", "1, 1, -0.1", "1, 1, 1.1"})
  void refusesMomentsThatNoDelayHas(double mean, double deviation, double fraction) {
    assertThatThrownBy(
            () -> TransitionTiming.measured(exact(mean), exact(deviation), exact(fraction)))
        .isInstanceOf(EvaluationException.class);
  }
}
