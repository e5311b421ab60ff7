package org.relmodel.dsl.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.Models;
import org.relmodel.engine.RunContext;

/** The ranges, the header and the self-loop that PRISM needs to give the right answer promptly. */
class PrismExportTest {
  private static List<String> lines(String model, String... settings) {
    return ExportTest.export(ExportFormat.PRISM, model, settings)
        .lines()
        .map(String::strip)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          N                           | [-1..3]
          N: -2000000000..2000000000  | [-1..3]
          N: -(2**40)..2**40          | [-1..3]
          N: 0..2147483647            | [1..3]
          N: -5..1000                 | [-5..1000]
          """)
  void narrowsAWideRangeToTheValuesThatAreReached(String variable, String range) {
    String model =
        "SPACE = (%s); START = (3); DEATHIF N < 0; TRANTO N = N - 2 BY 1;".formatted(variable);

    assertThat(lines(model)).contains("N : " + range + " init 3;");
    assertThat(ExportTest.diagnostics(ExportFormat.PRISM, model)).isEmpty();
  }

  /** PRISM checks the updates of states that are never reached, too. */
  @Test
  void guardsEachUpdateByTheNarrowedRange() {
    assertThat(lines("SPACE = (N); START = (0); DEATHIF N = 2; TRANTO N++ BY 1;"))
        .contains("[] !dead & (N+1)>=0 & (N+1)<=2 -> 1 : (N'=(N+1));");
  }

  @Test
  void givesARangeOfOneValueASecondThatNoCommandEntersOrLeaves() {
    String model =
        """
        SPACE = (K: 4..4, M: 2147483647..2147483647, N: 0..1); START = (4, 2147483647, 0);
        DEATHIF N = 1; TRANTO K++ BY 1;
        """;

    assertThat(lines(model))
        .contains(
            "K : [4..5] init 4;",
            "M : [2147483646..2147483647] init 2147483647;",
            "[] !dead & K=4 & M=2147483647 & (K+1)<=4 -> 1 : (K'=(K+1));");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          N: 1..2**40        | N > 2**35 | N = 2*N  | true  | N has the range 1..68719476736
          N: -(2**30)..2**30 | N = 2**30 | N = -2*N | true  | no ranges beyond 31
          N: 1..2**30        | N > 2**19 | N = 2*N  | false | 1..1048576 of N stalls
          """)
  void reportsARangeThatStaysWide(
      String variable, String death, String step, boolean isError, String message) {
    String model =
        "«SPACE» = (%s); START = (1); DEATHIF %s; TRANTO %s BY 1; IF N = 1 TRANTO N = -(2**30) BY 1;"
            .formatted(variable, death, step);

    assertThat(
            Models.assertOnly(
                    ExportTest.diagnostics(ExportFormat.PRISM, model),
                    model,
                    Code.NOT_EXPORTABLE,
                    message)
                .isError())
        .isEqualTo(isError);
  }

  @Test
  void keepsTheRangesOfAModelThatIsTooLargeToExplore() {
    StringBuilder text = new StringBuilder();
    Models.resultOf(
            Models.export(
                Models.compile("SPACE = (N); START = (0); DEATHIF N = 500; TRANTO N++ BY 1;"),
                ExportFormat.PRISM,
                RunContext.standard().withMaxStates(100).withThreads(1)))
        .accept(text);

    assertThat(text).contains("N : [-32768..32767]", "-transientmethod fau");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          L = 1;           | 10
          TIME = 250.5;    | 250.5
          "TIME = 2*4380;" | 8760
          TIME = 4E9;      | 4.0E9
          """)
  void theHeaderAndTheSelfLoopHaveTheMissionTime(String preamble, String time) {
    assertThat(lines(preamble + "$ TRANTO N-- BY 1E-5;"))
        .contains(
            "//   prism FILE -pf 'P=? [ F<=%s \"failed\" ]' -epsilon 1e-9 -nossdetect -cuddepsilon 1e-100"
                .formatted(time),
            "[] N=3 -> 100/%s : true;".formatted(time));
  }

  @Test
  void aMissionOfNoLengthNeedsNoSelfLoop() {
    assertThat(lines("TIME = 5; $ TRANTO N-- BY 1;", "TIME=0"))
        .anyMatch(it -> it.contains("F<=0 "))
        .noneMatch(it -> it.endsWith(": true;"));
  }
}
