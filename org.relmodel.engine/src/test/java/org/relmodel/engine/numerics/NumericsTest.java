package org.relmodel.engine.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.engine.Checks;
import org.relmodel.engine.RunContext;

class NumericsTest {
  private static final MathContext DIGITS = new MathContext(60);

  @Test
  void operationsOnProbabilitiesRoundOutwardByLittle() {
    Random random = new Random(2);
    for (int trial = 0; trial < 2000; trial++) {
      Probability one = Probability.exactly(Math.pow(10, random.nextDouble(-20, -0.4)));
      Probability other = Probability.exactly(Math.pow(10, random.nextDouble(-20, -0.4)));
      BigDecimal a = new BigDecimal(one.value());
      BigDecimal b = new BigDecimal(other.value());

      assertHolds(one.plus(other), a.add(b), 2e-15);
      assertHolds(one.and(other), a.multiply(b), 2e-15);
      assertHolds(one.or(other), a.add(b).subtract(a.multiply(b)), 2e-15);
      assertHolds(one.complement(), BigDecimal.ONE.subtract(a), 2e-15);
    }
  }

  @Test
  void aProductThatUnderflowsIsNotCalledImpossible() {
    Probability tiny = Probability.exactly(1e-200);

    assertThat(tiny.and(tiny).upper()).isPositive().isLessThan(1e-320);
    assertThat(tiny.and(Probability.exactly(0)).upper()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.6, 0.7", "0.5, 0.3, 0.4", "0, -0.1, 0", "1, 1, 1.1", "NaN, 0, 1"})
  void refusesAnIntervalThatIsNotOfAProbability(double value, double lower, double upper) {
    assertThatThrownBy(() -> new Probability(value, lower, upper))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void operationsOnQuantitiesReachTheExtremesOfTheirOperands() {
    Quantity one = new Quantity(6, 4, 8);
    Quantity other = new Quantity(1.5, 1, 2);

    assertThat(
            Stream.of(one.plus(other), one.minus(other), one.times(other), one.over(other))
                .flatMap(it -> Stream.of(it.lower(), it.value(), it.upper()))
                .mapToDouble(it -> it)
                .toArray())
        .containsExactly(new double[] {5, 7.5, 10, 2, 4.5, 7, 4, 9, 16, 2, 4, 8}, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource({
    "1E-9, 1",
    "1E-9, 20",
    "0.5, 3",
    "30, 1",
    "30, 30",
    "30, 200",
    "1000, 900",
    "1000, 1500"
  })
  void aPoissonTailIsWithinItsStatedRoundings(double mean, int count) {
    BigDecimal term = BigDecimalMath.exp(new BigDecimal(-mean), DIGITS);
    BigDecimal tail = BigDecimal.ZERO;
    for (int at = 0; at < count + 1000; at++) {
      tail = at < count ? tail : tail.add(term, DIGITS);
      term = term.multiply(new BigDecimal(mean)).divide(BigDecimal.valueOf(at + 1L), DIGITS);
    }
    PoissonTail poisson = new PoissonTail(mean);

    double found = poisson.atLeast(count);

    assertHolds(
        Probability.clamped(
            found,
            Rounding.below(found, poisson.roundings()),
            Rounding.above(found, poisson.roundings())),
        tail,
        1e-11);
  }

  @Test
  void twoSumGivesExactlyWhatRoundingLost() {
    Random random = new Random(3);
    for (int trial = 0; trial < 1000; trial++) {
      double one = Math.scalb(random.nextGaussian(), random.nextInt(-60, 60));
      double other = random.nextGaussian();
      double sum = one + other;

      assertThat(new BigDecimal(sum).add(new BigDecimal(Rounding.twoSumError(sum, one, other))))
          .isEqualByComparingTo(new BigDecimal(one).add(new BigDecimal(other)));
    }
  }

  @ParameterizedTest
  @CsvSource({"1E-12, 1", "0.3, 1", "0.01, 2.5", "0.5, 0.3"})
  void extrapolatedEulerStepsReachTheWeibullDistribution(double rate, double shape) {
    Extrapolation.Limit limit = extrapolate(rate, shape, RunContext.standard());

    assertHolds(limit.readings().get(0).get(0).toProbability(), Checks.failed(rate), 1e-8);
    assertHolds(
        limit.readings().get(1).get(0).toProbability(),
        Checks.failed(rate * Math.pow(7, shape)),
        1e-8);
  }

  @Test
  void extrapolationStopsWhenCancelled() {
    assertCancels(context -> extrapolate(1, 1, context));
  }

  @Test
  void aGaussPanelIntegratesAnExponentialReliability() {
    GaussPanel panel = new GaussPanel(1, 3);
    List<Probability> alive =
        panel.times().stream().map(time -> Probability.exactly(Math.exp(-time))).toList();

    assertHolds(panel.area(alive, panel.error(alive)), Math.exp(-1) - Math.exp(-3), 1e-10);
  }

  /** The probability that one hazard has struck by the times 1 and 7. */
  private static Extrapolation.Limit extrapolate(double rate, double shape, RunContext context) {
    TimeMesh mesh =
        new TimeMesh(List.of(1.0, 7.0), List.of(new TimeMesh.Hazard(rate, shape)), 1e-8);
    return new Extrapolation(mesh, 1e-8, 0)
        .of(
            () ->
                new TimeMesh.Scheme() {
                  private double failed;

                  @Override
                  public void advance(TimeStep step) {
                    double exposure = rate * step.exposure(shape);
                    failed = (failed + exposure) / (1 + exposure);
                  }

                  @Override
                  public double[] read() {
                    return new double[] {failed};
                  }
                },
            context);
  }
}
