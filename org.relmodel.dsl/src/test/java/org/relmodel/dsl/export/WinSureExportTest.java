package org.relmodel.dsl.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.model.StandardFormats;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.solution.Method;

/** The forms that WinSURE 1.4 refuses or misreads, and what the export has in their place. */
class WinSureExportTest {
  /** One transition, from the state N = 0. Its rate is to follow. */
  private static final String STEP =
      " COMMENT = 0; SPACE = (N); START = (0); DEATHIF N = 1; TRANTO N++ BY ";

  private static String export(String model, String... settings) {
    return ExportTest.export(ExportFormat.SURE, model, settings);
  }

  private static List<Diagnostic> diagnostics(String model) {
    return ExportTest.diagnostics(ExportFormat.SURE, model);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0**0                     | 1
          3*(1-C)**N               | 3*1
          C**(2*N)                 | 1
          (1-C)**K                 | 1
          N**K + N**(N+1)          | 1+0**(0+1)
          C**K                     | C**K
          RAISED(N, K)             | (1)
          RAISED(C, K)             | ((C)**(K))
          2**0**0                  | 2**(1)
          OPEN**K                  | 1
          OPEN**(1/N)              | OPEN**(1/0)
          +C*+2**+3 - +-C          | C*((2**(3)))-((-C))
          <+C, +C, +1>             | <C,C,1>
          2147483647/2147483648    | 2147483647/2.147483648E9
          W[1]/030000000000/W[2]**2 | 5E9/3E10/(-2.147483648E9)**2
          1/FACT(20)               | 1/2.43290200817664E18
          """)
  void writesARate(String rate, String exported) {
    String model =
        "C = 1; K = 0; W = [5E9, -(2**31)]; FUNCTION RAISED(B, E) = B**E;" + STEP + rate + ";";

    assertThat(export(model)).endsWith("\n1, 2 = " + exported + ";\n");
  }

  @Test
  void writesConstantsAndSettings() {
    String model = "C = 0.5; K = 1; Z = (1-C)**K; L = +1E-3; M = 1;" + STEP + "Z*L*M/OPEN;";

    assertThat(export(model, "C=1", "K=0", "M=4E9", "OPEN=8E9", "TIME=3E9").lines())
        .containsExactly(
            "C = 1;",
            "K = 0;",
            "Z = 1;",
            "L = 1E-3;",
            "M = 4E9;",
            "TIME = 3E9;",
            "",
            "1, 2 = Z*L*M/8E9;");
  }

  @Test
  void respellsQuotedText() {
    String model =
        "HELP = 1; W = [6E9, 1]; \"HELP = +W_1/3000000000; Q = +9000000000; INPUT DEBUG, LINEAR;\""
            + "\"C = 0 TO+ 1 BY 1;\""
            + STEP
            + "HELP*Q*DEBUG*LINEAR*(1-C)**N;";

    assertThat(export(model, "Q=4E9", "DEBUG=5E9").lines())
        .containsExactly(
            "HELP_ = 1;",
            "W_1 = 6E9;",
            "HELP_ =  W_1/3E9; Q = 4E9; DEBUG_ = 5E9; INPUT LINEAR_;",
            "C = 0 TO+ 1 BY 1;",
            "",
            "1, 2 = HELP_*Q*DEBUG_*LINEAR_*1;");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"CLEAR", "LINEAR", "DEBUG", "HELP", "LEE", "READ0", "INITIAL_PROB", "RUN", "GAM"})
  void renamesAReservedWord(String name) {
    String model = "«%s» = 0.01; %1$s_ = 3;%s%1$s*%1$s_;".formatted(name, STEP);
    String text = export(model);
    List<Answer> answers =
        Models.resultOf(
            Analyses.run(
                StandardFormats.ALL.load(
                    new SourceText("m.mod", text), Library.NONE, RunContext.standard()),
                new Solve(new SolveRequest(List.of(Settings.NONE), List.of(), 1e-9, Method.AUTO)),
                RunContext.standard()));
    Models.assertOnly(diagnostics(model), model, Code.NOT_EXPORTABLE, "calls it " + name + "__");
    assertThat(text)
        .isEqualTo("%s__ = 0.01;\n%1$s_ = 3;\n\n1, 2 = %1$s__*%1$s_;\n".formatted(name));
    assertThat(answers.get(0).solution().unreliability().value())
        .isCloseTo(-Math.expm1(-0.3), withinPercentage(1e-6));
  }

  @Test
  void renamesAReservedWordThatIsLeftToSure() {
    String model = STEP + "HELP;";

    assertThat(export(model)).endsWith("1, 2 = HELP_;\n");
    assertThat(diagnostics(model)).anyMatch(it -> it.message().endsWith("calls it HELP_"));
  }

  @Test
  void aGraphKeepsReservedWords() {
    assertThat(ExportTest.export(ExportFormat.DOT, "HELP = 1;" + STEP + "HELP;"))
        .contains("[label=\"HELP\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          "K = 0 TO 2;"           | «N**K» | this exponent is left to SURE
          "K = 2*«-»3;"           | 1      | refuses a sign
          "K = «FACT»(3);"        | K      | takes it for 0
          "K = 7 «MOD» 4;"        | K      | refuses this function
          "J = 0; K = «J**J»;"    | K      | this is 0**0
          «NOTRUNC» = 1;          | NOTRUNC | give it another name
          """)
  void warnsOfWhatItCannotRespell(String preamble, String rate, String message) {
    String model = preamble + STEP + rate + ";";

    Models.assertOnly(diagnostics(model), model, Code.NOT_EXPORTABLE, message);
  }

  @Test
  void aPowerThatCannotBeZeroToZeroGetsNoWarning() {
    assertThat(diagnostics("\"K = -2 TO 2; J = -K*(-1);\"" + STEP + "(N+1)**K*10**J*K**2;"))
        .isEmpty();
  }
}
