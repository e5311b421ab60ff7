package org.relmodel.engine.transients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.exponential;
import static org.relmodel.engine.Rules.is;
import static org.relmodel.engine.Rules.weibull;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Family;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Distribution;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

class StateProbabilitiesTest {
  @Test
  void eachStateOfIndependentUnitsHasTheProductOfTheirProbabilities() {
    Rules rules = new Rules();
    rules.death(
        "both",
        all(is(rules.unit("A", exponential(1e-7)), 1), is(rules.unit("B", weibull(0.01, 2)), 1)));
    StateGraph graph = Runs.graphWithDeaths(rules.model());

    Distribution distribution =
        StateProbabilities.of(graph, Runs.at(5), RunContext.standard()).get(0);

    List<Probability> found = distribution.probabilities();
    assertThat(distribution.guarantee()).isEqualTo(Guarantee.BOUND);

    assertThat(found).hasSize(4);
    for (int state = 0; state < 4; state++) {
      long[] down = graph.state(state);
      assertHolds(
          found.get(state),
          (down[0] == 1 ? Checks.failed(5e-7) : Math.exp(-5e-7))
              * (down[1] == 1 ? Checks.failed(0.25) : Math.exp(-0.25)),
          1e-5);
    }
  }

  /** Exact series serve the constant rates, and collocation the same chain on another clock. */
  @ParameterizedTest
  @EnumSource(Family.class)
  void twoMethodsAgreeOnEveryState(Family family) {
    Random random = new Random(2);
    for (int trial = 0; trial < Family.TRIALS / 6; trial++) {
      Arcs arcs = family.draw(random, random.nextInt(2, 10));
      Distribution exact = at(arcs.model(), 0.0625);
      Distribution found = at(arcs.model(2), 0.25);

      assertThat(exact.guarantee()).isEqualTo(Guarantee.BOUND);
      for (int state = 0; state < exact.probabilities().size(); state++) {
        Probability expected = exact.probabilities().get(state);
        assertThat(expected.error()).isLessThanOrEqualTo(1e-9 * expected.value() + 1e-300);
        assertThat(found.probabilities().get(state).error()).isLessThan(1e-6);
        Checks.assertOverlaps(found.probabilities().get(state), expected, "trial " + trial);
      }
    }
  }

  private static Distribution at(RuleModel model, double time) {
    return StateProbabilities.of(
            Runs.graphWithDeaths(model),
            new SolveOptions(List.of(time), 1e-6, Method.AUTO),
            RunContext.standard())
        .get(0);
  }

  @Test
  void aTinyReliabilityUnderAWeibullHazardIsProved() {
    Graph graph = Runs.graph(new Arcs(1, 1).add(0, 1, 0.5).model(2));

    assertHolds(
        Solvers.survival(graph, 8, 1e-6, RunContext.standard()).orElseThrow(), Math.exp(-32), 1e-6);
  }

  @Test
  void aTinyReliabilityKeepsItsDigits() {
    Graph graph = new Arcs(2, 1).add(0, 1, 3).add(1, 2, 2).graph();

    assertHolds(
        Solvers.survival(graph, 100, 1e-8, RunContext.standard()).orElseThrow(),
        3 * Math.exp(-200) - 2 * Math.exp(-300),
        1e-8);
  }
}
