package org.relmodel.engine.care3.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertClose;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.care3.stages.Stages.rate;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.care3.stages.Stages;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.solution.Solution;

class DecompositionTest {
  /**
   * A quarter of the faults make an error before they are detected, and a quarter of those escape.
   */
  private static final FaultType LEAKY = Stages.permanent(rate(3e4), rate(1e4), rate(1e5), 0.75);

  private static DecompositionSums solve(StageSystem system) {
    return new Decomposition(system, RunContext.standard()).solve(Runs.at(10), true).get(0);
  }

  @Test
  void withPerfectHandlingEachFaultVectorIsAProductOfBinomials() {
    double one = Checks.failed(1e-3);
    double other = Checks.failed(1e-7);
    double triad = Checks.binomialTail(2, 3, one);
    double total = triad + (1 - triad) * other;

    DecompositionSums sums =
        solve(
            Stages.series(
                List.of(Stages.perfect("a", 3, 2, 1e-4, 1), Stages.perfect("b", 1, 1, 1e-9, 2))));

    assertThat(sums.qSum()).isZero();
    assertClose(sums.pStarSum(), total, 1e-8);
    assertHolds(sums.solution().unreliability(), total, 1e-6);
    assertThat(sums.vectors())
        .filteredOn(it -> it.lost().equals(List.of(1, 0)))
        .singleElement()
        .satisfies(
            it -> {
              assertThat(it.isOperational()).isTrue();
              assertClose(it.pStar(), 3 * one * Math.pow(1 - one, 2) * (1 - other), 1e-8);
            });
  }

  /**
   * The modules are independent, and the system survives if none escapes and not all have a fault.
   */
  @Test
  void theIntervalHoldsTheExactAnswerForSingleFaults() {
    double escaped =
        new Arcs(3, 2)
            .add(0, 1, 1e-5)
            .add(1, 3, 3e4)
            .add(1, 2, 1e4)
            .add(2, 3, 7.5e4)
            .add(2, 4, 2.5e4)
            .exact(10)
            .get(1)
            .doubleValue();
    double exact = Checks.binomialTail(1, 3, escaped) + Math.pow(Checks.failed(1e-4) - escaped, 3);

    DecompositionSums sums = solve(Stages.series(List.of(Stages.handling(LEAKY, 3, 1e-5))));

    assertHolds(sums.solution().unreliability(), exact, 1e-3);
    assertThat(sums.slowTypes()).isEmpty();
  }

  @Test
  void theIntervalHoldsTheExactAnswerForACriticalPair() {
    StageSystem system =
        Stages.allCritical(
            Stages.handling(Stages.permanent(rate(5e3), rate(0), rate(1), 1), 3, 1e-4));
    List<BigDecimal> exact = Stages.criticalTriad(1e-4, 5e3).exact(10);
    Decomposition decomposition = new Decomposition(system, RunContext.standard());

    Solution solution = decomposition.solve(Runs.at(10), false).get(0).solution();

    assertHolds(solution.unreliability(), exact.get(0).add(exact.get(1)), 1e-2);
    assertHolds(
        Checks.cause(solution, decomposition.causes(), Cause.Kind.CRITICAL_PAIR),
        exact.get(1),
        1e-2);
  }

  @Test
  void namesAFaultTypeThatIsSlowBesideTheMission() {
    FaultType slow = Stages.permanent(rate(0.1), rate(0.1), rate(1), 0.5);

    assertThat(solve(Stages.series(List.of(Stages.handling(slow, 3, 1e-5)))).slowTypes())
        .containsExactly(slow);
  }

  @Test
  void aLoneFaultEndsAsItsRacesDecide() {
    FaultOutcome outcome = FaultOutcome.of(LEAKY);

    assertClose(outcome.failure(), 0.25 * 0.25, 1e-14);
    assertClose(outcome.meanTime(), 1 / 4e4 + 0.25 / 1e5, 1e-14);
    assertThat(FaultOutcome.of(Stages.permanent(rate(0), rate(0), rate(1), 1)).meanTime())
        .isInfinite();
  }

  @Test
  void theCoverageFunctionsFollowTheChainOfOneFault() {
    List<BigDecimal> exact =
        new Arcs(2, 2).add(0, 2, 3e4).add(0, 1, 1e4).add(1, 2, 7.5e4).add(1, 3, 2.5e4).exact(2e-5);

    CoverageFunctions functions =
        CoverageFunctions.of(LEAKY, List.of(2e-5), RunContext.standard()).get(0);

    assertHolds(functions.removed(), exact.get(0), 1e-5);
    assertHolds(functions.failed(), exact.get(1), 1e-5);
    assertHolds(
        functions.latent(), BigDecimal.ONE.subtract(exact.get(0)).subtract(exact.get(1)), 1e-5);
  }

  @Test
  void stopsWhenCancelled() {
    StageSystem system = Stages.series(List.of(Stages.handling(LEAKY, 3, 1e-5)));

    assertCancels(context -> new Decomposition(system, context).solve(Runs.at(10), false));
  }
}
