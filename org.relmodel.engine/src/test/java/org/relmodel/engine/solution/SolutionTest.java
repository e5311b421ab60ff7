package org.relmodel.engine.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.engine.Checks.assertClose;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Checks.assertRefuses;
import static org.relmodel.engine.Rules.NOWHERE;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.relmodel.engine.Checks;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Runs;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;

class SolutionTest {
  private static Probability near(double value) {
    return Probability.exactly(value).widened(1e-12);
  }

  private static Solution solution(double... causes) {
    return new Solution(
        1,
        near(Arrays.stream(causes).sum()),
        Arrays.stream(causes).mapToObj(SolutionTest::near).toList(),
        Guarantee.BOUND,
        Method.SQUARING,
        1);
  }

  @Test
  void whatIsPrunedCountsOnlyInTheUpperEnds() {
    List<Cause> causes =
        List.of(
            new Cause("cut", NOWHERE, Cause.Kind.PRUNED, List.of()),
            new Cause("a", NOWHERE),
            new Cause("b", NOWHERE));

    Solution pruned = solution(1e-12, 2e-10, 3e-10).pruned(causes);

    assertClose(pruned.unreliability().value(), 5e-10, 1e-11);
    assertClose(pruned.unreliability().lower(), 5e-10, 1e-11);
    assertClose(pruned.unreliability().upper(), 5.01e-10, 1e-11);
    assertClose(Checks.cause(pruned, causes, "a").lower(), 2e-10, 1e-11);
    assertClose(Checks.cause(pruned, causes, "a").upper(), 2.01e-10, 1e-11);
  }

  @Test
  void anErrorInTheModelsNumbersMakesABoundAnEstimate() {
    Solution widened = solution(1e-9).widened(0.01);

    assertThat(widened.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertClose(widened.unreliability().lower(), 0.99e-9, 1e-11);
    assertClose(widened.causes().get(0).upper(), 1.01e-9, 1e-11);
    assertThat(solution(1e-9).widened(0)).isEqualTo(solution(1e-9));
  }

  @Test
  void aRangeOfSolutionsHoldsBothEnds() {
    Probability range = solution(1e-9).upTo(solution(3e-9)).unreliability();

    assertHolds(range, 2e-9, 0.51);
    assertThat(range.lower()).isLessThan(1e-9);
    assertThat(range.upper()).isGreaterThan(3e-9);
  }

  @Test
  void eachPositiveTimeIsSolvedOnceAndAnsweredWhereItWasAsked() {
    SolveOptions options = Runs.at(1).at(List.of(5.0, 0.0, 2.0, 5.0));

    List<String> answers =
        options.atEachTime(
            times -> times.stream().map(time -> time + " of " + times).toList(), () -> "start");

    assertThat(answers)
        .containsExactly("5.0 of [2.0, 5.0]", "start", "2.0 of [2.0, 5.0]", "5.0 of [2.0, 5.0]");
  }

  @ParameterizedTest
  @CsvSource({"-1, 1E-6", "NaN, 1E-6", "Infinity, 1E-6", "1, 0", "1, NaN"})
  void refusesImpossibleTimesAndTolerances(double time, double tolerance) {
    assertThatThrownBy(() -> new SolveOptions(List.of(time), tolerance, Method.AUTO))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"RANDOMIZATION", "ACCELERATED", "SQUARING", "KRYLOV"})
  void aMethodForConstantRatesRefusesOthers(Method method) {
    method.requireSupport(true);

    assertRefuses(LimitException.Limit.METHOD, () -> method.requireSupport(false));
  }
}
