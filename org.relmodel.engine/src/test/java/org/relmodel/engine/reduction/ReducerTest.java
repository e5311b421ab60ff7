package org.relmodel.engine.reduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Checks.assertRefuses;
import static org.relmodel.engine.Rules.atLeast;
import static org.relmodel.engine.Rules.exponential;
import static org.relmodel.engine.Rules.is;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.engine.Checks;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.model.RuleModel;

class ReducerTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final ReductionPolicy SORTING = new ReductionPolicy(true, 0, NEVER, NEVER);
  private static final ReductionPolicy SPLITTING = new ReductionPolicy(false, 0, 0, NEVER);
  private static final ReductionPolicy PRUNING = new ReductionPolicy(false, 0, NEVER, 0);

  private static RuleModel alike(int failures, int units, double rate) {
    return Rules.failsWith(failures, DoubleStream.generate(() -> rate).limit(units).toArray());
  }

  private static Reducer reducer(RuleModel model, ReductionPolicy policy, int maxStates) {
    return new Reducer(
        model,
        List.of(),
        Runs.exploring(true, OptionalInt.of(maxStates), 1),
        policy,
        RunContext.standard());
  }

  @Test
  void aSmallModelIsLeftAsItIs() {
    ReducedSolution solved =
        reducer(alike(2, 3, 1e-6), ReductionPolicy.STANDARD, 100).solve(Runs.at(10));

    assertThat(solved.reduction()).isEqualTo(Reduction.NONE);
    assertThat(solved.whole()).isPresent();
    assertHolds(
        solved.solutions().get(0).unreliability(),
        Checks.binomialTail(2, 3, Checks.failed(1e-5)),
        1e-8);
  }

  static Stream<ReductionPolicy> exactReductions() {
    return Stream.of(SORTING, SPLITTING);
  }

  /** The full graph has some 600 million live states. */
  @ParameterizedTest
  @MethodSource("exactReductions")
  void sortingOrSplittingSolvesWhatIsTooLargeToExplore(ReductionPolicy policy) {
    Reducer reducer = reducer(alike(16, 30, 1e-3), policy, 100);

    ReducedSolution solved = reducer.solve(Runs.at(10));

    assertThat(reducer.isSplit()).isEqualTo(policy.splits());
    assertThat(reducer.symmetry().isNone()).isEqualTo(!policy.sorts());
    assertHolds(
        solved.solutions().get(0).unreliability(),
        Checks.binomialTail(16, 30, Checks.failed(0.01)),
        1e-8);
    assertHolds(
        reducer.meanLife(1e-8).orElseThrow(),
        IntStream.rangeClosed(15, 30).mapToDouble(working -> 1e3 / working).sum(),
        1e-7);
  }

  /** One weak unit, or all of twenty good ones, fails the system: a million live states. */
  private static RuleModel mostlyUnlikely() {
    Rules rules = new Rules();
    Expr down = Exprs.sum(rules.units(DoubleStream.generate(() -> 1e-6).limit(20).toArray()));
    return rules
        .death("all", atLeast(down, 20))
        .death("weak", is(rules.unit("W", exponential(1e-4)), 1))
        .model();
  }

  @Test
  void pruningLeavesOutNoMoreThanTheToleranceAllows() {
    Reducer reducer = reducer(mostlyUnlikely(), PRUNING, 20_000);

    ReducedSolution solved = reducer.solve(Runs.at(10).withTolerance(1e-6));

    assertThat(solved.pruning()).isEqualTo(Reduction.Pruning.ENOUGH);
    assertThat(solved.whole()).isEmpty();
    assertHolds(solved.solutions().get(0).unreliability(), Checks.failed(1e-3), 1e-6);
    assertHolds(
        Checks.cause(solved.solutions().get(0), solved.causes(), "weak"),
        Checks.failed(1e-3),
        1e-6);
    assertThat(reducer.meanLife(1e-6)).isEmpty();
  }

  /** What is left out is about the chance of two failures among the twenty: 2e-8. */
  @Test
  void pruningThatRunsOutOfRoomSaysSoAndStillHoldsTheAnswer() {
    ReducedSolution solved = reducer(mostlyUnlikely(), PRUNING, 100).solve(Runs.at(10));

    assertThat(solved.pruning()).isEqualTo(Reduction.Pruning.OUT_OF_ROOM);
    assertHolds(solved.solutions().get(0).unreliability(), Checks.failed(1e-3), 1e-4);
  }

  @Test
  void withNoReductionALargeModelIsRefused() {
    assertRefuses(
        LimitException.Limit.STATES,
        () -> reducer(mostlyUnlikely(), ReductionPolicy.NONE, 100).solve(Runs.at(10)));
  }

  @Test
  void stopsWhenCancelled() {
    assertCancels(
        context ->
            new Reducer(
                    mostlyUnlikely(),
                    List.of(),
                    Runs.exploring(),
                    ReductionPolicy.STANDARD,
                    context)
                .solve(Runs.at(10)));
  }
}
