package org.relmodel.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

class SolversTest {
  private static final MathContext DIGITS = new MathContext(400);

  private static BigDecimal expOfMinus(double rate, double time) {
    return BigDecimalMath.exp(BigDecimal.valueOf(rate).multiply(new BigDecimal(-time)), DIGITS);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"WHITE", "CARE", "INTEGRAL", "PLAIN", "IMPORTANCE"},
      mode = EnumSource.Mode.EXCLUDE)
  void matchesTheClosedFormOfTwoOutOfThree(Method method) {
    Arcs triad = new Arcs(2, 1).add(0, 1, 3e-6).add(1, 2, 2e-6);
    BigDecimal survival =
        expOfMinus(2e-6, 10)
            .multiply(BigDecimal.valueOf(3))
            .subtract(expOfMinus(3e-6, 10).multiply(BigDecimal.valueOf(2)));

    Solution solution = Checks.solve(triad, 10, 1e-9, method);

    Checks.assertHolds(solution.unreliability(), BigDecimal.ONE.subtract(survival), 1e-9);
  }

  static Stream<Arguments> erlangCases() {
    // The estimate declines such extremes, as StiffTest shows.
    return Arrays.stream(Method.values())
        .filter(method -> method != Method.KRYLOV && method.compareTo(Method.STEPPING) <= 0)
        .flatMap(
            method ->
                Stream.of(
                    // Stepping allows 1e-305 for underflow.
                    Arguments.of(method, 1, method == Method.STEPPING ? 1e-290 : 1e-300, 1),
                    Arguments.of(method, 30, 1e-9, 10),
                    Arguments.of(method, 120, 1, 60),
                    Arguments.of(method, 120, 1, 125),
                    Arguments.of(method, 3, 5, 100)));
  }

  @ParameterizedTest
  @MethodSource("erlangCases")
  void matchesErlangFromTinyToCertain(Method method, int stages, double rate, double time) {
    Arcs chain = new Arcs(stages, 1);
    BigDecimal mean = BigDecimal.valueOf(rate).multiply(new BigDecimal(time));
    BigDecimal term = expOfMinus(rate, time);
    BigDecimal exact = BigDecimal.ONE;
    for (int stage = 0; stage < stages; stage++) {
      chain.add(stage, stage + 1, rate);
      exact = exact.subtract(term);
      term = term.multiply(mean).divide(BigDecimal.valueOf(stage + 1), DIGITS);
    }

    Checks.assertHolds(Checks.solve(chain, time, 1e-6, method).unreliability(), exact, 1e-6);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"WHITE", "CARE", "INTEGRAL", "PLAIN", "IMPORTANCE"},
      mode = EnumSource.Mode.EXCLUDE)
  void holdsTheMatrixExponentialOfRandomChains(Method method) {
    Random random = new Random(7);
    for (int trial = 0; trial < 60; trial++) {
      Arcs chain = Arcs.random(random, 1 + random.nextInt(6), -6, 2);
      Checks.assertMatchesMatrixExponential(chain, random.nextDouble(0.1, 20), 1e-8, method);
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"WHITE", "CARE", "INTEGRAL", "PLAIN", "IMPORTANCE"},
      mode = EnumSource.Mode.EXCLUDE)
  void answersTimesInTheOrderAsked(Method method) {
    List<Double> times = List.of(100.0, 0.0, 0.3, 100.0, 7.0);
    Arcs chain = new Arcs(2, 1).add(0, 1, 1e-3).add(1, 0, 5).add(1, 2, 1e-2);

    List<Solution> solutions =
        Solvers.solve(chain.graph(), new SolveOptions(times, 1e-7, method), RunContext.standard());

    assertThat(solutions).extracting(Solution::time).isEqualTo(times);
    assertThat(solutions.get(1).unreliability()).isEqualTo(new Probability(0, 0, 0));
    solutions.forEach(
        it -> Checks.assertHolds(it.unreliability(), chain.exact(it.time()).get(0), 1e-7));
  }

  @Test
  void aDeadStartIsExactlyOne() {
    assertThat(Checks.solve(new Arcs(0, 1), 10, 1e-6, Method.AUTO).unreliability())
        .isEqualTo(new Probability(1, 1, 1));
  }

  @ParameterizedTest
  @EnumSource(
      names = {"KRYLOV", "CARE", "INTEGRAL", "PLAIN", "IMPORTANCE"},
      mode = EnumSource.Mode.EXCLUDE)
  void aProbabilityBelowTheArithmeticIsNotCalledZero(Method method) {
    Arcs chain = new Arcs(2, 1).add(0, 1, 1e-200).add(1, 2, 1e-200);

    Probability answer = Checks.solve(chain, 1, 1e-6, method).unreliability();

    assertThat(answer.lower()).isZero();
    assertThat(answer.upper()).isPositive().isLessThan(1e-300);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"WHITE", "CARE", "INTEGRAL", "PLAIN", "IMPORTANCE"},
      mode = EnumSource.Mode.EXCLUDE)
  void anImpossibleToleranceStillGivesATrueInterval(Method method) {
    Arcs chain = new Arcs(2, 1).add(0, 1, 1e-3).add(1, 0, 50).add(1, 2, 1e-2);

    Checks.assertHolds(
        Checks.solve(chain, 10, 1e-30, method).unreliability(), chain.exact(10).get(0), 1e-9);
  }
}
