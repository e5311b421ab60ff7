package org.relmodel.engine.care3.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.care3.stages.Stages.rate;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.reduction.ReducedSolution;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Solution;

class StageSolverTest {
  private static final StageSystem TRIAD =
      Stages.series(List.of(Stages.perfect("s", 3, 2, 1e-3, 1)));

  @ParameterizedTest
  @CsvSource({"3, 2, 1E-9, 1", "12, 4, 1E-3, 1", "4, 2, 1E-6, 2.5"})
  void perfectHandlingLeavesABinomialTail(int modules, int need, double rate, double shape) {
    ReducedSolution solved =
        Stages.solve(Stages.series(List.of(Stages.perfect("s", modules, need, rate, shape))), 10);

    assertHolds(
        solved.solutions().get(0).unreliability(),
        Checks.binomialTail(modules - need + 1, modules, Checks.failed(rate * Math.pow(10, shape))),
        1e-8);
  }

  @Test
  void manyStagesInSeriesAreSolvedApart() {
    ReducedSolution solved =
        Stages.solve(
            Stages.series(
                IntStream.range(0, 30)
                    .mapToObj(at -> Stages.perfect("s" + at, 3, 2, 1e-5, 1))
                    .toList()),
            10);

    assertThat(solved.parts()).isEqualTo(30);
    assertHolds(
        solved.solutions().get(0).unreliability(),
        Checks.binomialTail(1, 30, Checks.binomialTail(2, 3, Checks.failed(1e-4))),
        1e-8);
  }

  /** Of two modules, the first to have a fault is handled. A second fault exhausts the stage. */
  @Test
  void aFaultFollowsTheSingleFaultModel() {
    FaultType type = Stages.permanent(rate(30), rate(10), rate(100), 0.75);
    List<BigDecimal> exact =
        new Arcs(4, 2)
            .add(0, 1, 2e-6)
            .add(1, 3, 30)
            .add(1, 2, 10)
            .add(2, 3, 75)
            .add(2, 5, 25)
            .add(1, 4, 1e-6)
            .add(2, 4, 1e-6)
            .add(3, 4, 1e-6)
            .exact(10);

    ReducedSolution solved =
        Stages.solve(Stages.series(List.of(Stages.handling(type, 2, 1e-6))), 10);

    assertHolds(Stages.cause(solved, Cause.Kind.EXHAUSTION), exact.get(0), 1e-8);
    assertHolds(Stages.cause(solved, Cause.Kind.SINGLE_FAULT), exact.get(1), 1e-8);
  }

  @Test
  void aSecondFaultBeforeTheFirstIsDetectedIsACriticalPair() {
    FaultType type = Stages.permanent(rate(50), rate(0), rate(1), 1);
    List<BigDecimal> exact = Stages.criticalTriad(1e-4, 50).exact(10);

    ReducedSolution solved = Stages.solve(Stages.allCritical(Stages.handling(type, 3, 1e-4)), 10);

    assertHolds(Stages.cause(solved, Cause.Kind.EXHAUSTION), exact.get(0), 1e-8);
    assertHolds(Stages.cause(solved, Cause.Kind.CRITICAL_PAIR), exact.get(1), 1e-8);
  }

  /** The pair survives if it has no fault, or one whose uniform delay to an error has not ended. */
  @Test
  void aUniformDelayIsEstimatedWithinItsInterval() {
    FaultType type = Stages.permanent(rate(0), new Delay(Stages.parameter(4), true), rate(1e12), 0);

    Solution solution =
        Stages.solver(Stages.series(List.of(Stages.handling(type, 2, 0.1))), RunContext.standard())
            .solve(Runs.at(10).withTolerance(0.01))
            .solutions()
            .get(0);

    assertThat(solution.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertHolds(
        solution.unreliability(), 1 - Math.exp(-2) * (1 + 2 * (Math.expm1(0.4) - 0.4) / 0.4), 0.01);
  }

  @Test
  void aTriadHasItsKnownMeanLifeAndReliability() {
    StageSolver solver = Stages.solver(TRIAD, RunContext.standard());

    assertHolds(solver.meanLife(Runs.at(1)).orElseThrow(), 5e3 / 6, 1e-8);
    assertHolds(
        solver.survival(5e4, Runs.at(5e4)).orElseThrow(),
        3 * Math.exp(-100) - 2 * Math.exp(-150),
        1e-8);
  }

  @Test
  void stopsWhenCancelled() {
    assertCancels(context -> Stages.solver(TRIAD, context).solve(Runs.at(10)));
  }
}
