package org.relmodel.engine.transients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.exponential;
import static org.relmodel.engine.Rules.is;
import static org.relmodel.engine.Rules.weibull;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solve.Solvers;

class StateProbabilitiesTest {
  @Test
  void eachStateOfIndependentUnitsHasTheProductOfTheirProbabilities() {
    Rules rules = new Rules();
    rules.death(
        "both",
        all(is(rules.unit("A", exponential(1e-7)), 1), is(rules.unit("B", weibull(0.01, 2)), 1)));
    StateGraph graph = Runs.graphWithDeaths(rules.model());

    List<Probability> found =
        StateProbabilities.of(graph, Runs.at(5), RunContext.standard()).get(0);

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

  @Test
  void aTinyReliabilityKeepsItsDigits() {
    Graph graph = new Arcs(2, 1).add(0, 1, 3).add(1, 2, 2).graph();

    assertHolds(
        Solvers.survival(graph, 100, 1e-8, RunContext.standard()).orElseThrow(),
        3 * Math.exp(-200) - 2 * Math.exp(-300),
        1e-8);
  }
}
