package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final String MODEL =
      """
      INPUT L;
      SPACE = (N: 0..2); START = (0);
      DEATHIF N = 1;
      DEATHIF N = 2;
      TRANTO N = 1 BY L; TRANTO N = 2 BY 3*L;
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(folder.resolve("m.ast"), MODEL);
  }

  private Run run(String line) {
    return Run.in(folder, line.isEmpty() ? new String[0] : line.split(" "));
  }

  @Test
  void printsATableOfCertainDigits() {
    // 1 - exp(-0.04) = 0.03921056...
    assertThat(run("solve m.ast --set L=1E-3 --method randomization").out())
        .isEqualTo(
            """
            L       Time   Unreliability   Lower          Upper
            0.001   10     3.92106e-02     3.921056e-02   3.921060e-02

            Line   Cause   Probability   Share
            3      N = 1   9.803e-03     25.0%
            4      N = 2   2.941e-02     75.0%

            The bounds are proved, rounding included. Method: randomization, on 1 state.
            """);
  }

  @Test
  void writesJsonWithAResultForEachTime() {
    Run run = run("solve m.ast --set L=1E-3 --time 0,5 --time 50 --json");

    assertThat(run.unreliability(0)).isZero();
    assertThat(run.unreliability(2)).isCloseTo(-Math.expm1(-0.2), withinPercentage(1e-4));
    assertThat(run.result(1).keySet())
        .containsExactly(
            "time",
            "parameters",
            "unreliability",
            "lower",
            "upper",
            "guarantee",
            "method",
            "states",
            "steps",
            "causes");
    assertThat(run.result(1).get("parameters").toString()).isEqualTo("{\"L\":0.001}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1E-5,1E-4              | 1E-5 1E-4
          1E-6 TO* 1E-4 BY 10    | 1E-6 1E-5 1E-4
          0.1 to 0.35 by 0.1, 2  | 0.1 0.2 0.3 2
          3 TO+ 1 BY -1          | 3 2 1
          1TO*0.25BY.5           | 1 0.5 0.25
          """)
  void sweepsListsAndRanges(String values, String expected) {
    Run run =
        Run.in(
            folder,
            "solve",
            "m.ast",
            "--set",
            "L=" + values,
            "--csv",
            "--threads",
            "2",
            "--no-reduce");

    assertThat(run.out().lines().skip(1).map(row -> row.substring(0, row.indexOf(','))))
        .containsExactly(expected.split(" "));
  }

  @Test
  void writesCsv() {
    List<String> lines = run("solve m.ast --set L=1E-3 --csv").out().lines().toList();

    assertThat(lines.get(0))
        .isEqualTo(
            "L,time,unreliability,lower,upper,guarantee,method,states,steps,cause1_line3,cause2_line4");
    assertThat(lines.get(1)).startsWith("0.001,10.0,0.0392105");
    assertThat(run("stats m.ast --set L=1 --csv").out())
        .isEqualTo("states,transitions,deathStates\n3,2,2\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                        | 2 | Usage: relmodel
          slove m.ast                               | 2 | Did you mean
          solve                                     | 2 | FILE
          solve absent.ast                          | 2 | cannot read absent.ast: there is no such file
          solve .                                   | 2 | cannot read
          solve m.ast                               | 1 | give one with --set L=VALUE
          solve m.ast --set L                       | 2 | NAME=VALUE
          solve m.ast --set L=fast                  | 2 | needs a number
          solve m.ast --set L=0,001                 | 2 | decimal comma
          solve m.ast --set L=1 --set l=2           | 2 | twice
          solve m.ast --set L=1 --set K=2           | 2 | no constant K
          solve m.ast --set L=1TO5BY0               | 2 | never reaches its end
          solve m.ast --set L=0TO*5                 | 2 | never reaches its end
          solve m.ast --set L=1TO1E9                | 2 | at most 100,000 values
          stats m.ast --set L=1,2                   | 2 | this command cannot sweep
          solve m.ast --set L=1E9 --method randomization | 1 | try --method auto
          solve m.ast --set L=-1                    | 1 | is negative
          solve m.ast --set L=1 --time -1           | 2 | --time needs
          solve m.ast --set L=1 --time NaN          | 2 | needs a number
          solve m.ast --set L=1 --tolerance 0       | 2 | between 0 and 1
          solve m.ast --set L=1 --tolerance 1e-30   | 0 | misses the tolerance
          solve m.ast --set L=1 --method guess      | 2 | one of auto
          solve m.ast --set L=1 --json --csv        | 2 | choose one
          stats m.ast --set L=1 --max-states 2      | 1 | raise --max-states
          stats m.ast --set L=1 --max-states 0      | 2 | above 0
          export m.ast --set L=1 --to pdf           | 2 | one of sure
          export m.ast --set L=1 --to sure -o m.ast | 2 | the model itself
          export m.ast --set L=1 --to sure -o no/x  | 2 | no such folder
          check m.ast absent.ast                    | 2 | absent.ast
          assist m,x.txt,x.txt --set L=1            | 2 | cannot both
          assist                                    | 2 | assist takes
          """)
  void explainsWhatWentWrong(String line, int exit, String message) {
    Run run = run(line);

    assertThat(run.err()).contains(message).doesNotContain("Exception");
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(run.out().isEmpty()).isEqualTo(exit != 0);
  }

  @Test
  void showsTheLineAndACaretButNoControlCharacter() throws IOException {
    Files.writeString(folder.resolve("bad.ast"), "RATE = 1;\n\tA = RAET; (* \u001B[2J *)\n");

    Run run = run("check m.ast bad.ast");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err().lines())
        .containsExactly(
            "bad.ast:2:6: error: RAET is not defined; did you mean RATE?",
            "  \tA = RAET; (* ?[2J *)",
            "  \t    ^~~~");
  }

  @Test
  void asksForAnInputUntilItGetsANumber() {
    Run run = Run.answering("soon\n1E-3\n", folder, "solve", "m.ast", "--json");

    assertThat(run.err()).contains("L? ", "needs a number");
    assertThat(run.unreliability(0)).isCloseTo(-Math.expm1(-0.04), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-16LE, \uFEFF", "windows-1252, ''"})
  void formatsInPlaceAndInTheSameEncoding(Charset encoding, String mark) throws IOException {
    Path model = Files.writeString(folder.resolve("f.ast"), mark + "A=1;(* 5 µs *)\r\n", encoding);

    assertThat(run("format --check f.ast")).isEqualTo(new Run(1, "f.ast is not formatted\n", ""));
    assertThat(run("format f.ast").exit()).isZero();
    assertThat(Files.readString(model, encoding)).isEqualTo(mark + "A = 1;   (* 5 µs *)\r\n");
  }

  @Test
  void formatLeavesABrokenFileAlone() throws IOException {
    Path model = Files.writeString(folder.resolve("f.ast"), "A=(1;");

    assertThat(run("format f.ast").err()).contains("never closed");
    assertThat(model).hasContent("A=(1;");
  }

  @Test
  void givesHelpAndItsVersion() {
    assertThat(run("solve --help").out()).contains("--tolerance");
    assertThat(run("--version").out()).matches("relmodel \\d+\\.\\d+\\.\\d+\\R");
  }

  @Test
  void aFailedExportLeavesTheOldFile() throws IOException {
    assertThat(run("export m.ast --set L=1 --to sure -o m.mod").exit()).isZero();
    assertThat(run("export m.ast --set L=-1 --to sure -o m.mod").exit()).isEqualTo(1);

    assertThat(folder.resolve("m.mod")).content().startsWith("L = 1;");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m.ast", "m.mod");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m.ast     | M               | m.mod    | m.lis
          FOO.AST   | foo, MARY       | MARY.MOD | MARY.LIS
          FOO.X     | FOO.X           | FOO.MOD  | FOO.LIS
          v1.2.ast  | v1.2.ast        | v1.2.mod | v1.2.lis
          m.ast     | m,,out.txt      | m.mod    | out.txt
          """)
  void assistNamesItsFilesAsIn1986(String input, String names, String model, String listing)
      throws IOException {
    Files.writeString(folder.resolve(input), MODEL);

    Run run = run("assist " + names + " --set L=1");

    assertThat(run.out()).contains("NUMBER OF STATES IN MODEL = 3");
    assertThat(folder.resolve(model)).content().contains("= 3*L;");
    assertThat(folder.resolve(listing)).content().contains("MODEL FILE NAME: " + model);
  }

  @Test
  void assistAsksEchoesAndListsErrors() throws IOException {
    Files.writeString(folder.resolve("bad.ast"), "A = 1;\nECHO = 1;\nB = ;\nECHO = 0;\nC = 2;\n");

    Run run = Run.answering("bad\n\n\n", folder, "assist");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out().lines()).containsExactly("    3: B = ;", "    4: ECHO = 0;");
    assertThat(folder.resolve("bad.lis"))
        .content()
        .contains("B = ;\n***** ERROR: a value is missing");
    assertThat(folder.resolve("bad.mod")).doesNotExist();
  }
}
