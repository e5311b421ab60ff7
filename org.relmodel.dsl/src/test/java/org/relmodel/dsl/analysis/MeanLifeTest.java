package org.relmodel.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.result.Measure;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.Models;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.Method;

class MeanLifeTest {
  /** A rare outcome of a restart parks the system, from where it fails at the given rate. */
  private static final String PARKED =
      """
      SPACE = (AT: 0..3); START = (0); DEATHIF AT = 3;
      IF AT = 0 TRANTO AT = 1 BY 0.01;
      IF AT = 1 THEN TRANTO AT = 3 BY <2, 1, 1 - 1E-12>; TRANTO AT = 2 BY <5, 3, 1E-12>; ENDIF;
      IF AT = 2 TRANTO AT = 3 BY %s;
      """;

  private static Outcome<Answers> solve(String text, Method method, RunContext budget) {
    SolveRequest request =
        new SolveRequest(List.of(Settings.NONE), List.of(1.0), 1e-6, method).with(Extra.MEAN_LIFE);
    return Models.run(Models.parse(text), new Solve(request), budget);
  }

  private static Quantity meanLife(Outcome<Answers> outcome) {
    return Models.resultOf(outcome).get(0).measure(Measure.Name.MEAN_LIFE).orElseThrow();
  }

  private static Quantity meanLife(String text) {
    return meanLife(solve(text, Method.AUTO, RunContext.standard()));
  }

  /** The expected value is taken to be good to twelve digits. */
  private static void assertHolds(Quantity found, double expected, double width) {
    assertThat(expected).isBetween(found.lower() * (1 - 1e-12), found.upper() * (1 + 1e-12));
    assertThat(found.relativeError()).isLessThan(width);
  }

  @Test
  void countsARareStateThatLastsLong() {
    assertHolds(meanLife(PARKED.formatted("1E-15")), 100 + 2 + 3e-12 + 1000, 1e-12);
    assertThat(meanLife(PARKED.formatted("0")).value()).isInfinite();
  }

  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  /**
   * A birth and death process whose repairs begin again at each failure. With L the Laplace
   * transform of the repair at the failure rate r, the mean time from k up to k + 1 is 1/r + L/(1 -
   * L) times that from k - 1 up to k. Three distributions have the same moments.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void holdsTheLifeUnderEveryDistributionOfTheRepairs(int seed) {
    Random random = new Random(seed * 7919L);
    int depth = 2 + random.nextInt(5);
    double rate = Math.pow(10, -random.nextInt(2, 10));
    double mean = random.nextInt(1, 30);
    double deviation = mean * random.nextInt(1, 8) / 8;
    double order = Math.pow(mean / deviation, 2);
    double far = mean + mean / order;
    Quantity found =
        meanLife(
            "SPACE = (K: 0..%s); START = (0); DEATHIF K = %<s; TRANTO K++ BY (8 - K)*%s; IF K > 0 TRANTO K-- BY <%s, %s>;"
                .formatted(depth, rate, mean, deviation));
    // Each gives 1 - L without cancellation.
    DoubleUnaryOperator gamma = r -> -Math.expm1(-order * Math.log1p(r * mean / order));
    DoubleUnaryOperator twoPoints =
        r -> -(Math.expm1(-r * (mean - deviation)) + Math.expm1(-r * (mean + deviation))) / 2;
    DoubleUnaryOperator oftenInstant = r -> -Math.expm1(-r * far) * mean / far;

    for (DoubleUnaryOperator cut : List.of(gamma, twoPoints, oftenInstant)) {
      assertHolds(found, ladder(depth, rate, cut), 1e-12 + Math.expm1(8 * rate * mean * depth));
    }
    assertHolds(Quantity.exactly(found.value()), ladder(depth, rate, gamma), 1);
  }

  private static double ladder(int depth, double rate, DoubleUnaryOperator cutShort) {
    double step = 1 / (8 * rate);
    double sum = step;
    for (int lost = 1; lost < depth; lost++) {
      double failing = (8 - lost) * rate;
      double cut = cutShort.applyAsDouble(failing);
      step = 1 / failing + (1 - cut) / cut * step;
      sum += step;
    }
    return sum;
  }

  private static double weibull(double rate, double shape) {
    return Gamma.value(1 + 1 / shape) * Math.pow(rate, -1 / shape);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.04, 0.1, 0.5, 3, 60})
  void followsAWeibullHazardToItsEnd(double shape) {
    assertHolds(
        meanLife("STAGE a MODULES = 2; FAULT BY WEIBULL(0.03, %s); ENDSTAGE".formatted(shape)),
        2 * weibull(0.03, shape) - weibull(0.06, shape),
        1e-6);
  }

  /** The greater of two lives is their sum less the lesser, which the short one almost is. */
  @Test
  void countsALongLifeThatFewMissionsHave() {
    String text =
        """
        STAGE fuse FAULT BY WEIBULL(1, 2); ENDSTAGE
        SPACE = (KIND: 0..2, OUT: 0..1); START = (0, 0);
        IF KIND = 0 THEN TRANTO KIND = 1 BY 1E14; TRANTO KIND = 2 BY 1; ENDIF;
        IF KIND = 2 AND OUT = 0 TRANTO OUT = 1 BY 1E-15;
        DEATHIF FAILED(fuse) AND (KIND = 1 OR OUT = 1);
        """;
    assertHolds(meanLife(text), weibull(1, 2) + 10, 1e-6);
    assertThat(meanLife(text.replace("1E-15", "0")).value()).isInfinite();
  }

  /** The last of n like lives has the mean of inclusion and exclusion. */
  @Test
  void joinsIndependentParts() {
    StringBuilder text = new StringBuilder();
    double expected = 0;
    double ways = -1;
    for (int at = 1; at <= 12; at++) {
      text.append("STAGE s%s FAULT BY WEIBULL(0.1, 0.2); ENDSTAGE ".formatted(at));
      ways *= -(13.0 - at) / at;
      expected += ways * weibull(0.1 * at, 0.2);
    }
    text.append("DEATHIF FAILED(s1)");
    IntStream.rangeClosed(2, 12).forEach(at -> text.append(" AND FAILED(s" + at + ")"));
    assertHolds(meanLife(text + ";"), expected, 1e-6);
    assertThat(meanLife(text.toString().replaceFirst("0\\.1,", "0,") + ";").value()).isInfinite();
  }

  /** With no spare and no fewer units to fall back on, a group is its units in series. */
  @Test
  void boundsTheTailOfAGroupThatHasNoGraph() {
    String text = "DUALMODE g STAGE a: STANDBY RATE = 0.02; ENDSTAGE ENDDUALMODE";
    assertHolds(meanLife(solve(text, Method.INTEGRAL, RunContext.standard())), 50, 1e-5);
  }

  /** The second of three faults comes after 1/3r + 1/2r, however long the first lies latent. */
  @Test
  void takesTheLimitOverTheAgesOfAUniformDelay() {
    String text =
        "FAULTTYPE t DETECT = UNIFORM(0, 40); ENDFAULTTYPE STAGE a MODULES = 3; NEED = 2; FAULT t BY 0.01; ENDSTAGE";
    assertHolds(meanLife(text), 100.0 / 3 + 50, 1e-6);
  }

  /** Forty like steps to failure, of which the graph has room for ten. */
  @Test
  void aPrunedGraphGivesALowerLimit() {
    String text = "SPACE = (K: 0..40); START = (0); DEATHIF K = 40; TRANTO K++ BY 0.5;";
    Quantity found =
        meanLife(solve(text, Method.AUTO, RunContext.standard().withMaxStates(10).withThreads(1)));
    assertThat(found.lower()).isBetween(19.0, 20.0);
    assertThat(found.upper()).isInfinite();
  }

  @Test
  void saysWhereTheTailHasNoBound() {
    String text =
        "FAULTTYPE t DETECT = 1E6; TO_BENIGN = 1E6; ENDFAULTTYPE STAGE a FAULT t BY WEIBULL(2, 2); ENDSTAGE";
    Outcome<Answers> outcome = solve(text, Method.AUTO, RunContext.standard());
    assertThat(meanLife(outcome).upper()).isInfinite();
    assertThat(meanLife(outcome).lower()).isBetween(weibull(1, 2), weibull(1, 2) + 1e-5);
    assertThat(outcome.diagnostics()).anyMatch(it -> it.message().contains("only a lower limit"));
  }
}
