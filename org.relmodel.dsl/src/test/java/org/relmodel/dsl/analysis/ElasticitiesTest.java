package org.relmodel.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.model.NamedConstant;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.dsl.Models;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.report.figure.ElasticityText;

class ElasticitiesTest {
  /** Of 1 - exp(-x), to x. */
  private static double ofExposure(double exposure) {
    return exposure / Math.expm1(exposure);
  }

  static Stream<Arguments> closedForms() {
    String units = "$ TRANTO N-- BY N*L;";
    return Stream.of(
        Arguments.of("L = 1E-3;" + units, "L", 3 * ofExposure(0.01)),
        Arguments.of("L = 0.3;" + units, "L", 3 * ofExposure(3)),
        Arguments.of("L = 1E-90;" + units, "L", 3),
        Arguments.of("LIFE = 500; L = 1/LIFE**2;" + units, "LIFE", -6 * ofExposure(4e-5)),
        Arguments.of("E = -4; L = EXP(E);" + units, "E", -12 * ofExposure(10 * Math.exp(-4))),
        Arguments.of("YEARS = 2; TIME = 50*YEARS; L = 1E-3;" + units, "YEARS", 3 * ofExposure(0.1)),
        Arguments.of("A = (1E-3, 3E-3); L = A[1] + A[2];" + units, "A[2]", 2.25 * ofExposure(0.04)),
        Arguments.of("\"L = 1E-3;\"" + units, "L", 3 * ofExposure(0.01)),
        Arguments.of("C = 1 - 1E-9; $ TRANTO N = 0 BY 1 - C;", "C", -(1e9 - 1) * ofExposure(1e-8)),
        Arguments.of(
            "C = 1; $ TRANTO N = 0 BY 0.01; IF N = 3 TRANTO N = 0 BY (1 - C)/50;",
            "C",
            -2 * ofExposure(0.1)),
        Arguments.of(
            "L = 1E-3; STAGE a MODULES = 2; NEED = 1; FAULT BY L; ENDSTAGE;",
            "L",
            2 * ofExposure(0.01)),
        Arguments.of(
            "K = 2.5; STAGE a FAULT BY WEIBULL(1E-5, K); ENDSTAGE;",
            "K",
            2.5 * Math.log(10) * ofExposure(1e-5 * Math.pow(10, 2.5))),
        Arguments.of("V = 0.999; STAGE a: TMR RATE = 1E-12; VOTER = V; ENDSTAGE;", "V", -999),
        Arguments.of("H = 100; L = 1/H; 1,2 = 2*L; 2,3 = L;", "H", -2 * ofExposure(0.1)),
        Arguments.of("M = 1E-5; 1,2 = 1E-4; 2,1 = <M, M>; 2,3 = 1E-4;", "M", 1));
  }

  /** The last is good to a millionth. */
  @ParameterizedTest
  @MethodSource("closedForms")
  void holdAClosedForm(String text, String name, double exact) {
    Quantity found = Explained.of(text).sensitivity().of(name).orElseThrow().quantity();

    assertThat(found.value()).isCloseTo(exact, withinPercentage(0.1));
    assertThat(exact)
        .isBetween(found.lower() - 1e-9 * Math.abs(exact), found.upper() + 1e-9 * Math.abs(exact));
  }

  /**
   * Worn-out units in parallel, in series with one that does not age. On logarithmic scales the
   * curve bends up where wear takes over and down where it saturates, with an inflection between.
   */
  @Test
  void holdTheSlopeOfAWeibullShapeAcrossItsInflection() {
    Random random = new Random(4);
    for (int trial = 0; trial < 40; trial++) {
      int units = 1 + random.nextInt(4);
      double shape = 1.5 + random.nextInt(12) / 2.0;
      double time = Math.pow(10, 1 + random.nextInt(5));
      double wear = Math.exp(random.nextDouble(-3, 1));
      double other = Math.exp(random.nextDouble(-6, -1));
      String text =
          "TIME = %s; K = %s; STAGE a MODULES = %s; FAULT BY WEIBULL(%s, K); ENDSTAGE STAGE b FAULT BY %s; ENDSTAGE"
              .formatted(time, shape, units, wear / Math.pow(time, shape), other / time);
      double lost = -Math.expm1(-wear);
      double exact =
          Math.exp(-other)
              * units
              * Math.pow(lost, units - 1)
              * Math.exp(-wear)
              * wear
              * shape
              * Math.log(time)
              / (1 - Math.exp(-other) * (1 - Math.pow(lost, units)));

      Quantity found = Explained.of(text).sensitivity().of("K").orElseThrow().quantity();
      assertThat(exact).as(text).isBetween(found.lower(), found.upper());
      assertThat(found.relativeError()).as(text).isLessThan(0.01);
    }
  }

  @Test
  void holdBothSlopesAtAKinkThatIsFoundBySolvingAgain() {
    Quantity found =
        Explained.of("A = 1E-3; STAGE a FAULT BY WEIBULL(2*A + MAX(A, 1E-3), 2); ENDSTAGE")
            .sensitivity()
            .of("A")
            .orElseThrow()
            .quantity();

    assertThat(found.lower()).isBetween(0.0, ofExposure(0.3) * 2 / 3);
    assertThat(found.upper()).isGreaterThan(ofExposure(0.3));
  }

  @Test
  void agreeWithDifferencesOfProvedAnswersOnRandomChains() {
    Random random = new Random(10);
    for (int trial = 0; trial < 25; trial++) {
      String text = Explained.randomChain(random, 4);
      for (Sensitivity.Elasticity found : Explained.of(text).sensitivity().elasticities()) {
        ToDoubleFunction<String> solved =
            factor ->
                Math.log(
                    Models.resultOf(
                            Models.solve(
                                text,
                                found.constant().name()
                                    + "="
                                    + found.constant().value().multiply(Rational.parse(factor))))
                        .get(0)
                        .solution()
                        .unreliability()
                        .value());
        double slope = (solved.applyAsDouble("1.0001") - solved.applyAsDouble("0.9999")) / 2e-4;

        assertThat(slope)
            .as(found + " in " + text)
            .isBetween(found.quantity().lower() - 2e-7, found.quantity().upper() + 2e-7);
      }
    }
  }

  @Test
  void rankTheConstantsAndNameThoseThatAreFixed() {
    Sensitivity found =
        Explained.of(
                "IDLE = 5; SMALL = 1E-9; K = 3; LAST = 0; L = 0.1; ONEDEATH = 1; SPACE = (N: 0..K); START = (K); DEATHIF N = LAST; TRANTO N-- BY L + SMALL;")
            .sensitivity();

    assertThat(found.elasticities())
        .extracting(it -> it.constant().name())
        .startsWith("L", "SMALL")
        .contains("IDLE")
        .doesNotContain("ONEDEATH");
    assertThat(ElasticityText.figure(found.of("IDLE").orElseThrow())).isEqualTo("0");
    assertThat(found.fixed()).extracting(NamedConstant::name).containsExactly("K");
  }

  /** The two twins are alike in all but name, so moving between them changes nothing. */
  @Test
  void giveNoSignToWhatIsOnlyRounding() {
    Sensitivity.Elasticity swap =
        Explained.of("SWAP = 7E3; $ IF N > 1 TRANTO N = 5 - N BY SWAP*N; TRANTO N = 0 BY 0.0013;")
            .sensitivity()
            .of("SWAP")
            .orElseThrow();

    assertThat(swap.value()).isZero();
    assertThat(ElasticityText.figure(swap)).startsWith("0 ± ");
  }

  @Test
  void followAConstantOfAnEarlierRun() {
    List<Answer> runs =
        Models.resultOf(
            Explained.run(
                "H = 100; L = 1/H; 1,2 = L; RUN; 1,2 = L; 2,3 = L; RUN;",
                Extra.EXPLANATION,
                Settings.NONE));

    assertThat(runs.get(1).explanation().orElseThrow().sensitivity().of("H").orElseThrow().value())
        .isCloseTo(-0.01 / (Math.expm1(0.1) - 0.1), withinPercentage(0.01));
  }

  /**
   * Three queues that never bear on the answer make one entangled cycle, most of it out of reach.
   */
  @Test
  void holdAClosedFormOnTheCoreOfALargeCycle() {
    Sensitivity found =
        Explained.of(
                """
  L = 1E-3; IN = 1; OUT = 30;
  SPACE = (Q: ARRAY[1..3] OF 0..13, LOST: 0..1); START = (4 OF 0);
  DEATHIF LOST = 1;
  TRANTO LOST = 1 BY L + 0*SUM(Q);
  FOR I = 1, 3
     IF Q[I] < 13 TRANTO Q[I]++ BY IN;
     IF Q[I] > 0 TRANTO Q[I]-- BY OUT;
  ENDFOR;
  """)
            .sensitivity();

    Quantity ofFailure = found.of("L").orElseThrow().quantity();
    assertThat(ofExposure(0.01)).isBetween(ofFailure.lower(), ofFailure.upper());
    assertThat(ofFailure.relativeError()).isLessThan(1e-3);
    assertThat(found.of("IN").orElseThrow().value()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"MAX(A, B)", "MIN(A, B)", "1E-3 + ABS(A - B)"})
  void giveNoSignAtAKink(String rate) {
    Sensitivity.Elasticity found =
        Explained.of("A = 1E-3; B = 1E-3; $ TRANTO N = 0 BY " + rate + ";")
            .sensitivity()
            .of("A")
            .orElseThrow();

    assertThat(ElasticityText.advice(found)).isEqualTo("its sign is not certain");
    assertThat(ofExposure(0.01)).isBetween(found.quantity().lower(), found.quantity().upper());
  }

  @Test
  void doNotCallAConstantOf0Idle() {
    Sensitivity found = Explained.of("BETA = 0; $ TRANTO N = 0 BY 1E-3 + BETA;").sensitivity();

    assertThat(ElasticityText.advice(found.of("BETA").orElseThrow()))
        .isEqualTo("no per cent changes a 0");
  }
}
