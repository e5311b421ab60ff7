package org.relmodel.engine.transients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relmodel.engine.Checks.assertCancels;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Family;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

class StiffTest {
  private static final Arcs RECOVERING =
      new Arcs(4, 1)
          .add(0, 1, 3e-4)
          .add(1, 4, 2e-4)
          .add(1, 2, 5e3)
          .add(2, 3, 2e-4)
          .add(3, 0, 1e4)
          .add(3, 4, 1e-4);

  static Stream<Arguments> methodsAndFamilies() {
    return Arrays.stream(Method.values())
        .filter(method -> method.compareTo(Method.STEPPING) <= 0)
        .flatMap(
            method -> Arrays.stream(Family.values()).map(family -> Arguments.of(method, family)));
  }

  @ParameterizedTest
  @MethodSource("methodsAndFamilies")
  void everyIntervalHoldsTheMatrixExponential(Method method, Family family) {
    // Two of the methods pay for every tick of a fast loop.
    double longest = method == Method.RANDOMIZATION || method == Method.ACCELERATED ? 0 : 5;
    double unit = longest == 0 && family.compareTo(Family.DELAY) >= 0 ? 1e-3 : 1;
    Random random = new Random(11);
    for (int trial = 0; trial < 12; trial++) {
      Arcs chain = family.draw(random, random.nextInt(2, 8));
      Checks.assertMatchesMatrixExponential(
          chain, unit * Family.rate(random, -1, longest), 1e-6, method);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ACCELERATED", "SQUARING", "KRYLOV"})
  void stepsHardlyGrowWithRateTimesTime(Method method) {
    Solution solution = Checks.solve(RECOVERING, 1e4, 1e-6, method);

    Checks.assertHolds(solution.unreliability(), RECOVERING.exact(1e4).get(0), 1e-6);
    assertThat(solution.method()).isEqualTo(method);
    assertThat(solution.steps()).as("of 1e8 ticks").isLessThan(2000);
    assertThat(solution.guarantee()).isEqualTo(Guarantee.BOUND);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "ACCELERATED", "SQUARING"})
  void aTinyProbabilityKeepsItsDigitsInAStiffChain(Method method) {
    // It fails in the fast state with probability 1e-297, and 1 - exp(-0.01) gets there.
    Arcs chain = new Arcs(3, 1).add(0, 1, 1e-3).add(1, 2, 1e12).add(1, 3, 1e-285).add(2, 2, 1);

    assertThat(Checks.solve(chain, 10, 1e-6, method).unreliability())
        .matches(it -> it.relativeError() < 1e-6)
        .extracting(Probability::value)
        .satisfies(
            it -> assertThat(it).isCloseTo(-Math.expm1(-0.01) * 1e-297, withinPercentage(1e-4)));
  }

  @Test
  void autoProvesALargeStiffChainToo() {
    Arcs large = new Arcs(3000, 1);
    for (int state = 0; state < 3000; state++) {
      large
          .add(state, state + 1, 1e3)
          .add(state, Math.max(0, state - 1), 1e5)
          .add(state, 3000, 1e-9);
    }

    Solution solution = Checks.solve(large, 1e4, 1e-6, Method.AUTO);

    assertThat(solution.guarantee()).isEqualTo(Guarantee.BOUND);
    assertThat(solution.method()).isEqualTo(Method.KRYLOV);
    Checks.assertHolds(solution.unreliability(), new BigDecimal(-Math.expm1(-1e-5)), 1e-6);
  }

  @Test
  void autoStopsNarrowingInAFastLoop() {
    Arcs loop = new Arcs(3, 1).add(0, 1, 1e-4).add(1, 2, 1e10).add(2, 1, 1e10).add(2, 3, 1e-4);

    Checks.assertHolds(
        Checks.solve(loop, 87600, 1e-13, Method.AUTO).unreliability(),
        loop.exact(87600).get(0),
        1e-9);
  }

  @Test
  void ratesAtTheEndsOfTheArithmeticStillGetTrueIntervals() {
    Arcs subnormal = new Arcs(1, 1).add(0, 1, 1e-320);

    Arcs overflowing = new Arcs(2, 1).add(0, 1, 1e300).add(1, 2, 1e-10);

    // The allowance for underflow is a few times the subnormal rate itself.
    Checks.assertHolds(
        Checks.solve(subnormal, 1e200, 1e-6, Method.AUTO).unreliability(),
        new BigDecimal("1E-120"),
        3);
    Checks.assertHolds(
        Checks.solve(overflowing, 1e9, 1e-6, Method.AUTO).unreliability(),
        new BigDecimal(-Math.expm1(-0.1)),
        1e-6);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "KRYLOV"})
  void aSharpDelayIsFollowed(Method method) {
    Arcs delay = new Arcs(3000, 1);
    IntStream.range(0, 3000).forEach(stage -> delay.add(stage, stage + 1, 1));

    Solution solution =
        Solvers.solve(
                delay.graph(),
                new SolveOptions(List.of(7e3, 3e3), 1e-6, method),
                RunContext.standard())
            .get(1);

    assertThat(Gamma.regularizedGammaP(3000, 3000))
        .isBetween(
            solution.unreliability().lower() - 1e-11, solution.unreliability().upper() + 1e-11);
    assertThat(solution.unreliability().relativeError()).isLessThan(1e-6);
  }

  /** The delay almost never ends within the mission, but often would within a longer one. */
  @Test
  void autoGoesOnIfTheKrylovBoundIsWide() {
    Arcs chain = new Arcs(3001, 1).add(0, 3001, 1e-22).add(0, 3000, 1e-3).add(3000, 0, 100);
    IntStream.range(0, 2999).forEach(stage -> chain.add(stage, stage + 1, 1));
    chain.add(2999, 3001, 1);

    assertThat(Checks.solve(chain, 2000, 1e-6, Method.KRYLOV).unreliability().relativeError())
        .isGreaterThan(1e-3);
    Checks.assertHolds(Checks.solve(chain, 2000, 1e-6, Method.AUTO).unreliability(), 1e-22, 1e-6);
  }

  @Test
  void autoFallsBackWhenTheKrylovMethodGivesUp() {
    Arcs tiny = new Arcs(3000, 1);
    IntStream.range(0, 2999).forEach(stage -> tiny.add(stage, stage + 1, 100));
    tiny.add(2999, 3000, 1e-280);

    assertThatThrownBy(() -> Checks.solve(tiny, 1000, 1e-6, Method.KRYLOV))
        .isInstanceOf(LimitException.class);
    Checks.assertHolds(
        Checks.solve(tiny, 1000, 1e-6, Method.AUTO).unreliability(), 970.01e-280, 1e-6);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"WHITE", "CARE", "INTEGRAL", "PLAIN", "IMPORTANCE"},
      mode = EnumSource.Mode.EXCLUDE)
  void stopsWhenCancelled(Method method) {
    StateGraph graph = RECOVERING.graph();
    SolveOptions options = new SolveOptions(List.of(1e4), 1e-6, method);

    assertCancels(context -> Solvers.solve(graph, options, context));
  }
}
