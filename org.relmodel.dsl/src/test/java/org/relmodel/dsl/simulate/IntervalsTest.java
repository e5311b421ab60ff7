package org.relmodel.dsl.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.Models;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.solution.Method;

class IntervalsTest {
  private static final String MENDED =
      "SPACE = (N: 0..4); START = (4); DEATHIF N = 1; TRANTO N-- BY N*1E-3; IF N < 4 TRANTO N++ BY 20;";
  private static final String WORN_DOWN =
      "SPACE = (N: 0..6, F: 0..2); START = (6, 0); DEATHIF F = 2; DEATHIF N = 0; TRANTO F++ BY N*1E-3; IF F = 1 TRANTO N--, F = 0 BY 1E9;";
  private static final String PAIR =
      "SPACE = (N: 0..2); START = (2); DEATHIF N = 0; TRANTO N-- BY N*0.02;";

  private static double solved(String text) {
    return Models.resultOf(Models.solve(text)).get(0).solution().unreliability().value();
  }

  static Stream<Arguments> models() {
    return Stream.of(
        Arguments.of(PAIR, Method.PLAIN),
        Arguments.of(PAIR, Method.IMPORTANCE),
        Arguments.of(MENDED, Method.AUTO),
        Arguments.of(MENDED.replace("BY 20", "AFTER EXPONENTIAL(20)"), Method.AUTO),
        Arguments.of(WORN_DOWN, Method.AUTO));
  }

  /**
   * Of 300 runs, 3 should miss, and more than 9 do so once in a thousand times. The errors must
   * also fill the interval.
   */
  @ParameterizedTest
  @MethodSource("models")
  void holdTheAnswerAboutAsOftenAsTheyClaim(String text, Method method) {
    double exact = solved(text.replace("AFTER EXPONENTIAL", "BY "));
    List<Probability> found =
        LongStream.range(0, 300)
            .mapToObj(
                seed ->
                    Simulated.sample(Simulated.run(text, 10, 1000, method, seed, 1, Monitor.NONE))
                        .solution()
                        .unreliability())
            .toList();
    double error =
        Math.sqrt(
            found.stream()
                .mapToDouble(it -> Math.pow(it.value() - exact, 2))
                .average()
                .orElseThrow());
    assertThat(found.stream().filter(it -> exact < it.lower() || exact > it.upper()))
        .hasSizeLessThan(10);
    assertThat(found.stream().mapToDouble(Probability::width).average().orElseThrow() / error)
        .isBetween(4.4, 6.5);
    assertThat(found.stream().mapToDouble(Probability::value).average().orElseThrow())
        .isCloseTo(exact, within(4 * error / Math.sqrt(300)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FAULTTYPE t DETECT = 90; ERROR = 9; PROPAGATE = 50; COVERAGE = 0.9999; ENDFAULTTYPE; STAGE a MODULES = 4; NEED = 2; FAULT t BY WEIBULL(1E-7, 2.5); ENDSTAGE; CRITICAL a;",
        "STAGE a: HYBRID RATE = 1E-4; SPARES = 1; VOTER = 1 - 1E-9; ENDSTAGE;",
        "SPACE = (N: 0..30); START = (30); DEATHIF N = 0; TRANTO N-- BY 1E-2;"
      })
  void steeringAgreesWithSolving(String text) {
    Sample sample = Simulated.sample(Simulated.run(text, 10, 0));
    Simulated.assertHolds(sample, solved(text));
    assertThat(sample.solution().unreliability().relativeError()).isLessThan(0.05);
  }

  @Test
  void steersAModelWhoseGraphCouldNotBeBuilt() {
    String text =
        "SPACE = (N: ARRAY[1..30] OF 0..3); START = (30 OF 3); FOR I = 1, 30 TRANTO N[I]-- BY N[I]*1E-5; DEATHIF N[I] = 0; ENDFOR;";
    Simulated.assertHolds(
        Simulated.sample(Simulated.run(text, 10, 0)), 30 * Math.pow(-Math.expm1(-1e-4), 3));
  }

  @Test
  void steersThroughARecoveryWithALongTail() {
    String text =
        "SPACE = (N: 0..2); START = (2); DEATHIF N = 0; TRANTO N-- BY N*1E-5; IF N = 1 TRANTO N++ AFTER LOGNORMAL(-12, 2);";
    Simulated.assertHolds(
        Simulated.sample(Simulated.run(text, 10, 0)), 2e-4 * 1e-5 * Math.exp(-12 + 2));
  }

  /** Of a recovery and a watchdog that end together, the earlier rule wins. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  N = 3 AFTER PASCAL(0.9, 0.01) | N = 0 AFTER 0.065 | 1E-6
  N = 3 AFTER PASCAL(0.9, 0.01) | N = 0 AFTER 0.06 | 1E-6
  N = 0 AFTER 0.06 | N = 3 AFTER PASCAL(0.9, 0.01) | 1E-5
  N = 3 AFTER PASCAL(0.9, 0.01) | N = 0 AFTER UNIFORM(0.061, 0.062) | 1E-6
  N = 3 AFTER BINOMIAL(0.01, 5, 0.01) | N = 0 AFTER 0.03 | 4.96E-8
  N = 3 AFTER BINOMIAL(1E-7, 2, 0.01) | N = 0 AFTER 0.005 | 2E-7
  N = 0 AFTER BINOMIAL(0.9, 7, 0.01) | N = 3 AFTER 0.005 | 1E-7
  """)
  void steersIntoTheTailsOfADelayOfWholeSteps(String first, String second, double uncovered) {
    String text =
        "$ IF N = 3 TRANTO N = 0 BY 1E-13; IF N = 3 TRANTO N = 2 BY 1E-3; IF N = 2 THEN TRANTO %s; TRANTO %s; ENDIF;"
            .formatted(first, second);
    Sample sample = Simulated.sample(Simulated.run(text, 10, 40_000));

    Simulated.assertHolds(sample, 1e-12 + 1e-2 * uncovered);
    assertThat(sample.solution().unreliability().relativeError()).isLessThan(0.5);
  }

  @Test
  void steersIntoTheOverlapOfTwoDelays() {
    String text =
        "$ IF N = 3 TRANTO N = 2 BY 1E-6; IF N = 2 THEN TRANTO N = 3 AFTER UNIFORM(0, 1); TRANTO N = 0 AFTER UNIFORM(0.999, 2); ENDIF;";

    Simulated.assertHolds(
        Simulated.sample(Simulated.run(text, 10, 0)), 1e-6 * 9 * 1e-6 / 2 / 1.001);
  }

  /**
   * The recovery runs on while two timeouts pass, and lasts so long with the probability
   * exp(-30*0.04^0.3).
   */
  @Test
  void findsALongTailThatOutlastsSeveralDelays() {
    String text =
        "$ IF N = 3 TRANTO N = 0 BY 1E-12; IF N = 3 TRANTO N = 2 BY 1E-4; IF N < 3 THEN TRANTO N = 3 AFTER WEIBULL(30, 0.3); TRANTO N-- AFTER 0.02; ENDIF;";

    Simulated.assertHolds(
        Simulated.sample(Simulated.run(text, 10, 0)),
        1e-11 + 1e-4 * 9.96 * Math.exp(-30 * Math.pow(0.04, 0.3)));
  }

  @Test
  void widensTheIntervalForAWayToFailThatSteeringCannotTake() {
    Outcome<Answers> outcome =
        Simulated.run(
            "$ IF N = 3 TRANTO N = 0 BY 1E-13; TRANTO N-- AFTER UNIFORM(3.33, 10);", 10, 20_000);

    Simulated.assertHolds(Simulated.sample(outcome), Math.pow(0.01 / 6.67, 3) / 6);
    assertThat(outcome.diagnostics()).anyMatch(it -> it.message().contains("may be far too low"));
  }

  @Test
  void noFailureGivesAnUpperLimitAndTheMissionsNeeded() {
    Outcome<Answers> outcome = Simulated.run(MENDED, 10, 1000, Method.PLAIN, 1, 1, Monitor.NONE);
    assertThat(Simulated.sample(outcome).solution().unreliability().upper())
        .isCloseTo(1 - Math.pow(0.005, 1e-3), within(1e-12));
    assertThat(outcome.diagnostics())
        .singleElement()
        .matches(it -> it.message().contains("would take over 500,000 missions"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        MENDED,
        "UNITTYPE t FAULT f OCCURS GAMMA(0.01, 2); BEHAVIOR RECORD at = NOW; ENDUNITTYPE; UNIT u: t; DEATHIF u.f = 1;"
      })
  void theThreadsChangeNothing(String text) {
    assertThat(Simulated.sample(Simulated.run(text, 10, 0, Method.AUTO, 5, 1, Monitor.NONE)))
        .isEqualTo(Simulated.sample(Simulated.run(text, 10, 0, Method.AUTO, 5, 3, Monitor.NONE)));
  }

  @Test
  void anInterruptedRunGivesWhatItHas() {
    Monitor impatient =
        new Monitor() {
          private volatile long flown;

          @Override
          public boolean isCancelled() {
            return false;
          }

          @Override
          public boolean shouldFinishEarly() {
            return flown > 10_000;
          }

          @Override
          public void progress(RunContext.Phase phase, long done, long total) {
            flown = done;
          }
        };
    Sample sample =
        Simulated.sample(Simulated.run(PAIR, 10, Long.MAX_VALUE, Method.PLAIN, 1, 1, impatient));
    assertThat(sample.ending()).isEqualTo(Sample.Ending.INTERRUPTED);
    Simulated.assertHolds(sample, solved(PAIR));
  }
}
