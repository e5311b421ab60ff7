package org.relmodel.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertClose;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Checks.assertRefuses;
import static org.relmodel.engine.Rules.NOWHERE;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Checks;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;

class MissionRunnerTest {
  /** Each mission records a uniform number, and fails at that time if it is below a limit. */
  private static Simulator failingBelow(double limit) {
    return Simulators.of(
        List.of(new Cause("low", NOWHERE)),
        List.of("draw"),
        stream ->
            statistics -> {
              double draw = stream.nextDouble();
              statistics.addWork(1);
              statistics.record(0, draw);
              if (draw < limit) {
                statistics.fail(draw, 0, 1);
              }
            });
  }

  private static Sample run(Simulator simulator, SimulationPlan plan) {
    return MissionRunner.run(simulator, plan, RunContext.standard());
  }

  @Test
  void estimatesAProbabilityItsCurveAndARecord() {
    Sample sample = run(failingBelow(0.3), Runs.missions(1, 50_000));

    assertThat(sample.missions()).isEqualTo(50_000);
    assertThat(sample.solution().guarantee()).isEqualTo(Guarantee.CONFIDENCE);
    assertClose(sample.solution().unreliability().value(), sample.failures() / 5e4, 1e-14);
    assertHolds(sample.solution().unreliability(), 0.3, 0.02);
    assertThat(sample.curve())
        .filteredOn(it -> it.time() >= 0.1)
        .isNotEmpty()
        .allSatisfy(it -> assertHolds(it.unreliability(), Math.min(0.3, it.time()), 0.04));
    assertClose(sample.records().get(0).mean(), 0.5, 0.01);
    assertClose(sample.records().get(0).deviation(), Math.sqrt(1.0 / 12), 0.01);
  }

  /** At each end of a Clopper-Pearson interval, a count as extreme has a probability of 0.005. */
  @Test
  void theIntervalOfPlainMissionsIsClopperAndPearsons() {
    Sample sample = run(failingBelow(0.2), Runs.missions(1, 100));
    int failures = (int) sample.failures();

    assertClose(
        Checks.binomialTail(failures, 100, sample.solution().unreliability().lower()), 0.005, 1e-6);
    assertClose(
        1 - Checks.binomialTail(failures + 1, 100, sample.solution().unreliability().upper()),
        0.005,
        1e-6);
  }

  @Test
  void noFailureIsNotTakenForAProbabilityOfZero() {
    Probability found = run(failingBelow(0), Runs.missions(1, 1000)).solution().unreliability();

    assertThat(found.lower()).isZero();
    assertClose(Math.pow(1 - found.upper(), 1000), 0.005, 1e-6);
  }

  @Test
  void runsUntilTheToleranceIsMetWithOneOutcomeOnAnyNumberOfThreads() {
    Sample alone = run(failingBelow(0.01), Runs.plan(1, OptionalLong.empty(), 0.05, 1));

    assertThat(alone.ending()).isEqualTo(Sample.Ending.DONE);
    assertHolds(alone.solution().unreliability(), 0.01, 0.053);
    assertThat(run(failingBelow(0.01), Runs.plan(1, OptionalLong.empty(), 0.05, 3)))
        .isEqualTo(alone);
  }

  @Test
  void aFaultOfTheModelReachesTheCaller() {
    ModelException fault = new ModelException(NOWHERE, "no value");
    Simulator faulty =
        Simulators.of(
            List.of(),
            List.of(),
            stream ->
                statistics -> {
                  throw fault;
                });

    assertThatThrownBy(() -> run(faulty, Runs.plan(1, OptionalLong.of(10), 0, 2)))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("no value");
  }

  @Test
  void aMissionWithTooManyEventsIsRefused() {
    Simulator endless =
        Simulators.of(
            List.of(),
            List.of(),
            stream ->
                statistics ->
                    IntStream.range(0, 1 << 20).forEach(unused -> statistics.addWork(1 << 20)));

    assertRefuses(LimitException.Limit.WORK, () -> run(endless, Runs.missions(1, 1)));
  }

  @Test
  void stopsWhenCancelled() {
    assertCancels(
        context -> MissionRunner.run(failingBelow(0), Runs.missions(1, 1L << 40), context));
  }

  @Test
  void theClockDoesNotDriftOverManyDelays() {
    Clock clock = new Clock();

    IntStream.range(0, 1_000_000).forEach(unused -> clock.advance(0.1));

    assertClose(clock.now(), 1e5, 2e-16);
  }
}
