package org.relmodel.engine.simulation.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.NOWHERE;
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
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.simulation.MissionRunner;
import org.relmodel.engine.simulation.MissionWarning;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.simulation.Simulator;
import org.relmodel.engine.simulation.Simulators;
import org.relmodel.engine.solution.Solution;

class PlainMissionTest {
  private final Rules rules = new Rules();

  private static Sample run(RuleModel model, double horizon, Condition... assertions) {
    Simulator simulator =
        Simulators.of(
            model.causes(),
            List.of(),
            stream ->
                new PlainMission(new StateCache(model, List.of(assertions)), horizon, stream));
    return MissionRunner.run(simulator, Runs.missions(horizon, 40_000), RunContext.standard());
  }

  @Test
  void constantRatesFollowTheMatrixExponential() {
    Arcs chain = new Arcs(2, 2).add(0, 1, 1).add(1, 0, 3).add(1, 2, 1).add(0, 3, 0.2);

    Solution solution = run(chain.model(), 2).solution();

    assertHolds(chain.cause(solution, 0), chain.exact(2).get(0), 0.03);
    assertHolds(chain.cause(solution, 1), chain.exact(2).get(1), 0.03);
  }

  /** The hazard is enabled at the time 1, and its sum from then until 2 is 0.2 × (4 - 1). */
  @Test
  void aWeibullHazardAgesFromTheStartOfTheMission() {
    Expr.Variable state = rules.slot("S", 2);
    rules
        .move(state, 0, 1, drawn(DistributionFamily.CONSTANT, 1))
        .move(state, 1, 2, weibull(0.2, 2))
        .death("worn", is(state, 2));

    assertHolds(run(rules.model(), 2).solution().unreliability(), Checks.failed(0.6), 0.02);
  }

  @Test
  void aDrawnDelayRunsOnWhileOtherRulesFire() {
    Expr.Variable noise = rules.unit("N", exponential(5));
    rules
        .move(noise, 1, 0, exponential(5))
        .death("due", is(rules.unit("A", drawn(DistributionFamily.UNIFORM, 1, 5)), 1));

    assertHolds(run(rules.model(), 2).solution().unreliability(), 0.25, 0.03);
  }

  /** The first delay can end only if it is left alone until 1; a second one cannot end by 1.5. */
  @Test
  void aDrawnDelayBeginsAgainWhenItsRuleIsEnabledAgain() {
    Expr.Variable state = rules.slot("S", 2);
    rules
        .move(state, 0, 2, drawn(DistributionFamily.CONSTANT, 1))
        .move(state, 0, 1, exponential(1))
        .move(state, 1, 0, drawn(DistributionFamily.CONSTANT, 0.6))
        .death("due", is(state, 2));

    assertHolds(run(rules.model(), 1.5).solution().unreliability(), Math.exp(-1), 0.02);
  }

  @Test
  void theEarlierRuleWinsATie() {
    rules
        .death("first", is(rules.unit("A", drawn(DistributionFamily.CONSTANT, 1)), 1))
        .death("second", is(rules.unit("B", drawn(DistributionFamily.CONSTANT, 1)), 1));

    assertHolds(
        Checks.cause(run(rules.model(), 2).solution(), rules.model().causes(), "first"), 1, 1e-3);
  }

  @Test
  void aDeadEndIsChargedToItsCauseAndAFailedAssertionIsReported() {
    Expr.Variable unit = rules.unit("A", exponential(1));
    RuleModel model = rules.model(true);

    Sample sample = run(model, 1, new Condition(is(unit, 0), NOWHERE));

    assertHolds(
        Checks.cause(sample.solution(), model.causes(), Cause.Kind.DEAD_END),
        Checks.failed(1),
        0.02);
    assertThat(sample.warnings())
        .extracting(MissionWarning::kind)
        .containsExactlyInAnyOrder(
            MissionWarning.Kind.DEAD_END, MissionWarning.Kind.FAILED_ASSERTION);
  }

  @Test
  void aNegativeRateIsAFaultAtItsRule() {
    Expr.Variable state = rules.slot("S", 2);
    RuleModel model =
        rules.move(state, 0, 1, exponential(1)).move(state, 1, 2, exponential(-1)).model();

    assertThatThrownBy(() -> run(model, 1))
        .isInstanceOfSatisfying(
            ModelException.class,
            it -> assertThat(it.span()).isEqualTo(model.rules().get(1).span()));
  }
}
