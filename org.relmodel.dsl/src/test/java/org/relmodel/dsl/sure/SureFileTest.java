package org.relmodel.dsl.sure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.model.StandardFormats;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;

/**
 * SURE's files: what they mean, what is wrong with them, and that an export reads back the same.
 */
class SureFileTest {
  private static final String SHARED = "L = 0.02;\nM = nothing;";

  private static LoadedModel open(String text) {
    return StandardFormats.ALL.load(
        new SourceText("m.mod", text.replaceAll("[«»]", "").replace('¶', '\n')),
        (name, reader) ->
            new SourceText(
                name,
                Map.of("rates", "L = 0.02;", "broken", SHARED, "itself", "READ itself;").get(name)),
        RunContext.standard());
  }

  private static Outcome<Answers> solve(String text, String... settings) {
    return Analyses.run(
        open(text),
        new Solve(
            new SolveRequest(List.of(Models.settings(settings)), List.of(), 1e-9, Method.AUTO)),
        RunContext.standard());
  }

  private static List<Probability> totals(Outcome<Answers> outcome) {
    return Models.resultOf(outcome).stream().map(it -> it.solution().unreliability()).toList();
  }

  /** Each answer is 1 - exp(-x), for the values of x that are listed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 {start}, 2 (* end *) = [1 + 2]*1d-2                    | 0.3
          L = 0.1; 1,2 = L; L = 0.2; 1,2 = L; 1,3 = FAST L;        | 5
          1,2 = 2**3**0*(-2**2 + 5)/100; time = 2;                 | 0.04
          _L = 10^(-3); 1,2 = _L*2^3^2;                            | 5.12
          _ = -2^2 + 2*3^2; 1,2 = _/2**2^3;                        | 0.546875
          1,2 = (DIV(7.2, 2) + 7 MOD 4 + COMB(4, 2) + GAM(3))/100; | 1.4
          L = 0.01 TO* 1 BY 10; 1,2 = L;                           | 0.1 1 10
          L = 0.01 TO* 1; 1,2 = L; POINTS = 3;                     | 0.1 1 10
          L = 0.01 TO* 1 BY 10; 1,2 = L; POINTS = 2;               | 0.1 10
          TIME = 3 TO 1; 1,2 = 1; RUN(3);                          | 3 2 1
          N = 1 TO+ 2 BY 1; 1,2 = 0.1; IF N > 1 THEN 1,2 = 0.2;    | 1 3
          L = 0.1; 1,2 = L; L = 0.2 TO 0.3 BY 0.1; 1,2 = L;        | 3 4
          1,2 = 9; 2,3 = 0.1; START = 2;                           | 1
          READ rates; 0,1 = L;                                     | 0.2
          TIME = 1; A = 2; 1,2 = A; RUN; 5,6 = 3*A; RUN; ORPROB;   | 2 6 8
          L = 1 TO 2 BY 1; 1,2 = L/10; RUN; 1,2 = 0.3; RUN; ORPROB; | 1 2 3 4 5
          1,2 = 9; CLEAR; 1,2 = 0.1; EXIT; 1,2 = 9;                | 1
          """)
  void solves(String text, String exposures) {
    double[] expected =
        Stream.of(exposures.split(" "))
            .mapToDouble(it -> -Math.expm1(-Double.parseDouble(it)))
            .toArray();

    assertThat(totals(solve(text)).stream().mapToDouble(Probability::value).toArray())
        .containsExactly(expected, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2 = 9; INITIAL_PROBS(1: (1 - 0.75), 3: 0.75); 3,4 = 0; | 0.25 | 0.25
          1,2 = 9; INITIAL_PROBS(1: (0.2, 0.3), 3: (0.7, 0.8)); 3,4 = 0; | 0.2 | 0.3
          1,2 = 9; INITIAL_PROBS(1:[0.4,0.5], 3:[0.5,[0.6]]); 3,4 = 0; | 0.4 | 0.5
          1,2 = 9; INITIAL_PROBS(1: [1 - 0.75], 3: 0.75); 3,4 = 0; | 0.25 | 0.25
          PRUNESTATES = (3); 1,2 = 6; 1,3 = 2;                     | 0.75 | 1
          """)
  void givesBoundsWhereTheFileLeavesRoom(String text, double lower, double upper) {
    Probability found = totals(solve(text)).get(0);

    assertThat(new double[] {found.lower(), found.upper()})
        .containsExactly(new double[] {lower, upper}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2 = 1«»¶2,3 = 1;                       | MISSING_SEMICOLON | a ; is missing
          1,2 = «FOO»;                             | OPEN_RATE | FOO is not defined
          1,2 = «-1»;                              | VALUE | is negative
          1,«2.5» = 1;                             | VALUE | a whole number
          A = «1/0»; 1,2 = A;                      | VALUE | division by zero
          «A = 2 TO 1 BY 1»; 1,2 = A;              | VALUE | never reaches its end
          A = 1 TO 2; «B» = 1 TO 2; 1,2 = A;       | DUPLICATE | one variable
          «1,2 = <1, 1, 0.5>»;                     | VALUE | add up to 0.5, and not to 1, in the state 1
          A = 1 TO 2; B = A; 1,2 = B; RUN; 1,2 = «B»; | OPEN_RATE | variable of an earlier run
          «LEE»; 1,2 = 1;                          | UNSOLVABLE | LEE
          1,2 = «#»L1;                             | UNSOLVABLE | earlier runs
          «FROB» 3; 1,2 = 1;                       | SYNTAX | FROB is no command
          1,2 = 1; «PLOT» XYLOG;                   | NO_EFFECT | PLOT is passed over
          1,2 = 1; «TRUNC» = 3;                    | NO_EFFECT | changes nothing
          «4,2 = 1»; 3,2 = 1;                      | DOUBTFUL_START | taken to be 3
          1,2 = 1; START = 1; RUN; «3,1 = 1»; 1,2 = 1; | DOUBTFUL_START | keep the START = 1 of an earlier run, but here this run starts in 3
          1,2 = 1; START = 1; RUN; 1,2 = 1; RUN; CLEAR; «3,2 = 1»; | DOUBTFUL_START | keep the START = 1
          1,2 = 1; START = 1; RUN; «1,2 = 1»; 3,2 = 1; INITIAL_PROBS(1: 0.5, 3: 0.5); | DOUBTFUL_START | only its INITIAL_PROBS
          C = 1; 1,2 = «(1-C)^0»;                  | VALUE | WinSURE takes it for 0
          1,2 = 1; INITIAL_PROBS(1: [1, 1«)»);     | SYNTAX | a ] is missing
          1,2 = 1; «INITIAL_PROBS»(1: 0.5);        | VALUE | add up to 0.5
          INPUT «L»; 1,2 = L;                      | MISSING_INPUT | L has no value
          1,2 = 1; RUN; TIME = 2; 1,2 = 1; RUN; «ORPROB»; | VALUE | the same mission time
          1,2 = 1; «(*» open                       | SYNTAX | never closed
          «»L = 1;                                 | INCOMPLETE | no transitions
          """)
  void saysWhatIsWrongOrPassedOver(String text, Code code, String message) {
    Models.assertOnly(solve(text).diagnostics(), text, code, message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2 = 1; START = 1; RUN; 1,2 = 2; RUN;",
        "1,2 = 1; START = 1; RUN; 3,1 = 1; START = 3; RUN; 3,4 = 1;",
        "1,2 = 1; RUN; 3,1 = 1; RUN;"
      })
  void aStartThatBothProgramsAgreeOnGetsNoWarning(String text) {
    assertThat(Models.resultOf(solve(text))).hasSizeGreaterThan(1);
    assertThat(solve(text).has(Code.DOUBTFUL_START)).isFalse();
  }

  @Test
  void aMistakeInAFileThatIsReadIsShownThere() {
    Diagnostic found = solve("1,2 = 1; READ broken;").diagnostics().get(0);

    assertThat(found.file().orElseThrow().text(found.span())).isEqualTo("nothing");
    assertThat(solve("READ itself;").diagnostics().get(0).message()).contains("read itself");
  }

  @Test
  void aSettingReplacesTheVariable() {
    assertThat(totals(solve("L = 1 TO 9; 1,2 = L;", "l=0.1")))
        .singleElement()
        .satisfies(it -> assertThat(it.value()).isCloseTo(-Math.expm1(-1), within(1e-9)));
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anExportGivesTheAnswerOfItsModel(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Function<String, String> pick =
        choices -> choices.split("#", -1)[random.nextInt(choices.split("#", -1).length)];
    String model =
        String.join(
            "\n",
            pick.apply("#ONEDEATH = 1;#ONEDEATH ON;#COMMENT OFF;"),
            "L = 1E-3; L1 = 2*L; L2 = 5E-4; W = [2, 3];",
            pick.apply("#\"L = 1E-4 TO* 1E-2 BY 10;\"#\"L2 = 3*L; TIME = 30*W_1; W_2 = 5;\""),
            "M = 2*L + MAX(1, 2)/1000; FUNCTION WEAR(X) = (X + 1)**2*L;",
            "SPACE = (UP: ARRAY[1..2] OF 0..3, BUSY: BOOLEAN); START = (3, 2, FALSE); IMPLICIT LEFT[UP] = SUM(UP);",
            "DEATHIF UP[1] = 0; DEATHIF UP[2] = 0 AND BUSY;",
            pick.apply("#PRUNEIF LEFT < 3;"),
            "FOR I IN [1..2] IF UP[I] > 0 TRANTO UP[I]--, BUSY = TRUE BY "
                + pick.apply(
                    "UP[I]*M#W[I]*L1#L^I#WEAR(LEFT - I)#(1 + LEFT MOD 2)*TAN(L)#COMB(3, UP[I])*L2")
                + "; ENDFOR",
            "IF BUSY TRANTO "
                + pick.apply("BUSY = FALSE#(3, 2, FALSE)")
                + " BY "
                + pick.apply("FAST 3600#50#<1E-3, LEFT*1E-3>")
                + ";");
    String[] settings = random.nextInt(4) == 0 ? new String[] {"L=0.005", "TIME=4"} : new String[0];
    StringBuilder export = new StringBuilder();
    Models.resultOf(Models.export(Models.compile(model, settings), ExportFormat.SURE))
        .accept(export);

    List<Probability> direct = totals(Models.solve(model, settings));
    List<Probability> read = totals(solve(export.toString()));

    assertThat(read).hasSameSizeAs(direct);
    for (int at = 0; at < read.size(); at++) {
      assertThat(read.get(at).lower())
          .as(model)
          .isCloseTo(direct.get(at).lower(), withinPercentage(1e-6));
      assertThat(read.get(at).upper())
          .as(model)
          .isCloseTo(direct.get(at).upper(), withinPercentage(1e-6));
    }
  }

  @Test
  void lumpedStatesAreNumberedFirst() {
    StringBuilder export = new StringBuilder();
    String model =
        "ONEDEATH ON; COMMENT OFF; SPACE = (N); START = (3); PRUNEIF N = 4; DEATHIF N < 2; IF N < 4 THEN TRANTO N++ BY 1; TRANTO N = N - 2 BY 2; ENDIF";

    Models.resultOf(Models.export(Models.compile(model), ExportFormat.SURE)).accept(export);

    assertThat(export).hasToString("PRUNESTATES = (2);\n\n3, 2 = 1;\n3, 1 = 2;\n");
  }
}
