package org.relmodel.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Query;
import org.relmodel.analysis.query.Simulate;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.model.ConstantExpressions;
import org.relmodel.dsl.model.StandardFormats;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Method;

/** Each mistake that leaves an answer, beside a sound model that looks like it. */
class DoubtsTest {
  private static Outcome<Answers> run(
      String text, String times, boolean isSimulated, String... settings) {
    LoadedModel file =
        StandardFormats.ALL.load(
            new SourceText("model", text.replace("$", Models.PRELUDE).replaceAll("[«»]", "")),
            Library.NONE,
            RunContext.standard());
    SolveRequest request =
        new SolveRequest(
            List.of(Models.settings(settings)),
            times.isEmpty() ? List.of() : ConstantExpressions.NUMBERS.times("time", times),
            isSimulated ? 0.5 : 1e-6,
            Method.AUTO);
    Query<Answers> query =
        isSimulated
            ? new Simulate(
                new SimulationRequest(
                    request,
                    OptionalLong.of(2000),
                    false,
                    1,
                    OptionalLong.empty(),
                    Optional.empty()))
            : new Solve(request);
    return Analyses.run(file, query, RunContext.standard());
  }

  private static List<Diagnostic> doubts(Outcome<?> outcome) {
    Models.resultOf(outcome);
    return outcome.diagnostics().stream().filter(Diagnostic::isDoubt).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TIME = 5; $ TRANTO N-- BY 1/«TIME»;                                  | 7    | TIME_MISMATCH | stays 5 although the mission time is 7
          TIME = 5; $ TRANTO N-- BY 1/«time»;                                  | 2, 5 | TIME_MISMATCH | mission time is 2
          TIME = 5; A = TIME/2; B = (1, A); $ TRANTO N-- BY «B»[2];            | 7    | TIME_MISMATCH | stays 5
          TIME = 5; FUNCTION F(X) = X/TIME; $ TRANTO N-- BY «F»(2);            | 7    | TIME_MISMATCH | stays 5
          TIME = 5; $ V = N/TIME; TRANTO N-- BY «V»;                           | 7    | TIME_MISMATCH | stays 5
          TIME = 5; L1 = 1/TIME; $ FOR I = 1, 1 TRANTO N-- BY «L»^I; ENDFOR;   | 7    | TIME_MISMATCH | stays 5
          TIME = 5; "L = 1/TIME;" $ TRANTO N-- BY «L»;                         | 7    | TIME_MISMATCH | stays 5
          L = 1; "L = 1/TIME;" M = 2*L; $ TRANTO N-- BY «M»;                   | 7    | TIME_MISMATCH | stays 10
          $ "TIME = 5;" TRANTO N-- BY 1/«TIME»;                                | 7    | TIME_MISMATCH | stays 5
          TIME = 5; $ IF «TIME» < 6 TRANTO N-- BY 1;                           | 7    | TIME_MISMATCH | stays 5
          TIME = 5; STAGE a FAULT BY 1/«TIME»; ENDSTAGE;                       | 7    | TIME_MISMATCH | stays 5
          «SPACE» = (N: 0..1); START = (0); TRANTO N = 1-N BY 1;               | 7    | CANNOT_FAIL | cannot fail
          «SPACE» = (N: 0..1); START = (0); DEATHIF N = 1; TRANTO N++ BY 0;    | 7    | CANNOT_FAIL | cannot fail
          «STAGE» a FAULT BY 1; ENDSTAGE; DEATHIF FAILED(a) AND NOT FAILED(a); | 7    | CANNOT_FAIL | cannot fail
          $ TRANTO N-- BY 1; IF N = 1 «TRANTO N = 4 BY 1E-12;»                 | 7    | DROPPED_TRANSITION | outside SPACE
          $ TRANTO N-- BY 1; «TRANTO N++ BY 1E-3*N;»                           | 7    | DROPPED_TRANSITION | outside SPACE
          «SPACE» = (N); START = (1); DEATHIF N = 0; TRANTO N-- BY 1;          | ''   | DEFAULT_TIME | taken to be 10
          «TIEM» = 5; $ TRANTO N-- BY 1;                                       | ''   | DEFAULT_TIME | did you mean TIME?
          «MISSION_TIME» = 5; $ TRANTO N-- BY 1;                               | ''   | DEFAULT_TIME | did you mean TIME?
          $ "«TIM» = 5;" TRANTO N-- BY 1;                                      | ''   | DEFAULT_TIME | did you mean TIME?
          TIMER = 5; «SPACE» = (N); START = (1); DEATHIF N = 0; TRANTO N-- BY TIMER; | '' | DEFAULT_TIME | define TIME
          STAGE a FAULT BY 1; ENDSTAGE; «GONE» = FAILED(a);                    | 7    | UNUSED_CONDITION | nothing uses GONE
          STAGE a FAULT BY 1; ENDSTAGE; P = FAILED(a); «Q» = NOT P;            | 7    | UNUSED_CONDITION | nothing uses Q
          C_OPTION W = NONE; STAGE a FAULT BY 1; ENDSTAGE; «P» = FAILED(a);    | 7    | UNUSED_CONDITION | nothing uses P
          """)
  void isToldWhenSolvedAndWhenSimulated(String text, String times, Code code, String message) {
    Models.assertOnly(doubts(run(text, times, false)), text, code, message);
    Models.assertOnly(doubts(run(text, times, true)), text, code, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TIME = 5; L = 1/TIME; 1,2 = 1; «2,3 = L»;   | 7  | TIME_MISMATCH | stays 5
          «1,2 = 1/TIME»;                             | 7  | TIME_MISMATCH | stays 10
          TIME = 5; L = 1; IF TIME = 5 THEN L = 2; «1,2 = L»; | 7 | TIME_MISMATCH | stays 5
          «1,2 = 0»;                                  | 7  | CANNOT_FAIL | cannot fail
          «1,2 = 1»;                                  | '' | DEFAULT_TIME | taken to be 10
          «TMIE» = 5; 1,2 = 1;                        | '' | DEFAULT_TIME | did you mean TIME?
          """)
  void isToldOfASureFile(String text, String times, Code code, String message) {
    Models.assertOnly(doubts(run(text, times, false)), text, code, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TIME = 5; $ TRANTO N-- BY 1/TIME;                               | ''
          TIME = 5; $ TRANTO N-- BY 1/TIME;                               | 5
          TIME = 5; HALF = TIME/2; $ TRANTO N-- BY 1;                     | 7
          YEAR = 5; TIME = YEAR; $ TRANTO N-- BY 1/YEAR;                  | 7
          $ "TIME = 5;" TRANTO N-- BY 1;                                  | ''
          TIEM = 5; $ TRANTO N-- BY 1;                                    | 7
          $ TRANTO N-- BY 1;                                              | 0
          $ TRANTO N-- BY 1; TRANTO N++ BY (3-N)*2;                       | 7
          STAGE a FAULT BY 1; ENDSTAGE; P = FAILED(a); DEATHIF P;         | 7
          TIME = 5; (* TIME is in hours *) AUTOFAST = 1; 1,2 = 15;        | 7
          TIME = 5; 1,2 = 1; RUN; 1,2 = 2; RUN;                           | ''
          """)
  void aSoundModelHasNone(String text, String times) {
    assertThat(doubts(run(text, times, false))).isEmpty();
  }

  @Test
  void aSimulatedTransitionOfRateZeroIsNoDoubtEither() {
    assertThat(doubts(run("$ TRANTO N-- BY 1; TRANTO N++ BY (3-N)*2;", "7", true))).isEmpty();
  }

  @Test
  void aDropIsJudgedAtEachPointOfASweep() {
    SolveRequest request =
        new SolveRequest(
            List.of(Models.settings("MU=0"), Models.settings("MU=1")),
            List.of(1.0),
            1e-6,
            Method.AUTO);
    ParsedModel model = Models.parse("MU = 0; $ TRANTO N-- BY 1; TRANTO N++ BY N*MU;");

    assertThat(doubts(Models.run(model, new Solve(request), RunContext.standard())))
        .singleElement()
        .extracting(Diagnostic::message)
        .asString()
        .endsWith("(with MU=1)");
  }

  @Test
  void aSettingEndsTheDependenceOnTime() {
    String text = "TIME = 5; L = 1/TIME; $ TRANTO N-- BY L;";

    assertThat(doubts(run(text, "7", false, "L=1"))).isEmpty();
    assertThat(doubts(run(text, "7", false, "TIME=7"))).isEmpty();
    assertThat(doubts(run("$ TRANTO N-- BY 1;", "", false, "TIME=7"))).isEmpty();
    assertThat(doubts(run("1,2 = 1;", "", false, "TIME=7"))).isEmpty();
  }

  @Test
  void aReducedModelThatCannotFailIsTold() {
    Outcome<Answers> outcome =
        run(
            """
            SPACE = (A: ARRAY[1..30] OF 0..1); START = (30 OF 0); DEATHIF SUM(A) > 30;
            FOR I = 1, 30 TRANTO A[I] = 1 - A[I] BY 1; ENDFOR;
            """,
            "1",
            false);

    assertThat(Models.resultOf(outcome).get(0).reduction()).isNotEqualTo(Reduction.NONE);
    assertThat(doubts(outcome)).extracting(Diagnostic::code).containsExactly(Code.CANNOT_FAIL);
  }

  @Test
  void aPartThatRunsOnPastASharedDeathDropsNothing() {
    Outcome<Answers> outcome =
        run(
            """
            SPACE = (A: ARRAY[1..30] OF 0..5); START = (30 OF 0); DEATHIF SUM(A) > 4;
            FOR I = 1, 30 TRANTO A[I]++ BY I*1E-3; ENDFOR;
            """,
            "1",
            false);

    assertThat(Models.resultOf(outcome).get(0).reduction().parts()).isEqualTo(30);
    assertThat(doubts(outcome)).isEmpty();
  }
}
