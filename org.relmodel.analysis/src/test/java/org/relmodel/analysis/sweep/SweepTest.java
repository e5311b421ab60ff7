package org.relmodel.analysis.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.analysis.ClosedForms.assertEncloses;
import static org.relmodel.analysis.ClosedForms.failed;
import static org.relmodel.analysis.ToyFormat.TIME;
import static org.relmodel.analysis.ToyFormat.overK;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.ToyFormat;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.solve.SharedExploration;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

class SweepTest {
  private static final Span PLACE = new Span(0, 1);
  private static final RunContext CONTEXT = RunContext.standard().withThreads(2);

  /** A job that is given the value of K, or 0 without one. */
  private record OfK(
      boolean runsInParallel, BiFunction<Integer, SharedExploration, Outcome<Integer>> work)
      implements Job<Integer> {
    @Override
    public Purpose purpose() {
      return Purpose.SOLVING;
    }

    @Override
    public Outcome<Integer> run(Instance instance, SharedExploration graph, RunContext context) {
      return work.apply(
          instance.settings().find("K").map(it -> (int) it.doubleValue()).orElse(0), graph);
    }
  }

  private static Outcome<List<Integer>> sweep(SolveRequest request, OfK job, RunContext context) {
    return Sweep.run(ToyFormat.model("K RUN"), request, job, context)
        .map(
            all ->
                all.stream().flatMap(List::stream).flatMap(it -> it.results().stream()).toList());
  }

  private static Outcome<Answers> solve(String text, SolveRequest request, RunContext context) {
    return Analyses.run(ToyFormat.model(text), new Solve(request), context);
  }

  @Test
  void answersComeBySettingThenRunThenVariableThenTime() {
    SolveRequest request =
        new SolveRequest(
            overK(0.1, 0.2).points(),
            List.of(1.0, 3.0),
            SolveOptions.DEFAULT_TOLERANCE,
            Method.AUTO);
    Answers answers = solve("X=0.01,0.02 K X RUN K RUN", request, CONTEXT).result().orElseThrow();
    double[] rates = {0.11, 0.12, 0.1, 0.21, 0.22, 0.2};
    assertThat(answers).hasSize(2 * rates.length);
    for (int at = 0; at < answers.size(); at++) {
      assertEncloses(answers.get(at), failed(rates[at / 2], request.times().get(at % 2)));
      assertThat(answers.get(at).run()).isEqualTo(at % 6 < 4 ? "1" : "2");
    }
  }

  @Test
  void aSingleRunHasNoLabel() {
    assertThat(solve("K RUN", overK(1, 2), CONTEXT).result().orElseThrow())
        .extracting(Answer::run)
        .containsExactly("", "");
  }

  @Test
  void anyOfTheEarlierRunsFailsAtTheSumOfTheirRates() {
    Answers answers =
        solve("X=1e-9,2e-9 X RUN K RUN ANY 5 RUN", overK(4e-9), CONTEXT).result().orElseThrow();
    assertThat(answers)
        .extracting(Answer::run)
        .containsExactly("1", "1", "2", AnyRun.LABEL, AnyRun.LABEL, "3");
    assertEncloses(answers.get(3), failed(5e-9, TIME));
    assertEncloses(answers.get(4), failed(6e-9, TIME));
    assertThat(answers.get(4).parameters().find("X")).contains(ToyFormat.exact(2e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ANY 1 RUN", "X=1,2 X RUN X=1,3 X RUN ANY", "X=1,2 X RUN Y=1,2,3 Y RUN ANY"})
  void runsThatAreMissingOrDoNotMatchCannotBeCombined(String text) {
    Outcome<Answers> outcome = solve(text, overK(1), CONTEXT);
    assertThat(outcome.result()).isEmpty();
    assertThat(outcome.diagnostics())
        .extracting(Diagnostic::span)
        .containsExactly(new Span(text.indexOf("ANY"), 3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWarningIsToldOnceWithTheFirstPointThatHasIt(boolean sideBySide) {
    Diagnostic warning = Diagnostic.warning(Code.DEAD_END, PLACE, "stuck");
    OfK job =
        new OfK(
            sideBySide, (k, graph) -> Outcome.of(() -> k, k > 1 ? List.of(warning) : List.of()));
    Outcome<List<Integer>> outcome = sweep(overK(1, 2, 3), job, CONTEXT);
    assertThat(outcome.result()).contains(List.of(1, 2, 3));
    assertThat(outcome.diagnostics()).containsExactly(warning.plus(" (with K=2)"));
  }

  @Test
  void aMissedToleranceIsToldForEachPoint() {
    Diagnostic missed = Diagnostic.warning(Code.TOLERANCE_MISSED, PLACE, "wide");
    OfK job = new OfK(true, (k, graph) -> Outcome.of(() -> k, List.of(missed)));
    assertThat(sweep(overK(1, 2), job, CONTEXT).diagnostics())
        .containsExactly(missed.plus(" (with K=1)"), missed.plus(" (with K=2)"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void endsAtTheFirstPointWithAnError(boolean sideBySide) {
    Diagnostic error = Diagnostic.error(Code.VALUE, PLACE, "wrong");
    OfK job = new OfK(sideBySide, (k, graph) -> k > 1 ? Outcome.failure(error) : Outcome.of(k));
    assertThat(sweep(overK(1, 2, 3), job, CONTEXT))
        .isEqualTo(Outcome.failure(error.plus(" (with K=2)")));
  }

  @Test
  void aMistakeAtALaterPointIsFoundBeforeAnyWork() {
    List<Integer> done = new ArrayList<>();
    OfK job =
        new OfK(
            false,
            (k, graph) -> {
              done.add(k);
              return Outcome.of(k);
            });
    assertThat(sweep(overK(1, -1), job, CONTEXT).has(Code.VALUE)).isTrue();
    assertThat(done).isEmpty();
  }

  @Test
  void keepsTheOrderWhenALaterPointIsDoneFirst() {
    CountDownLatch lastBegun = new CountDownLatch(1);
    OfK job =
        new OfK(
            true,
            (k, graph) -> {
              if (k == 3) {
                lastBegun.countDown();
              } else if (k == 1) {
                assertThat(Uninterruptibles.awaitUninterruptibly(lastBegun, Duration.ofSeconds(30)))
                    .isTrue();
              }
              return Outcome.of(k);
            });
    assertThat(sweep(overK(1, 2, 3), job, CONTEXT).result()).contains(List.of(1, 2, 3));
  }

  @Test
  void aPointThatRanOutOfMemoryBesideOthersIsTriedAlone() {
    Diagnostic limit = Diagnostic.error(Code.MEMORY_LIMIT, PLACE, "full");
    OfK job =
        new OfK(
            true,
            (k, graph) -> k == 2 && !graph.isAlone() ? Outcome.failure(limit) : Outcome.of(k));
    assertThat(sweep(overK(1, 2, 3), job, CONTEXT)).isEqualTo(Outcome.of(List.of(1, 2, 3)));
  }

  @Test
  void makesEachInstanceOnlyWhenItsTurnComesIfMemoryIsShort() {
    List<Integer> done = new ArrayList<>();
    OfK job =
        new OfK(
            false,
            (k, graph) -> {
              done.add(k);
              return Outcome.of(k);
            });
    assertThat(sweep(overK(1, 2, -1), job, CONTEXT.withMemory(1)).has(Code.VALUE)).isTrue();
    assertThat(done).containsExactly(1, 2);
  }

  @Test
  void aCancelledSweepThrows() {
    OfK job = new OfK(true, (k, graph) -> Outcome.of(k));
    assertThatThrownBy(() -> sweep(overK(1, 2), job, CONTEXT.watchedBy(() -> true)))
        .isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8})
  void theOutcomeIsTheSameOnAnyNumberOfThreads(int threads) {
    String text = "X=0,1e-3,2 X K RUN K RUN ANY";
    Outcome<List<Solution>> one = solutions(text, 1);
    assertThat(one.result().orElseThrow()).hasSize(21);
    assertThat(one.has(Code.CANNOT_FAIL)).isTrue();
    assertThat(solutions(text, threads)).isEqualTo(one);
  }

  private static Outcome<List<Solution>> solutions(String text, int threads) {
    return solve(text, overK(1e-4, 0, 3), CONTEXT.withThreads(threads))
        .map(it -> it.stream().map(Answer::solution).toList());
  }
}
