package org.relmodel.engine.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertClose;
import static org.relmodel.engine.Checks.assertHolds;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;

class SensitivityTest {
  private static final double NUDGE = 1e-7;

  private static Graph pair(double first, double second) {
    return Runs.graph(Rules.failsWith(2, first, second));
  }

  /** The elasticity of 1 - exp(-x) to x. */
  private static double elasticity(double exposure) {
    return exposure / Math.expm1(exposure);
  }

  /** To each rate of a pair, and then to the mission time. */
  private static Optional<List<Quantity>> elasticities(
      double first, double second, double answer, RunContext context) {
    List<AdjointElasticities.Perturbation> nudges =
        List.of(
            new AdjointElasticities.Perturbation(pair(first * (1 + NUDGE), second), NUDGE, 0),
            new AdjointElasticities.Perturbation(pair(first, second * (1 + NUDGE)), NUDGE, 0),
            new AdjointElasticities.Perturbation(pair(first, second), NUDGE, 1));
    return new AdjointElasticities(pair(first, second), nudges, context)
        .elasticities(10, Probability.exactly(answer).widened(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1E-9, 1E-7", "0.01, 0.2"})
  void theElasticitiesOfAParallelPairMatchItsClosedForm(double first, double second) {
    double answer = Checks.failed(10 * first) * Checks.failed(10 * second);

    List<Quantity> found = elasticities(first, second, answer, RunContext.standard()).orElseThrow();

    assertHolds(found.get(0), elasticity(10 * first), 1e-3);
    assertHolds(found.get(1), elasticity(10 * second), 1e-3);
    assertHolds(found.get(2), elasticity(10 * first) + elasticity(10 * second), 1e-3);
  }

  @Test
  void givesNoElasticitiesThatDisagreeWithTheSolvedAnswer() {
    assertThat(elasticities(0.1, 0.1, 1.1 * Math.pow(Checks.failed(1), 2), RunContext.standard()))
        .isEmpty();
  }

  @Test
  void aNudgeThatOpensATransitionDoesNotFit() {
    assertThat(new AdjointElasticities.Perturbation(pair(1, 2), NUDGE, 0).fits(pair(1, 1)))
        .isTrue();
    assertThat(new AdjointElasticities.Perturbation(pair(1, 2), NUDGE, 0).fits(pair(1, 0)))
        .isFalse();
  }

  @Test
  void stopsWhenCancelled() {
    assertCancels(context -> elasticities(0.1, 0.1, 0.4, context));
  }

  /** It only steers a simulation, and promises no more than the rough size. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5})
  void theImportanceOfAStateIsNearItsChanceOfFailingInTheTimeLeft(double left) {
    ImportanceFunction importance =
        new ImportanceFunction(
            new Arcs(2, 1).add(0, 1, 2e-6).add(1, 2, 1e-6).graph(), 10, RunContext.standard());
    double one = Checks.failed(1e-5 * left);

    assertThat(importance.keepsAllPaths()).isTrue();
    assertClose(importance.of(0, left), one * one, 0.1);
    assertClose(importance.of(1, left), one, 0.1);
  }

  @Test
  void aRepairableUnitIsDownForItsSteadyShareOfTheMission() {
    Graph graph = new Arcs(2, 1).add(0, 1, 1e-3).add(1, 0, 100).add(1, 2, 1e-6).graph();

    double[] shares = SojournTimes.of(graph, 10, RunContext.standard());

    assertClose(shares[0], 1, 0.01);
    assertClose(shares[1], 1e-5, 0.01);
  }
}
