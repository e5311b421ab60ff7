package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.base.Splitter;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.cli.terminal.Exit;
import org.relmodel.cli.terminal.Terminal;

/** Doubts on the command line, and expressions in its options. */
class StrictTest {
  private static final String SOUND =
      """
      TIME = 4;
      RATE = 1E-3;
      SPACE = (UP: ARRAY[1..2] OF 0..1); START = (1, 1);
      FOR K = 1, 2
         DEATHIF UP[K] = 0;
         TRANTO UP[K] = 0 BY K*RATE/3;
      ENDFOR;
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeModels() throws IOException {
    Files.writeString(folder.resolve("sound.rel"), SOUND);
    Files.writeString(folder.resolve("untimed.rel"), SOUND.replace("TIME = 4;", ""));
    Files.writeString(folder.resolve("scaled.rel"), SOUND.replace("1E-3", "4E-3/TIME"));
  }

  private Run run(String line) {
    return Run.in(folder, Splitter.on(' ').splitToList(line).toArray(String[]::new));
  }

  private static List<String> warnings(Run run) {
    return JsonParser.parseString(run.out())
        .getAsJsonObject()
        .getAsJsonArray("warnings")
        .asList()
        .stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve untimed.rel                          | line 3: no mission time
          solve untimed.rel --mttf --require 0.5     | no mission time
          explain scaled.rel --time 9                | depends on TIME
          solve scaled.rel --until 0.5               | depends on TIME
          simulate untimed.rel --seed 1              | no mission time
          compare untimed.rel sound.rel              | untimed.rel, line 3: no mission time
          solve sound.rel --set RATE=1,500           | --set RATE=1,500 is read as two values
          simulate sound.rel --seed 1 --time 8,760   | thousands separator
          compare sound.rel --set RATE=12,500        | thousands separator
          """)
  void aDoubtIsInTheJsonAndFailsOnlyUnderStrict(String line, String warning) {
    Run lenient = run(line + " --json");
    Run strict = run(line + " --json --strict");

    assertThat(lenient.exit()).isZero();
    assertThat(warnings(lenient)).anyMatch(it -> it.contains(warning));
    assertThat(strict.exit()).isEqualTo(Exit.NOT_MET);
    assertThat(strict.out()).isEqualTo(lenient.out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve sound.rel",
        "explain sound.rel --time 9",
        "simulate sound.rel --seed 1",
        "solve untimed.rel --mttf",
        "solve untimed.rel --until 0.5",
        "solve sound.rel --time 1,10,100",
        "solve sound.rel --time 1000,2000",
        "compare sound.rel untimed.rel"
      })
  void aSoundCallHasNone(String line) {
    Run run = run(line + " --json --strict");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(warnings(run)).isEmpty();
  }

  @Test
  void aSpaceSettlesAListAndAMissedToleranceIsNoDoubt() {
    assertThat(Run.in(folder, "solve", "sound.rel", "--strict", "--time", "10, 100").exit())
        .isZero();

    Run coarse = run("simulate sound.rel --seed 1 --method plain --missions 500 --json --strict");
    assertThat(warnings(coarse)).singleElement().asString().contains("tolerance");
    assertThat(coarse.exit()).isZero();
  }

  @Test
  void aDoubtfulSimulationIsADoubt() {
    Run run = run("simulate sound.rel --seed 1 --method importance --missions 50 --strict");

    assertThat(run.err()).contains("may have missed a way to fail");
    assertThat(run.exit()).isEqualTo(Exit.NOT_MET);
  }

  @ParameterizedTest
  @ValueSource(strings = {"untimed.rel", "sound.rel --time 1,200", "sound.rel scaled.rel --time 9"})
  void theReportShowsNoTickAboveADoubt(String what) {
    assertThat(run("report -o r.html --require 0.9 --strict " + what).exit())
        .isEqualTo(Exit.NOT_MET);
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("class=\"warning\"", "class=\"doubted\"")
        .doesNotContain("class=\"met\"");
  }

  @Test
  void aSoundReportHasItsTickAndItsPasses() {
    assertThat(run("report -o r.html --require 0.9 --strict sound.rel").exit()).isZero();
    assertThat(folder.resolve("r.html")).content().contains("class=\"met\"", "<code>K = 2</code>");
  }

  @Test
  void passesAreInTheJsonAndNotInTheCsv() {
    JsonObject pass =
        run("solve sound.rel --json")
            .result(0)
            .getAsJsonArray("causes")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("passes")
            .get(1)
            .getAsJsonObject();

    assertThat(pass.getAsJsonObject("variables").get("K").getAsInt()).isEqualTo(2);
    assertThat(-Math.expm1(-4e-3) * 2 / 3)
        .isBetween(pass.get("lower").getAsDouble(), pass.get("upper").getAsDouble());
    assertThat(run("solve sound.rel --csv").out())
        .contains("cause1_line5")
        .doesNotContain("cause2");
  }

  @Test
  void optionsTakeExpressionsAlsoInListsAndRanges() {
    Run run =
        Run.in(
            folder,
            "solve",
            "sound.rel",
            "--json",
            "--set",
            "RATE=EXP(-1)/48",
            "--time",
            "2*24, MAX(1,3), 1/3 TO 2/3 BY 1/3");
    double[] times = {48, 3, 1.0 / 3, 2.0 / 3};

    for (int at = 0; at < times.length; at++) {
      assertThat(run.unreliability(at))
          .isCloseTo(-Math.expm1(-Math.exp(-1) / 48 * times[at]), withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/0       | division by zero
          2*TIME    | TIME is not defined
          1;X=2     | no constant expression
          2*(3      | no constant expression
          (1,2)     | not one number
          1<2       | not one number
          -2**2     | add brackets
          0,001     | decimal comma
          1/0,05    | decimal comma
          """)
  void aBadExpressionIsAWrongCall(String value, String reason) {
    Run run = run("solve sound.rel --set RATE=" + value);

    assertThat(run.exit()).isEqualTo(Exit.USAGE_ERROR);
    assertThat(run.err()).contains("--set RATE", reason);
  }

  @ParameterizedTest
  @CsvSource({"0.9, 2", "1E-9, 3"})
  void aFailedWriteIsReportedWhateverTheExitCode(String limit, int exit) {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new BufferedReader(new StringReader("")),
            closed,
            new PrintWriter(err),
            folder,
            false,
            false);

    assertThat(Relmodel.run(terminal, "solve", "sound.rel", "--require", limit)).isEqualTo(exit);
    assertThat(err.toString()).contains("cannot write all of the output");
  }
}
