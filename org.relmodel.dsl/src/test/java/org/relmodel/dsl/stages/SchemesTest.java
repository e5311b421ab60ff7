package org.relmodel.dsl.stages;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.dsl.stages.Solved.assertTight;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.solution.Method;

/** CARE II's schemes against the report's formulas for their reliability, in 80 digits. */
class SchemesTest {
  private static final MathContext DIGITS = new MathContext(80);
  private static final BigDecimal ONE = BigDecimal.ONE;

  private static BigDecimal of(double value) {
    return BigDecimal.valueOf(value);
  }

  private static BigDecimal decay(double exposure) {
    return BigDecimalMath.exp(of(exposure).negate(), DIGITS);
  }

  private static BigDecimal choose(double top, int count) {
    return IntStream.range(0, count)
        .mapToObj(at -> of(top).subtract(of(at)).divide(of(at + 1), DIGITS))
        .reduce(ONE, BigDecimal::multiply);
  }

  private static BigDecimal sum(int last, IntFunction<BigDecimal> term) {
    return IntStream.rangeClosed(0, last).mapToObj(term).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Equation 2, for spares that fail at half the rate of a unit. */
  private static BigDecimal standby(int active, int spares, double coverage, double exposure) {
    BigDecimal dead = ONE.subtract(decay(exposure / 2)).multiply(of(coverage));
    return decay(exposure)
        .pow(active)
        .multiply(sum(spares, at -> choose(2 * active + at - 1, at).multiply(dead.pow(at))));
  }

  private static void assertReliability(String stage, double time, BigDecimal reliability) {
    assertTight(
        Solved.exactly("STAGE a: " + stage + " ENDSTAGE", time).solution().unreliability(),
        ONE.subtract(reliability).doubleValue());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.01, 1.5})
  void equationsOneToSix(double time) {
    BigDecimal unit = decay(time);
    BigDecimal gone = ONE.subtract(unit);
    // With spares as frail as units, five with two spares work while three of seven do.
    assertReliability(
        "HYBRID RATE = 1; ACTIVE = 5; SPARES = 2; SPARE_RATE = 1;",
        time,
        sum(4, at -> choose(7, at).multiply(gone.pow(at)).multiply(unit.pow(7 - at))));
    assertReliability(
        "STANDBY RATE = 1; ACTIVE = 2; SPARES = 3; SPARE_RATE = 0.5; COVERAGE = 0.99;",
        time,
        standby(2, 3, 0.99, time));
    assertReliability(
        "STANDBY RATE = 1; SPARES = 2; SPARE_RATE = 0.5; SPARE_GOOD = 0.75;",
        time,
        sum(
            2,
            at ->
                choose(2, at)
                    .multiply(of(0.75).pow(at))
                    .multiply(of(0.25).pow(2 - at))
                    .multiply(standby(1, at, 1, time))));
    assertReliability(
        "HYBRID_SIMPLEX RATE = 1; SPARES = 1;",
        time,
        of(2.25)
            .multiply(unit)
            .subtract(unit.pow(3).multiply(of(1.25).add(of(1.5).multiply(of(time))))));
    assertReliability(
        "TMR RATE = 1; STUCK_AT_ZERO = 0.25;",
        time,
        of(3)
            .multiply(unit.pow(2))
            .subtract(of(2).multiply(unit.pow(3)))
            .add(of(1.125).multiply(unit).multiply(gone.pow(2))));
    assertReliability("SIMPLEX RATE = 1; SECTIONS = 4; COPIES = 3;", time, unit.pow(3));
    assertReliability(
        "STANDBY RATE = 1; SPARES = 2; SPARE_RATE = 0.5; COVERAGE = 0.9; SECTIONS = 2; COPIES = 3; VOTER = 0.999;",
        time,
        standby(1, 2, 0.9, time / 2).multiply(of(0.999)).pow(6));
  }

  @Test
  void equationSevenForAStageWithNoSpares() {
    String group =
        "DUALMODE g REASSIGN = TRUE; STAGE a: STANDBY RATE = 1; ACTIVE = 2; TRANSITION_COVERAGE = 0.75; ENDSTAGE ENDDUALMODE";
    BigDecimal reliability = decay(2e-3).add(of(1.5).multiply(decay(1e-3).subtract(decay(2e-3))));

    for (Method method : List.of(Method.AUTO, Method.INTEGRAL)) {
      assertTight(
          Solved.by(method, group, 1e-3).solution().unreliability(),
          ONE.subtract(reliability).doubleValue());
    }
    assertTight(
        Solved.exactly(group + " DEATHIF DEGRADED(g);", 1e-3).solution().unreliability(),
        -Math.expm1(-2e-3));
  }

  @Test
  void aGroupTakesPartInATree() {
    String model =
        "DUALMODE g REASSIGN = TRUE; STAGE a: STANDBY RATE = 1; ACTIVE = 2; ENDSTAGE ENDDUALMODE STAGE b: SIMPLEX RATE = 3; ENDSTAGE DEATHIF FAILED(g) AND FAILED(b);";
    BigDecimal group = ONE.subtract(decay(0.01)).pow(2);
    assertTight(
        Solved.exactly(model, 0.01).solution().unreliability(),
        group.multiply(ONE.subtract(decay(0.03))).doubleValue());
  }

  @ParameterizedTest
  @MethodSource("org.relmodel.dsl.stages.RandomStagesTest#seeds")
  void theIntegralGivesWhatTheGraphDoes(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Supplier<Double> chance = () -> List.of(1.0, 1.0, 0.999999, 0.9, 0.5).get(random.nextInt(5));
    StringBuilder model =
        new StringBuilder(
            "STAGE other: TMR RATE = 1E-3; ENDSTAGE DUALMODE g REASSIGN = %s; SWITCH_RATE = %s; SWITCH_COVERAGE = %s; FATAL_RATE = %sE-9;"
                .formatted(random.nextInt(2), random.nextInt(2), chance.get(), random.nextInt(2)));
    for (int stage = random.nextInt(3); stage >= 0; stage--) {
      model.append(
          """
          STAGE s%s: STANDBY RATE = %s; ACTIVE = %s; DEGRADED_ACTIVE = %s; SPARES = %s; SPARE_RATE = %s; TRANSIENT_RATE = 1E-3;
          """
              .formatted(
                  stage,
                  1 + stage,
                  random.nextInt(1, 4),
                  random.nextInt(1, 3),
                  random.nextInt(3),
                  random.nextInt(3)));
      Stream.of(
              "COVERAGE",
              "RETRY",
              "TRANSIENT_COVERAGE",
              "TRANSITION_COVERAGE",
              "TRANSITION_RETRY",
              "DEGRADED_COVERAGE",
              "DEGRADED_RETRY",
              "DEGRADED_TRANSIENT_COVERAGE")
          .forEach(name -> model.append(name + " = " + chance.get() + ";"));
      model.append(" ENDSTAGE\n");
    }
    String text = model + "ENDDUALMODE";
    double time = Math.pow(10, 1 - seed % 7);

    Answer integrated = Solved.by(Method.INTEGRAL, text, time);

    // Each cause allows for the group or the other stage having failed first, which is no likelier
    // than the total.
    double preceded = integrated.solution().unreliability().upper() + 1e-7;
    Solved.assertEncloses(
        integrated, Solved.whole(text, time), 1 + 1e-7, 1 / Math.max(1e-4, 1 - preceded), text);
    assertThat(integrated.causes())
        .extracting(Answer.Share::probability)
        .allMatch(it -> it.width() <= preceded * it.upper() + 1e-290);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void partsThatMayBeBadFromTheStartAreSolvedApart(double time) {
    String stages =
        IntStream.range(0, 5)
            .mapToObj(
                at ->
                    "STAGE s%s: STANDBY RATE = 0.%s; SPARES = 3; SPARE_GOOD = 0.9; VOTER = 0.99; COVERAGE = 0.9; ENDSTAGE "
                        .formatted(at, at + 1))
            .collect(joining());
    String model =
        stages
            + "STAGE m MODULES = 2; FAULT BY 0.1; ENDSTAGE DEATHIF FAILED(s0) AND FAILED(s1) OR FAILED(m) AND FAILED(s2);";

    Answer apart = Solved.exactly(model, time);

    assertThat(apart.reduction().parts()).isEqualTo(6);
    Solved.assertAgree(apart, Solved.whole(model, time), model);
  }

  @Test
  void aBadVoterIsASingleFaultAndAStartInSure() {
    String model = "COMMENT = 0; STAGE a: TMR RATE = 2; VOTER = 0.75; ENDSTAGE";
    StringBuilder text = new StringBuilder();

    Models.resultOf(Models.export(Models.compile(model), ExportFormat.SURE)).accept(text);

    assertTight(Solved.kind(Solved.exactly(model, 1), Cause.Kind.SINGLE_FAULT), 0.25);
    assertThat(text.toString())
        .isEqualTo(
            "a_RATE = 2;\n\n1, 3 = 3*a_RATE;\n3, 4 = 2*a_RATE;\nINITIAL_PROBS(1: 0.75,\n  2: 0.25);\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STAGE a: «STANDY» RATE = 1; ENDSTAGE                  | UNKNOWN_PROPERTY | did you mean STANDBY?
          STAGE a: TMR RATE = 1; «SPARES» = 1; ENDSTAGE         | UNKNOWN_PROPERTY | it has RATE, STUCK_AT_ZERO, SECTIONS
          STAGE «a»: TMR ENDSTAGE                               | VALUE | needs a RATE
          STAGE a«:» RATE = 1; ENDSTAGE                         | SYNTAX | a kind of stage
          STAGE a: HYBRID RATE = 1; «ACTIVE = 4;» ENDSTAGE      | VALUE | an odd number
          STAGE a: STANDBY RATE = 1; «COVERAGE = 2;» ENDSTAGE   | VALUE | within 0..1
          STAGE a: TMR RATE = 1; «FAULT» BY 1; ENDSTAGE         | MISPLACED | holds only properties
          STAGE a: TMR RATE = 1; ENDSTAGE CRITICAL «a»;         | TYPE | only a stage of MODULES
          STAGE a: TMR RATE = 1; ENDSTAGE DEATHIF DEGRADED(«a»); | TYPE | a is not a DUALMODE
          DUALMODE «g» ENDDUALMODE                              | VALUE | at least one STAGE
          DUALMODE g STAGE «a»: TMR ENDSTAGE ENDDUALMODE        | TYPE | STAGE a: STANDBY
          DUALMODE g STAGE a: STANDBY RATE = 1; «VOTER» = 1; ENDSTAGE ENDDUALMODE | UNKNOWN_PROPERTY | a stage of a DUALMODE
          DUALMODE g STAGE a: STANDBY RATE = 1; ENDSTAGE ENDDUALMODE DEATHIF FAILED(«a»); | TYPE | tests the group
          DUALMODE g «STAGE» a: STANDBY RATE = 1; STAGE b: STANDBY RATE = 1; ENDSTAGE ENDDUALMODE | UNCLOSED_BLOCK | ENDSTAGE
          «DETECTOR» d ENDDETECTOR                              | MISPLACED | only inside a DETECTION
          DETECTION c DETECTOR d «DETECT = 1;» ENDDETECTOR ENDDETECTION | VALUE | must be a curve
          DETECTION c DETECTOR d DETECT = FLAT(«2», 1); ENDDETECTOR ENDDETECTION | VALUE | within 0..1
          DETECTION c DETECTOR d «CONTAIN = IMPULSE(1);» ENDDETECTOR ENDDETECTION | VALUE | a chance over time
          DETECTION c DETECTOR d DETECT = FLAT(1, 2); «PERIOD = 1;» ENDDETECTOR ENDDETECTION | VALUE | shorter than one run
          DETECTION c ENDDETECTION X = COVERED(c, 1, «d»);      | UNDEFINED_BLOCK | c has no detector d
          DETECTION c ENDDETECTION X = COVERED(c, «-1»);        | VALUE | within 0..1000
          X = «COVERED(c, 1)»; K = 1; DETECTION c SPARE_CHECK = K; ENDDETECTION | MISPLACED | c needs K
          DETECTION c SPARE_CHECK = «COVERED(c, 1)»; ENDDETECTION | MISPLACED | cannot stand inside
          """)
  void reportsOneMistakeAtItsPlace(String text, Code code, String message) {
    Models.assertOnly(
        Models.compile(text).diagnostics().stream().limit(code == Code.SYNTAX ? 1 : 9).toList(),
        text,
        code,
        message);
  }
}
