package org.relmodel.dsl.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.engine.solution.Method;

/** Each way of solving stages against another, on systems drawn at random. */
class RandomStagesTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 14));
  }

  /** Faults that are common, and faults so rare that most causes lie far below 1e-7. */
  static Stream<Arguments> seedsAndArrivals() {
    return seeds()
        .boxed()
        .flatMap(seed -> Stream.of(Arguments.of(seed, 0.25), Arguments.of(seed, 1e-6)));
  }

  @ParameterizedTest
  @MethodSource("seedsAndArrivals")
  void countingModulesGivesWhatFollowingEachDoes(int seed, double arrival) {
    Random random = scrambled(seed);
    int units = 1 + seed % 2;
    Design design = Design.random(random, units, units == 1 ? 5 : 3, arrival, 1);
    double[] expected = new ModuleByModule(design).kindsAt(1);

    Answer answer = Solved.whole(design.text(), 1);

    for (int kind = 0; kind < expected.length; kind++) {
      Solved.assertTight(Solved.kind(answer, Breakdown.KINDS.get(kind)), expected[kind]);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void solvingInPartsGivesWhatTheWholeDoes(int seed) {
    Random random = scrambled(seed);
    String model = Design.random(random, 4, 2, Math.pow(10, -(seed % 5)), 100).text();

    Solved.assertAgree(Solved.exactly(model, 2), Solved.whole(model, 2), model);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void steppingHoldsTheProvedAnswer(int seed) {
    Random random = scrambled(seed);
    String model =
        Design.random(random, 1, 4, Math.pow(10, -(seed % 7)), Math.pow(10, seed % 5)).text();

    Solved.assertAgree(
        Solved.by(Method.STEPPING, model, 10), Solved.by(Method.SQUARING, model, 10), model);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theDecompositionAllowsForWhatItNeglects(int seed) {
    Random random = scrambled(seed);
    int units = 1 + seed % 2;
    String model =
        Design.random(
                random,
                units,
                units == 1 ? 6 : 3,
                Math.pow(10, -1 - seed % 5),
                Math.pow(10, seed % 7 - 2))
            .text();

    assertDecompositionEncloses(model, 10);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theDecompositionAllowsForFaultsThatBunch(int seed) {
    double shape = new double[] {0.05, 0.1, 0.3, 0.7, 2, 5}[seed % 6];
    String model =
        Design.random(scrambled(seed), 1, 5, 1e-4, Math.pow(10, 1 + seed % 5))
            .text()
            .replaceAll("BY ([^;]+);", "BY WEIBULL($1, " + shape + ");");

    assertDecompositionEncloses(model, 3);
  }

  /** The first stage is so good that its causes are lost in the rounding of the others. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theDecompositionHoldsCausesOfEverySize(int seed) {
    String model =
"""
FAULTTYPE t DETECT = 400; ERROR = 90; PROPAGATE = 900; TO_BENIGN = 250; ENDFAULTTYPE;
STAGE rare MODULES = 2; NEED = 2; FAULT t BY 1E-%s; ENDSTAGE;
STAGE common MODULES = %s; FAULT t BY 0.0%s; FAULT BY 0.1; ENDSTAGE;
CRITICAL rare; CRITICAL common;
"""
            .formatted(12 + seed, 3 + seed % 4, 1 + seed % 9);
    Answer decomposed = Solved.by(Method.CARE, model, 10);

    Solved.assertEncloses(decomposed, Solved.by(Method.SQUARING, model, 10), 1.02, 2, model);
    assertThat(decomposed.causes())
        .filteredOn(it -> it.cause().stages().contains("rare"))
        .allMatch(it -> it.probability().upper() < 1e-10);
  }

  /** The rare stage fails at a steady rate, and comes first while the other has not failed. */
  @Test
  void theDecompositionHoldsATinyCauseThatALikelyOneMayPrecede() {
    Answer answer =
        Solved.by(
            Method.CARE, "STAGE a FAULT BY 1E-30; ENDSTAGE STAGE b FAULT BY 0.1; ENDSTAGE", 10);

    // Either stage may have come first, so the interval is from exp(-1) to 1 times 1e-29.
    Solved.assertHolds(answer.causes().get(0).probability(), 1e-29 * -Math.expm1(-1), 1.001);
  }

  /**
   * The decomposition assumes fast handling, and its interval is far wider where it says that this
   * does not hold.
   */
  private static void assertDecompositionEncloses(String model, double time) {
    Answer decomposed = Solved.by(Method.CARE, model, time);
    double factor = decomposed.sums().orElseThrow().slowTypes().isEmpty() ? 2 : 100;
    Solved.assertEncloses(decomposed, Solved.exactly(model, time), factor, factor, model);
  }

  /** Neighbouring seeds would begin with nearly the same draws. */
  private static Random scrambled(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }
}
