package org.relmodel.engine.simulation.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.drawn;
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
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

class RuleSimulationTest {
  private final Rules rules = new Rules();

  private static Sample run(RuleModel model, Method method) {
    return new RuleSimulation(model, List.of(), Runs.missions(10, 30_000), RunContext.standard())
        .run(method);
  }

  private static void assertFinds(RuleModel model, double closedForm) {
    Sample sample = run(model, Method.IMPORTANCE);

    assertThat(sample.solution().method()).isEqualTo(Method.IMPORTANCE);
    assertThat(sample.isDoubtful()).isFalse();
    assertHolds(sample.solution().unreliability(), closedForm, 0.1);
  }

  @Test
  void findsAFailureThatPlainMissionsNeverWould() {
    assertFinds(
        Rules.failsWith(3, 1e-8, 1e-8, 1e-8, 1e-8), Checks.binomialTail(3, 4, Checks.failed(1e-7)));
  }

  @Test
  void findsAFailureThatRacesAFastRepair() {
    Arcs chain = new Arcs(2, 1).add(0, 1, 2e-4).add(1, 0, 1e3).add(1, 2, 1e-4);

    assertFinds(chain.model(), chain.exact(10).get(0).doubleValue());
  }

  @Test
  void weighsWeibullHazards() {
    rules.death(
        "both",
        all(is(rules.unit("A", weibull(1e-9, 3)), 1), is(rules.unit("B", weibull(1e-6, 0.5)), 1)));

    assertFinds(rules.model(), Checks.failed(1e-6) * Checks.failed(1e-6 * Math.sqrt(10)));
  }

  /**
   * A fault makes a pulse 3 later, and that is fatal only if it meets a phase that begins at 7.
   * Each lasts 0.001.
   */
  @Test
  void findsANarrowWindowBetweenFixedDelays() {
    Expr.Variable pulse = rules.slot("S", 3);
    Expr.Variable phase = rules.slot("P", 2);
    Timing brief = drawn(DistributionFamily.CONSTANT, 0.001);
    rules
        .move(pulse, 0, 1, exponential(1e-6))
        .move(pulse, 1, 2, drawn(DistributionFamily.CONSTANT, 3))
        .move(pulse, 2, 3, brief);
    rules.move(phase, 0, 1, drawn(DistributionFamily.CONSTANT, 7)).move(phase, 1, 2, brief);
    rules.death("overlap", all(is(pulse, 2), is(phase, 1)));

    assertFinds(rules.model(), Math.exp(-3.999e-6) * Checks.failed(2e-9));
  }

  /** The normal distribution has 9.8658764503770e-10 beyond six deviations. */
  @Test
  void findsTheFarTailOfADrawnDelay() {
    rules.death(
        "early", is(rules.unit("A", drawn(DistributionFamily.LOGNORMAL, Math.log(10) + 6, 1)), 1));

    assertFinds(rules.model(), 9.8658764503770e-10);
  }

  @Test
  void autoSteersOnlyWhereFailureIsRare() {
    Solution common = run(Rules.failsWith(1, 0.1), Method.AUTO).solution();
    Solution rare = run(Rules.failsWith(1, 1e-9), Method.AUTO).solution();

    assertThat(common.method()).isEqualTo(Method.PLAIN);
    assertHolds(common.unreliability(), Checks.failed(1), 0.02);
    assertThat(rare.method()).isEqualTo(Method.IMPORTANCE);
    assertHolds(rare.unreliability(), Checks.failed(1e-8), 0.1);
  }

  @Test
  void withNothingToSteerToItGivesTheLimitOfPlainMissions() {
    Solution solution = run(Rules.failsWith(1, 0), Method.IMPORTANCE).solution();

    assertThat(solution.method()).isEqualTo(Method.PLAIN);
    assertThat(solution.unreliability().upper()).isPositive().isLessThan(6.0 / 30_000);
  }

  @Test
  void stopsWhenCancelled() {
    assertCancels(
        context ->
            new RuleSimulation(
                    Rules.failsWith(1, 1e-9), List.of(), Runs.missions(10, 1L << 40), context)
                .run(Method.IMPORTANCE));
  }
}
