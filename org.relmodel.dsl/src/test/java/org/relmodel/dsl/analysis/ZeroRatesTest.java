package org.relmodel.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Simulate;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;

/** What only a rate of 0 leads to is no part of the model, whatever is wrong with it. */
class ZeroRatesTest {
  /** Three units, each of which fails open or short, and two shorts are fatal. */
  private static final String UNITS =
      """
      TIME = 5; SPACE = (SHORT: 0..9, OPEN: 0..9); START = (0, 0); DEATHIF SHORT = 2;
      TRANTO SHORT++ BY (3 - SHORT - OPEN)*0.01;
      TRANTO OPEN++ BY (3 - SHORT - OPEN)*0.03;
      """;

  private static final double SHORTED = -Math.expm1(-0.04 * 5) / 4;
  private static final double TWO_SHORTS = SHORTED * SHORTED * (3 - 2 * SHORTED);

  private static Outcome<Answers> solve(
      String text, Method method, RunContext budget, Settings... points) {
    SolveRequest request = new SolveRequest(List.of(points), List.of(), 1e-9, method);
    return Models.run(Models.parse(text), new Solve(request), budget);
  }

  private static void assertHolds(Answer answer, double expected, double width) {
    Probability found = answer.solution().unreliability();
    assertThat(expected).isBetween(found.lower() * (1 - 1e-13), found.upper() * (1 + 1e-13));
    assertThat(found.relativeError()).isLessThan(width);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "DEATHIF 1/(4 - SHORT - OPEN) > 2;",
        "ASSERT 1/(4 - SHORT - OPEN) <> 0;",
        "IF 1/(4 - SHORT - OPEN) > 2 TRANTO OPEN = 0 BY 1;",
        "IF OPEN = 1 TRANTO OPEN = OPEN/2 BY OPEN - 1;"
      })
  void aFaultBeyondARateOfZeroStopsNothing(String more) {
    RunContext pruning =
        RunContext.standard().with(new ReductionPolicy(false, 0, Double.POSITIVE_INFINITY, 0));
    for (RunContext budget : List.of(RunContext.standard(), pruning)) {
      assertHolds(
          Models.resultOf(solve(UNITS + more, Method.AUTO, budget, Settings.NONE)).get(0),
          TWO_SHORTS,
          1e-8);
    }
    SimulationRequest missions =
        new SimulationRequest(
            new SolveRequest(List.of(Settings.NONE), List.of(), 0.05, Method.AUTO),
            OptionalLong.of(20_000),
            false,
            1,
            OptionalLong.empty(),
            Optional.empty());
    assertHolds(
        Models.resultOf(
                Models.run(
                    Models.parse(UNITS + more), new Simulate(missions), RunContext.standard()))
            .get(0),
        TWO_SHORTS,
        0.1);
  }

  @Test
  void theExportForSureIsRefusedSinceItHasEveryState() {
    Outcome<?> outcome = Models.export(Models.compile(UNITS), ExportFormat.SURE);
    assertThat(outcome.result()).isEmpty();
    assertThat(outcome.diagnostics())
        .anyMatch(it -> it.isError() && it.message().contains("is negative"));
  }

  @Test
  void aFaultThatAnotherWayReachesIsStillAnError() {
    Outcome<Answers> outcome = Models.solve(UNITS + "IF OPEN = 3 TRANTO OPEN = 4 BY 1E-9;");
    assertThat(outcome.result()).isEmpty();
    assertThat(outcome.diagnostics()).anyMatch(it -> it.message().contains("is negative"));
  }

  /** The points have one shape, but each has rates that are negative in the other's states. */
  @ParameterizedTest
  @CsvSource({"2, 4", "4, 2", "9, 2"})
  void aSweepSharesNoGraphThatDependsOnItsZeros(int first, int second) {
    String text =
        "INPUT N; TIME = 1; SPACE = (K: 0..9, J: 0..1); START = (0, 0); DEATHIF J = 1; IF K < 8 TRANTO K++ BY N - K; TRANTO J = 1 BY 0.5;";
    Settings[] points =
        Stream.of(first, second).map(it -> Models.settings("N=" + it)).toArray(Settings[]::new);
    assertThat(Models.resultOf(solve(text, Method.AUTO, RunContext.standard(), points)))
        .hasSize(2)
        .allSatisfy(it -> assertHolds(it, -Math.expm1(-0.5), 1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STAGE a FAULT BY 0; ENDSTAGE                                                   | AUTO
          STAGE a FAULT BY WEIBULL(0, 2); ENDSTAGE                                       | AUTO
          STAGE a MODULES = 2; FAULT t BY 0; ENDSTAGE CRITICAL a;                        | AUTO
          STAGE a MODULES = 2; FAULT t BY EXPONENTIAL(0); ENDSTAGE CRITICAL a;           | CARE
          STAGE a FAULT BY WEIBULL(0, 0.5); ENDSTAGE                                     | CARE
          STAGE a: HYBRID RATE = 0; SPARES = 1; SPARE_RATE = 0.1; ENDSTAGE               | AUTO
          DUALMODE g STAGE a: STANDBY RATE = 0; ACTIVE = 2; ENDSTAGE ENDDUALMODE         | AUTO
          DUALMODE g STAGE a: STANDBY RATE = 0; ACTIVE = 2; ENDSTAGE ENDDUALMODE         | INTEGRAL
          """)
  void aStageMayBePerfect(String stage, Method method) {
    String text =
        "TIME = 5; FAULTTYPE t DETECT = 1E6; ERROR = 1; PROPAGATE = 1E6; COVERAGE = 0.5; ENDFAULTTYPE STAGE b FAULT BY 0.01; ENDSTAGE "
            + stage;
    assertHolds(
        Models.resultOf(solve(text, method, RunContext.standard(), Settings.NONE)).get(0),
        -Math.expm1(-0.05),
        1e-5);
  }
}
