package org.relmodel.dsl.compile;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.format.Formatter;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Probability;

/** What ASSIST 7 added to the language of 1986. */
class AssistSevenTest {

  private static List<Long> destinations(String model) {
    StateGraph graph = Models.resultOf(Models.explore(model));
    return IntStream.range(0, graph.endOfTransitions(0))
        .mapToObj(at -> graph.state(graph.target(at)))
        .flatMap(it -> Arrays.stream(it).boxed())
        .toList();
  }

  private static Probability unreliability(String model, String... settings) {
    return Models.resultOf(Models.solve(model, settings)).get(0).solution().unreliability();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          X = -7 DIV 2;                                   # -3
          X = (-7) MOD 3 + 10*(7 MOD (-3));               # 9
          X = 2*3 CYC 4*5;                                # 10
          X = ABS(-2) + FACT(4) + COMB(5, 2) + PERM(5, 2); # 56
          X = GAM(0.5)**2/ARCTAN(1) = 4 AND TAN(ARCTAN(3)) = 3; # 1
          A = ARRAY(4, 2 OF 7); X = SUM(A, 1) + MIN(A) + MAX(A[2..3], 9) + SIZE(A); # 35
          A = [[1, 2, 3], [3 OF 10]]; X = A[1,3] + SUM(A[2,*]) + SUM(A[*,1]) + SIZE(A); # 50
          A = [[5], [6]]; X = A[2] + A[1,1];              # 11
          B = BOOLEAN [TRUE, 1 > 2, TRUE]; X = COUNT(B, ANY(B), ALL(B), B[2]); # 3
          X = BOOLEAN TRUE | TRUE XOR TRUE;               # 0
          X = ~(1 > 2) ~~ FALSE;                          # 1
          X = FALSE & TRUE == FALSE;                      # 0
          X = NOT 1 > 2 == 2 > 1;                         # 1
          FUNCTION F(A, B) = A - B; FUNCTION G() = F(9, F(3, 1)); X = 2*G(); # 14
          { a (* brace } X = 3--1;                        # 4
          MOD = 7; IN = 2; BOOLEAN = 1; SUM = 4; ASSERT = 1; X = MOD MOD IN + BOOLEAN*SUM*ASSERT; # 5
          """)
  void worksOutConstants(String text, long expected) {
    CompiledModel model = Models.compile(text);

    assertThat(model.diagnostics()).isEmpty();
    assertThat(model.valueOf(model.parsed().symbols().named("X").get(0)).constant())
        .contains(Rational.of(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          TRANTO A++, C-- BY 1;                           # 3 0 4
          TRANTO (, TRUE, A) BY 1;                        # 2 1 2
          TRANTO ((A - 1, NOT B), ) BY 1;                 # 1 1 5
          TRANTO B = A > 1 AND C > 1 BY 1;                # 2 1 5
          FOR I IN [1, 3..4] TRANTO A = I BY 1; ENDFOR    # 1 0 5 3 0 5 4 0 5
          T = (7, 8); FOR I IN [1..A] TRANTO C = T[I] BY 1; ENDFOR # 2 0 7 2 0 8
          IMPLICIT F[A, C](K) = A*K + C; TRANTO C = F(2) BY 1; # 2 0 9
          VARIABLE V[A, C] = [C, A, A + C]; TRANTO C = V[A + 1] BY 1; # 2 0 7
          T = [[1, 2], [3, 4]]; TRANTO C = T[A, C MOD 2] + SUM(T[*, A]) BY 1; # 2 0 9
          """)
  void makesTransitions(String rules, String expected) {
    String model =
        "SPACE = ((A: 0..4, B: BOOLEAN), C: 0..9); START = ((2, FALSE), 5); DEATHIF A <> 2 OR B OR C <> 5;"
            + rules;

    assertThat(destinations(model))
        .containsExactlyElementsOf(Stream.of(expected.split(" ")).map(Long::valueOf).toList());
  }

  @Test
  void assignsAnElementThatTheStatePicks() {
    assertThat(
            destinations(
                "SPACE = (G: ARRAY[2, 0..1] OF BOOLEAN, I); START = (4 OF FALSE, 2); DEATHIF ANY(G); TRANTO G[I, I - 2] = TRUE BY 1;"))
        .containsExactly(0L, 0L, 1L, 0L, 2L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          X = «1 == 2»;                                   # TYPE # a single =
          X = BOOLEAN «3»;                                # TYPE # a condition
          A = [[1, 2], «[3]»];                            # VALUE # this row has 1 value
          A = [1, «TRUE»];                                # TYPE # only numbers
          A = [[1, 2], [3, 4]]; X = «A[1]»;               # TYPE # two subscripts
          A = [[1, 2], [3, 4]]; X = «A[1, 3]»;            # VALUE # no element 3
          A = [1, 2]; X = «A[*]»;                         # TYPE # such as SUM
          X = SQRT«()»;                                   # SYNTAX # a value is missing
          X = «2.5 DIV 2»;                                # VALUE # a whole number
          L = 2; X = «L^2»;                               # TYPE # a power is written **
          L = 2; $ TRANTO N = 0 BY «L^2»;                 # OPEN_RATE # L2 is not defined
          FUNCTION F(A) = A; X = «F(1, 2)»;               # TYPE # takes 1 argument
          FUNCTION F(A) = «F»(A);                         # UNDEFINED_NAME # in terms of itself
          $ FUNCTION F(A) = A + «N»;                      # TYPE # cannot read the state
          $ IMPLICIT F[] = «N»;                           # TYPE # does not list it
          $ TRANTO N = «TRUE» BY 1;                       # TYPE # a number is needed
          «ONEDEATH MAYBE;»                               # VALUE # ON, OFF or FULL
          «TRIM» ON WITH 1E-3;                            # NO_EFFECT # changes nothing
          L = 1; "L = 2;" STAGE a FAULT BY «L»; ENDSTAGE  # NO_EFFECT # only in the rates of TRANTO
          «C_OPTION» LEL = 10, XREF;                       # NO_EFFECT # changes nothing
          X = 1; «{» open                                 # SYNTAX # never closed with }
          """)
  void saysWhatIsWrong(String text, Code code, String message) {
    Models.assertOnly(Models.compile(text).diagnostics(), text, code, message);
  }

  @Test
  void macrosThatDoubleAreRefusedAtOnce() {
    String text =
        IntStream.range(1, 60)
            .mapToObj(at -> "FUNCTION F%s(X) = F%s(X) + F%2$s(X);".formatted(at, at - 1))
            .collect(joining());

    assertThat(Models.compile("FUNCTION F0(X) = X;" + text).diagnostics())
        .extracting(Diagnostic::code)
        .containsOnly(Code.TOO_LARGE);
  }

  @Test
  void anAssertionWarnsOfDeathStatesToo() {
    String text = "$ «ASSERT N > 1;» TRANTO N-- BY 1;";

    Models.assertOnly(
        Models.solve(text).diagnostics(),
        text,
        Code.FAILED_ASSERTION,
        "in 2 states, the first N=1");
  }

  @Test
  void aPrunedStateCountsOnlyInTheUpperEnd() {
    Probability found =
        unreliability("$ PRUNEIF N <= 1; TRANTO N = 0 BY 0.03; TRANTO N = 1 BY 0.01;");

    assertThat(found.lower()).isCloseTo(0.75 * -Math.expm1(-0.4), withinPercentage(1e-6));
    assertThat(found.upper()).isCloseTo(-Math.expm1(-0.4), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          L2 = 5; L3 = 0.2; $ TRANTO N = 0 BY L^N;        # 2
          "L = 0.01; TIME = 3;" $ TRANTO N = 0 BY L;      # 0.03
          L = 3; "L = 0.1;" M = 2*L; $ IF N = L TRANTO N = 0 BY M; # 2
          L = 0.01; M = 2*L; $ TRANTO N = 0 BY L + M; "L = 0.1;" # 1.2
          TIME = 1; "IF TIME < 2 THEN TIME = 4;" FUNCTION F(X) = X*L; "L = 0.1;" $ TRANTO N = 0 BY F(N); # 1.2
          A = [0.01, 0.02]; "A_1 = 3*A_2;" $ TRANTO N = 0 BY A[1]; # 0.6
          K = 3; M = K/100; "K = 1 TO 2 BY 1;" $ IF N = K TRANTO N = 0 BY K*M; # 0.3
          INPUT "Hot?": BOOLEAN HOT; $ IF HOT TRANTO N = 0 BY 0.07; # 0.7
          """)
  void ratesSeeWhatSureWould(String text, double exposure) {
    Probability found = text.contains("HOT") ? unreliability(text, "HOT=1") : unreliability(text);

    assertThat(found.value()).isCloseTo(-Math.expm1(-exposure), withinPercentage(1e-6));
  }

  @Test
  void theFormatterKnowsTheNewSigns() {
    String text =
        "onedeath on;implicit f [a] (i)=sum(a[i , *])mod 2;for i in[1..2]pruneif a[1,1]>0&b;tranto(1,,)by l ^ i;tranto c ++ by 1;endfor";

    assertThat(Formatter.format(Models.parse(text)))
        .contains(
            """
        ONEDEATH on;
        IMPLICIT f[a](i) = sum(a[i, *]) MOD 2;
        FOR i IN [1..2]
           PRUNEIF a[1, 1] > 0 & b;
           TRANTO (1, , ) BY l^i;
           TRANTO c++ BY 1;
        ENDFOR
        """);
  }
}
