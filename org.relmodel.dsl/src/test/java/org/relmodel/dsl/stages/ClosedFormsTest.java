package org.relmodel.dsl.stages;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relmodel.dsl.stages.Solved.assertHolds;
import static org.relmodel.dsl.stages.Solved.assertTight;

import com.google.common.math.IntMath;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.decomposition.CoverageFunctions;
import org.relmodel.engine.care3.decomposition.DecompositionSums;
import org.relmodel.engine.care3.decomposition.FaultVector;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;

class ClosedFormsTest {
  /** A stage that cannot fail the system by being exhausted, so only its handling can. */
  private static final String SHIELDED =
      " STAGE never ENDSTAGE; DEATHIF FAILED(a) AND FAILED(never);";

  /** The chance that fewer than {@code need} of so many are left, each lost under a hazard. */
  private static double tooFew(int modules, int need, double hazard) {
    return IntStream.range(0, need)
        .mapToDouble(
            left ->
                IntMath.binomial(modules, left)
                    * Math.exp(-left * hazard)
                    * Math.pow(-Math.expm1(-hazard), modules - left))
        .sum();
  }

  private static Probability total(Answer answer) {
    return answer.solution().unreliability();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1E-3", "5, 2, 1E-9", "12, 7, 0.05", "30, 1, 1E-2"})
  void perfectHandlingIsBinomial(int modules, int need, double rate) {
    String model =
        "STAGE a MODULES = %s; NEED = %s; FAULT BY %s; ENDSTAGE".formatted(modules, need, rate);

    assertTight(total(Solved.exactly(model, 10)), tooFew(modules, need, 10 * rate));
    assertThat(Solved.by(Method.CARE, model, 10).sums().orElseThrow().pStarSum())
        .isCloseTo(tooFew(modules, need, 10 * rate), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "0.05, 1E-3",
    "0.3, 1E-6",
    "0.9, 0.2",
    "1.1, 1E-4",
    "2.5, 1E-9",
    "12, 1E-13",
    "40, 1E-39"
  })
  void weibullHazardsAddUp(double shape, double rate) {
    String model =
        "STAGE a MODULES = 4; NEED = 2; FAULT BY WEIBULL(%s, %s); FAULT BY 1E-5; ENDSTAGE"
            .formatted(rate, shape);

    assertTight(total(Solved.exactly(model, 10)), tooFew(4, 2, rate * Math.pow(10, shape) + 1e-4));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CARE"})
  void aHazardThatOverflowsIsCertain(Method method) {
    assertTight(total(Solved.by(method, "STAGE a FAULT BY WEIBULL(1, 400); ENDSTAGE", 10)), 1);
  }

  @Test
  void aWeibullFaultIsHandledLikeAnyOther() {
    String model =
        "FAULTTYPE t ERROR = 2; PROPAGATE = 5; COVERAGE = 0.9; ENDFAULTTYPE STAGE a FAULT t BY WEIBULL(0.3, 0.5); ENDSTAGE"
            + SHIELDED;
    // Simpson's rule over the root of the arrival time, which is exponential.
    DoubleUnaryOperator density =
        root -> {
          double left = 4 - root * root;
          return 0.3
              * Math.exp(-0.3 * root)
              * 0.1
              * (1 - (5 * Math.exp(-2 * left) - 2 * Math.exp(-5 * left)) / 3);
        };
    double expected =
        IntStream.rangeClosed(0, 20_000)
            .mapToDouble(
                at ->
                    (at % 20_000 == 0 ? 1 : 2 + 2 * (at % 2))
                        * density.applyAsDouble(at * 1e-4)
                        * 1e-4
                        / 3)
            .sum();

    assertTight(total(Solved.exactly(model, 4)), expected);
  }

  @ParameterizedTest
  @CsvSource({"1E-3, 2E-3", "0.1, 0.02", "1, 3", "4, 6", "9, 5", "30, 0.5", "20, 25"})
  void uniformDelaysAreWithinTheirEstimate(double error, double propagate) {
    String model =
        "FAULTTYPE t ERROR = UNIFORM(0, %s); PROPAGATE = UNIFORM(0, %s); COVERAGE = 0; ENDFAULTTYPE STAGE a FAULT t BY 0.1; ENDSTAGE"
                .formatted(error, propagate)
            + SHIELDED;
    double expected = allWithinTen(error, propagate);

    Answer answer = Solved.exactly(model, 10);

    assertHolds(total(answer), expected, 0.02);
    assertThat(answer.solution().guarantee()).isEqualTo(Guarantee.ESTIMATE);
  }

  /** The chance that a delay at the rate 0.1 and two uniform ones are over by time 10. */
  private static double allWithinTen(double one, double other) {
    if (one + other < 10) {
      return 1
          - Math.exp(-1) * Math.expm1(0.1 * one) * Math.expm1(0.1 * other) / (0.01 * one * other);
    }
    // The first's distribution function integrated twice, and differenced over the others.
    DoubleUnaryOperator twice =
        time -> time <= 0 ? 0 : time * time / 2 - 10 * time - 100 * Math.expm1(-0.1 * time);
    return (twice.applyAsDouble(10)
            - twice.applyAsDouble(10 - one)
            - twice.applyAsDouble(10 - other))
        / (one * other);
  }

  @Test
  void manyStagesAreSolvedApart() {
    StringBuilder model = new StringBuilder();
    double[] failed = {1, 0, 0, 0};
    for (int stage = 1; stage <= 70; stage++) {
      model.append(
          "STAGE s%s MODULES = 3; NEED = 2; FAULT BY %sE-6; ENDSTAGE;".formatted(stage, stage));
      double chance = tooFew(3, 2, stage * 1e-5);
      for (int count = 3; count >= 0; count--) {
        failed[count] =
            failed[count] * (count == 3 ? 1 : 1 - chance)
                + (count > 0 ? failed[count - 1] * chance : 0);
      }
    }
    model.append(
        IntStream.rangeClosed(1, 70)
            .mapToObj(it -> "FAILED(s" + it + ")")
            .collect(joining(", ", "DEATHIF COUNT(", ") >= 3;")));

    Answer answer = Solved.exactly(model.toString(), 10);

    assertTight(total(answer), failed[3]);
    assertThat(answer.solution().guarantee()).isEqualTo(Guarantee.BOUND);
    assertThat(answer.reduction().parts()).isEqualTo(70);
  }

  @Test
  void aConditionWithNotFailsTheSystemAsSoonAsItHolds() {
    String model =
        "STAGE a FAULT BY 0.1; ENDSTAGE STAGE b FAULT BY 0.3; ENDSTAGE DEATHIF FAILED(a) AND NOT FAILED(b);";
    double first = 0.25 * -Math.expm1(-4);

    Outcome<Answers> decomposed = Solved.outcome(model, 10, Method.CARE, RunContext.standard());

    assertTight(total(Solved.exactly(model, 10)), first);
    // The decomposition cannot bound a condition that may turn false again: its lower end is P*
    // SUM, and its upper end 1.
    Probability enclosure = total(Models.resultOf(decomposed).get(0));
    assertThat(enclosure.lower()).isCloseTo(-Math.expm1(-1) * Math.exp(-3), withinPercentage(1e-5));
    assertThat(enclosure.upper()).isGreaterThan(first);
    assertThat(Models.resultOf(decomposed).get(0).sums().orElseThrow().pStarSum())
        .isCloseTo(-Math.expm1(-1) * Math.exp(-3), withinPercentage(1e-5));
    assertThat(decomposed.diagnostics()).anyMatch(it -> it.message().contains("false again"));
  }

  @Test
  void stagesAreTheRulesThatOneWouldWrite() {
    String stages =
        """
        FAULTTYPE t DETECT = 50; ENDFAULTTYPE;
        STAGE cpu MODULES = 4; NEED = 1; FAULT t BY 1E-3; ENDSTAGE;
        STAGE fan FAULT BY 2E-2; ENDSTAGE;
        CRITICAL cpu;
        SPACE = (HOT: 0..1); START = (0);
        IF FAILED(fan) AND HOT = 0 TRANTO HOT = 1 BY 1E-4;
        DEATHIF HOT = 1 AND FAILED(fan);
        """;
    String rules =
        """
        SPACE = (GOOD: 0..4, BAD: 0..2, FAN: 0..1, HOT: 0..1); START = (4, 0, 1, 0);
        DEATHIF GOOD = 0; DEATHIF BAD = 2; DEATHIF HOT = 1;
        TRANTO GOOD = GOOD - 1, BAD = BAD + 1 BY GOOD*1E-3;
        IF BAD = 1 TRANTO BAD = 0 BY 50;
        IF FAN = 1 TRANTO FAN = 0 BY 2E-2;
        IF FAN = 0 TRANTO HOT = 1 BY 1E-4;
        """;
    Answer declared = Solved.exactly(stages, 10);

    assertThat(declared.relevantCauses())
        .extracting(it -> it.cause().label())
        .containsExactly("exhaustion of cpu", "critical pair in cpu", "HOT = 1 AND FAILED(fan)");
    for (int at = 0; at < 3; at++) {
      assertThat(declared.relevantCauses().get(at).probability().value())
          .isCloseTo(
              Solved.exactly(rules, 10).causes().get(at).probability().value(),
              withinPercentage(1e-4));
    }
  }

  @Test
  void theFaultVectorsMakeUpTheSums() {
    String model =
        "FAULTTYPE t ERROR = 1E6; PROPAGATE = 1E6; COVERAGE = 0.99; ENDFAULTTYPE STAGE a MODULES = 3; NEED = 2; FAULT t BY 0.01; ENDSTAGE";

    DecompositionSums sums = Solved.by(Method.CARE, model, 10).sums().orElseThrow();

    assertThat(sums.vectors())
        .extracting(FaultVector::lost, FaultVector::isOperational)
        .containsExactly(
            tuple(List.of(0), true), tuple(List.of(1), true), tuple(List.of(2), false));
    assertThat(sums.vectors().get(1).pStar())
        .isCloseTo(3 * Math.exp(-0.2) * -Math.expm1(-0.1), withinPercentage(1e-5));
    // Only the first of three faults finds the stage working, and one in a hundred escapes.
    assertThat(sums.qSum())
        .isCloseTo(0.01 * -Math.expm1(-0.3), withinPercentage(1e-3))
        .isCloseTo(sums.vectors().get(1).q(), withinPercentage(1e-5));
  }

  @Test
  void theCoverageFunctionsOfAnIntermittentFault() {
    CompiledModel model =
        Models.compile("FAULTTYPE t DETECT = 3; TO_BENIGN = 2; TO_ACTIVE = 2; ENDFAULTTYPE");

    FaultCoverage table = Models.resultOf(Models.coverage(model, List.of(0.5))).get(0);

    // The two phases decay at the rates 1 and 6.
    CoverageFunctions half = table.rows().get(0);
    assertTight(half.nonBenign(), 0.2 * Math.exp(-0.5) + 0.8 * Math.exp(-3));
    assertTight(half.benign(), 0.4 * (Math.exp(-0.5) - Math.exp(-3)));
    assertTight(half.removed(), 1 - 0.6 * Math.exp(-0.5) - 0.4 * Math.exp(-3));
    assertThat(table.outcome().meanTime()).isCloseTo(2.0 / 3, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DETECT = 30; ERROR = 10; | 0.025",
        "DETECT = UNIFORM(0, 1); ERROR = UNIFORM(0, 5); | 0.01",
        "ERROR = 1; TO_BENIGN = 3; | 0.025"
      })
  void theChanceThatALoneFaultEscapes(String race, double failure) {
    CompiledModel model =
        Models.compile("FAULTTYPE t PROPAGATE = 7; COVERAGE = 0.9; " + race + " ENDFAULTTYPE");

    assertThat(Models.resultOf(Models.coverage(model, List.of(0.0))).get(0).outcome().failure())
        .isCloseTo(failure, withinPercentage(1e-9));
  }
}
