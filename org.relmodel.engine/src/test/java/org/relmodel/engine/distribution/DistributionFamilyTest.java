package org.relmodel.engine.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertClose;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionFamilyTest {
  private static final int DRAWS = 20_000;

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** A family, its parameters, its mean, a time, and the probability of outlasting that time. */
  static Stream<Arguments> closedForms() {
    double aboveOneDeviation = 0.15865525393145705;
    return Stream.of(
        Arguments.of("EXPONENTIAL", "4", 0.25, 0.5, Math.exp(-2)),
        Arguments.of("WEIBULL", "4 2", Math.sqrt(Math.PI) / 4, 0.25, Math.exp(-0.25)),
        Arguments.of("GAMMA", "2 0.5", 0.25, 0.25, 2 * aboveOneDeviation),
        Arguments.of("ERLANG", "2 3", 1.5, 1.0, 5 * Math.exp(-2)),
        Arguments.of("BETA", "1 3", 0.25, 0.5, 0.125),
        Arguments.of("BINOMIAL", "0.25 4 10", 10.0, 15.0, 67.0 / 256),
        Arguments.of("PASCAL", "0.25 10", 40.0, 25.0, 9.0 / 16),
        Arguments.of("NORMAL", "0 2", Math.sqrt(8 / Math.PI), 2.0, 2 * aboveOneDeviation),
        Arguments.of("LOGNORMAL", "1 0.5", Math.exp(1.125), Math.exp(1.5), aboveOneDeviation),
        Arguments.of("UNIFORM", "2 10", 6.0, 4.0, 0.75));
  }

  @ParameterizedTest
  @MethodSource("closedForms")
  void theMeanTheHazardAndTheDrawsFollowTheClosedForm(
      DistributionFamily family, String parameters, double mean, double time, double survival) {
    Lifetime life = (Lifetime) family.with(numbers(parameters));
    RandomStream stream = new RandomStream(1);

    double[] draws = DoubleStream.generate(() -> life.draw(stream)).limit(DRAWS).toArray();

    assertThat(family.firstInvalidParameter(numbers(parameters))).isEmpty();
    assertClose(life.mean(), mean, 1e-12);
    assertClose(life.exposure(0, time), -Math.log(survival), 1e-12);
    assertClose(
        life.exposure(0, time / 2) + life.exposure(time / 2, time / 2), -Math.log(survival), 1e-12);
    double outlasting = Arrays.stream(draws).filter(it -> it > time).count() / (double) DRAWS;
    assertClose(outlasting, survival, 4 * Math.sqrt((1 - survival) / survival / DRAWS));
  }

  @ParameterizedTest
  @CsvSource({
    "EXPONENTIAL, 4",
    "WEIBULL, 4 0.3",
    "GAMMA, 2 2.5",
    "BETA, 2 3",
    "NORMAL, 1 2",
    "LOGNORMAL, 1 0.5",
    "UNIFORM, 0 10"
  })
  void aStretchUndoesItsExposure(DistributionFamily family, String parameters) {
    Lifetime life = (Lifetime) family.with(numbers(parameters));

    for (double stretch : new double[] {1e-12, 1e-3, 0.4}) {
      assertClose(life.durationFor(0.5, life.exposure(0.5, stretch)), stretch, 1e-6);
    }
  }

  @Test
  void aShortStretchKeepsItsDigitsBesideAGreatAge() {
    assertClose(new Lifetime.Weibull(1, 2).exposure(1e9, 1e-9), 2, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "CONSTANT, 3, 3",
    "UNIFORM, 3 3, 3",
    "NORMAL, 3 0, 3",
    "PASCAL, 1 3, 3",
    "BINOMIAL, 1 3 2, 6",
    "EXPONENTIAL, 0, Infinity",
    "PASCAL, 0 3, Infinity"
  })
  void degenerateParametersLeaveNothingToChance(
      DistributionFamily family, String parameters, double value) {
    assertThat(family.with(numbers(parameters)).draw(new RandomStream(1))).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "EXPONENTIAL, -1, 0",
    "EXPONENTIAL, Infinity, 0",
    "WEIBULL, 1 0, 1",
    "ERLANG, 1 2.5, 1",
    "BINOMIAL, 1.5 2 1, 0",
    "BINOMIAL, 0.5 2.5 1, 1",
    "NORMAL, -31 1, 0",
    "UNIFORM, 2 1, 1",
    "GAMMA, NaN -1, 1"
  })
  void objectsToTheFirstImpossibleParameter(
      DistributionFamily family, String parameters, int wrong) {
    assertThat(
            family
                .firstInvalidParameter(numbers(parameters))
                .map(DistributionFamily.InvalidParameter::parameter))
        .contains(wrong);
  }

  @Test
  void aMissionsNumbersDependOnlyOnTheSeedAndTheMission() {
    RandomStream used = new RandomStream(1);
    Set<Long> firsts = new HashSet<>();
    for (long mission = 1; mission <= 1000; mission++) {
      RandomStream fresh = new RandomStream(1);
      used.beginMission(mission);
      fresh.beginMission(mission);
      long first = used.nextLong();

      assertThat(fresh.nextLong()).isEqualTo(first);
      firsts.add(first);
    }
    RandomStream other = new RandomStream(2);
    other.beginMission(1);

    assertThat(firsts).hasSize(1000).doesNotContain(other.nextLong());
  }

  @Test
  void choosesInProportionToTheWeights() {
    RandomStream stream = new RandomStream(1);
    int[] counts = new int[4];

    IntStream.range(0, DRAWS)
        .forEach(unused -> counts[stream.choose(new double[] {0, 1, 3, 0}, 4)]++);

    assertThat(counts[0] + counts[3]).isZero();
    assertClose(counts[2], 0.75 * DRAWS, 4 * Math.sqrt(1.0 / 3 / DRAWS));
  }
}
