package org.relmodel.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.Models;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.numerics.Probability;

class AnalysesTest {
  private static Answer solve(String model, String... settings) {
    return Models.resultOf(Models.solve(model, settings)).get(0);
  }

  private static void assertHolds(Probability answer, double exact) {
    assertThat(answer.value()).isCloseTo(exact, withinPercentage(1e-7));
    assertThat(exact).isBetween(answer.lower(), answer.upper());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $ TRANTO N = N-1 BY 1;                                                  | 4 | 3 | 1
          $ TRANTO N = 0 BY 1; TRANTO (0) BY 0; TRANTO N = N BY 1;                | 2 | 3 | 1
          $ IF N = 3 THEN TRANTO N = 1 BY 1; ELSE TRANTO N = 0 BY <1, 1> ENDIF    | 3 | 2 | 1
          $ FOR I = 1, 3 IF N >= I TRANTO N = N-I BY FAST I; ENDFOR               | 4 | 6 | 1
          $ IF N < 3 THEN DEATHIF N = 2; ENDIF TRANTO N = N-1 BY 1;               | 2 | 1 | 1
          SPACE = (A, B); START = (1, 2); TRANTO A = B, B = A BY 1;               | 2 | 2 | 0
          SPACE = (A: ARRAY[0..1] OF 0..1, P: 0..2); START = (3 OF 0); DEATHIF P = 2; TRANTO A[P] = 1, P = P+1 BY 1; | 3 | 2 | 1
          """)
  void buildsTheGraph(String model, int states, int transitions, int deaths) {
    StateGraph graph = Models.resultOf(Models.explore(model));

    assertThat(List.of(graph.stateCount(), graph.transitionCount(), graph.deathStateCount()))
        .containsExactly(states, transitions, deaths);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $ «TRANTO N = N-1 BY 1/(N-2);»              | VALUE | division by zero, in the state N=2
          $ «TRANTO N = N-1 BY N-2.5;»                | VALUE | -0.5 is negative, in the state N=2
          $ «TRANTO N = N/2 BY 1;»                    | VALUE | 1.5 is not a whole number, in the state N=3
          $ «TRANTO N = N-1 BY 1E308*N;»              | VALUE | too large
          K = 0; $ IF N > 0 «TRANTO N = 0 BY 1/K;»    | VALUE | division by zero, in the state N=3
          A = (1, 2); $ IF «A[N] > 0» TRANTO N = 0 BY 1; | VALUE | no element 3
          $ TRANTO N = 0 BY 1; IF N = 1 «TRANTO N = 0 BY 1;» | NEVER_FIRES | never fires
          $ «DEATHIF N <= 0;» TRANTO N = 0 BY 1;      | NEVER_REACHED | an earlier one
          «SPACE» = (N); START = (1); IF N > 0 TRANTO N = 0 BY 1; | DEAD_END | the state N=0 has no way out
          $ TRANTO N = N-1 BY 1; FOR I = 1, 2 «TRANTO N = N+I BY 1;» ENDFOR | DROPPED_TRANSITION | drops 3 transitions, the first from the state N=3
          INPUT «L»; $ TRANTO N = 0 BY L;             | MISSING_INPUT | L has no value
          «SPACE» = (N); START = (1); DEATHIF N = 0; TRANTO N = 0 BY <1, 1> | LOOSE_MODEL | only the mean and the deviation
          "«START» = 5;" $ TRANTO N = 0 BY 1;         | QUOTED_SETTING | names states by SURE's numbers
          "INPUT «L»;" $ TRANTO N = 0 BY L;           | MISSING_INPUT | L has no value
          «TIME» = (1, 2); $ TRANTO N = 0 BY 1;       | TYPE | one constant number
          «TIME» = -1; $ TRANTO N = 0 BY 1;           | VALUE | TIME is negative
          «»A = 1;                                    | INCOMPLETE | needs SPACE and START
          """)
  void explainsWhatSolvingFinds(String model, Code code, String message) {
    Models.assertOnly(Models.solve(model).diagnostics(), model, code, message);
  }

  @Test
  void anOpenRateOnlyWarnsWhenNoValueIsNeeded() {
    String model = "$ TRANTO N = 0 BY L;";

    assertThat(Models.explore(model).result()).isPresent();
    assertThat(Models.explore(model).diagnostics()).singleElement().matches(it -> !it.isError());
    assertThat(Models.solve(model).result()).isEmpty();
  }

  @Test
  void theFirstDeathThatHoldsIsTheCause() {
    Answer answer =
        solve(
            """
            TIME = 2; SPACE = (N: 0..2); START = (0);
            DEATHIF N = (* both *) 2;
            DEATHIF N >= 1;
            FOR I = 1, 2 TRANTO N = I BY I/10; ENDFOR;""");

    double failed = -Math.expm1(-0.6);
    assertHolds(answer.solution().unreliability(), failed);
    assertThat(answer.causes()).extracting(Answer.Share::line).containsExactly(2, 3);
    assertThat(answer.causes().get(0).cause().label()).isEqualTo("N = 2");
    assertHolds(answer.causes().get(0).probability(), failed * 2 / 3);
    assertHolds(answer.causes().get(1).probability(), failed / 3);
  }

  @Test
  void aDeadEndIsACauseButALoopOrAZeroRateIsNot() {
    String start = "SPACE = (N); START = (1); IF N = 1 TRANTO N = 0 BY 0.01;";

    assertHolds(solve(start).causes().get(0).probability(), -Math.expm1(-0.1));
    assertThat(solve(start + "TRANTO N = N BY 1;").solution().unreliability().upper()).isZero();
    assertThat(solve(start + "TRANTO N = 1 BY 0;").solution().unreliability().upper()).isZero();
  }

  @Test
  void aSettingStandsInForQuotedText() {
    Answer answer =
        solve("\"L = 1 TO 3; TIME = 9;\" $ TRANTO N = 0 BY L*M;", "L=1E-3", "M=5", "TIME=2");

    assertHolds(answer.solution().unreliability(), -Math.expm1(-0.01));
  }

  @ParameterizedTest
  @CsvSource({"RAET=1, did you mean RATE?", "A=1, cannot be set", "N=1, cannot be set"})
  void refusesASettingThatWouldChangeNothing(String setting, String message) {
    assertThat(Models.solve("RATE = 1; A = (1, 2); $ TRANTO N = 0 BY RATE;", setting).diagnostics())
        .singleElement()
        .matches(it -> it.code() == Code.BAD_SETTING && it.message().contains(message));
  }
}
