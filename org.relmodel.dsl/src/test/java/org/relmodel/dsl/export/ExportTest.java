package org.relmodel.dsl.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.generator.model.CompiledModel;

class ExportTest {
  static String export(ExportFormat format, String model, String... settings) {
    StringBuilder text = new StringBuilder();
    Models.resultOf(Models.export(Models.compile(model, settings), format)).accept(text);
    return text.toString();
  }

  static List<Diagnostic> diagnostics(ExportFormat format, String model) {
    return Models.export(Models.compile(model), format).diagnostics();
  }

  @Test
  void writesASureFile() {
    String model =
        """
        INPUT K; L = 1d-4; "LIST = 2;" MU = [K + .5] * L; W = (2, 3); ECHO = 0;
        SPACE = (A: 0..2, B: -1..0); START = (2, 0);
        DEATHIF A = 0;
        TRANTO A = A-1 BY A*l;
        IF A = 1 TRANTO (0, -1) BY <MU, 3., 1/W[A]>;
        """;

    assertThat(export(ExportFormat.SURE, model, "K=4"))
        .isEqualTo(
            """
            K = 4;
            L = 1E-4;
            LIST = 2;
            MU = (K+0.5)*L;

            1(* 2,0 *), 2(* 1,0 *) = 2*L;
            2(* 1,0 *), 3(* 0,0 *) = 1*L;
            2(* 1,0 *), 4(* 0,-1 *) = <MU,3.0,1/2>;
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FAST (M+5)*L        | FAST ((-2)+5)*L
          M**2 + -L**2 + 2**-I | (-2)**2+(-(L**2))+2**(-7)
          2*SPARE             | 2*(L-(-2))
          exp[L] * UNKNOWN    | EXP(L)*UNKNOWN
          """)
  void keepsTheMeaningOfARate(String rate, String exported) {
    String model =
        "COMMENT = 0; L = 1; SPACE = (M); START = (-2); DEATHIF M = 0; SPARE = L - M;"
            + "FOR I = 7, 7 TRANTO M = 0 BY %s; ENDFOR".formatted(rate);

    assertThat(export(ExportFormat.SURE, model)).endsWith("\n1, 2 = " + exported + ";\n");
  }

  @Test
  void mergesDeathsAndNamesAStartThatIsEnteredAgain() {
    String model = "ONEDEATH = 1; COMMENT = 0; $ TRANTO N = 0 BY 1; TRANTO N = 5-N BY 2;";

    assertThat(export(ExportFormat.SURE, model).strip().lines())
        .containsExactly("1, 0 = 1;", "1, 2 = 2;", "2, 0 = 1;", "2, 1 = 2;", "START = 1;");
  }

  @Test
  void writesAListing() {
    assertThat(export(ExportFormat.LISTING, "$¶TRANTO N = N-2 BY 1;¶IF N = 1 TRANTO N = 0 BY 1;"))
        .isEqualTo(
            """
            INPUT FILE NAME: test.ast

                1: SPACE = (N: 0..3); START = (3); DEATHIF N = 0;
                2: TRANTO N = N-2 BY 1;
            ***** WARNING: this rule leads outside SPACE, so it drops 1 transition, from the state N=1
                3: IF N = 1 TRANTO N = 0 BY 1;

            STATE TRANSITIONS:
            (3) -> (1)
            (1) -> (0)*

            SURE STATE MAPPINGS:
            STATE 1 = (3)
            STATE 2 = (1)
            STATE 3 = (0)

            NUMBER OF STATES IN MODEL = 3
            NUMBER OF TRANSITIONS IN MODEL = 2
            """);
  }

  @Test
  void warnsOfNamesThatSureKeeps() {
    CompiledModel model = Models.compile("TO = 1; LIST = 2; POINTS = 3; $ TRANTO N = 0 BY POINTS;");

    assertThat(Models.export(model, ExportFormat.SURE).diagnostics())
        .extracting(it -> model.parsed().source().text(it.span()))
        .containsExactly("TO", "POINTS");
  }

  @Test
  void writesPrismCommands() {
    String model =
        """
        SPACE = (X: ARRAY[1..2] OF 0..1, I_: 1..2); START = (0, 0, 1);
        DEATHIF X[1] + X[2] > I_/2;
        IF X[I_] <> 1 TRANTO X[I_] = 1, I_ = 2/I_ BY 1E-3/I_;
        """;

    assertThat(export(ExportFormat.PRISM, model).lines().map(String::strip))
        .contains(
            "ctmc",
            "formula death_1 = (((X_1*2)+(X_2*2))>I_);",
            "X_1 : [0..1] init 0;",
            "[] !dead & (I_=1 ? X_1 : X_2)!=1 & floor(((1/I_)*2)+0.5)>=1 & floor(((1/I_)*2)+0.5)<=2 & ((1/I_)*0.001)>0 -> ((1/I_)*0.001) : (X_1'=(I_=1 ? 1 : X_1)) & (X_2'=(I_=2 ? 1 : X_2)) & (I_'=floor(((1/I_)*2)+0.5));");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $ «TRANTO N = 0 BY <1, 1>»               | no recovery given by
          $ «TRANTO N = 0 BY SIN(N);»              | no SIN
          $ «DEATHIF 2/N + 0.1 > 0.3;»            | decide a tie differently
          «SPACE» = (N: 0..2**40); START = (2**35); | beyond 32 bits
          """)
  void saysWhatPrismLacks(String model, String message) {
    Models.assertOnly(diagnostics(ExportFormat.PRISM, model), model, Code.NOT_EXPORTABLE, message);
  }

  @Test
  void writesADotGraph() {
    assertThat(export(ExportFormat.DOT, "L = 1; $ TRANTO N = 0 BY FAST N*L;"))
        .isEqualTo(
            """
            digraph model {
              rankdir=LR;
              node [shape=box, style=rounded];
              1 [label="N=3", penwidth=2];
              1 -> 2 [label="FAST 3*L", style=dashed];
              2 [label="N=0", style="rounded,filled", fillcolor=mistyrose, peripheries=2];
            }
            """);
  }
}
