package org.relmodel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainingCommandsTest {
  /** It fails by time 10 with the probability 0.095. */
  private static final String UNIT =
      "L = ((1E-2, 1), (2, 3)); SPACE = (UP: 0..1); START = (1); DEATHIF UP = 0; TRANTO UP-- BY L[1, 1];";

  @TempDir Path folder;

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(folder.resolve("m.ast"), UNIT);
  }

  private Run run(String line) {
    return Run.in(folder, line.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve m.ast --require 0.096                           | 0 | ''
      solve m.ast --require 0.095                           | 3 | is not met
      explain m.ast --time 1,10,2 --require 0.05            | 3 | at time 10,
      simulate m.ast --missions 100 --seed 1 --require 0.12 | 3 | the interval reaches it
      report m.ast -o r.html --require 0.01                 | 3 | is not met
      solve m.ast --require 2                               | 2 | between 0 and 1
      report m.ast                                          | 2 | --output
      report m.ast ./m.ast -o m.ast                         | 2 | the model itself
      report m.ast -o r.html --simulate --until 0.1         | 2 | do not apply
      """)
  void exitsAsABuildExpects(String line, int exit, String message) {
    Run run = run(line);

    assertThat(run.exit()).as(run.err()).isEqualTo(exit);
    assertThat(run.err()).contains(message);
  }

  @Test
  void writesTheFieldsThatProgramsRead() {
    JsonObject result = run("explain m.ast --states --json").result(0);

    assertThat(result.getAsJsonObject("elasticities").get("L[1,1]").getAsDouble())
        .isCloseTo(0.1 / Math.expm1(0.1), withinPercentage(0.01));
    assertThat(result.get("paths").toString())
        .startsWith("[{\"states\":[{\"UP\":1},{\"UP\":0}],\"probability\":0.09516");
    assertThat(result.get("stateProbabilities").toString())
        .startsWith("[{\"state\":{\"UP\":1},\"probability\":0.904837");
    assertThat(run("explain m.ast --csv").out()).contains(",\"elasticity_L[1,1]\",");
    assertThat(run("solve m.ast --states --csv").out())
        .startsWith("time,UP,probability,lower,upper,dead\n10.0,1,0.904837");
  }

  @Test
  void theCommandInAReportMakesItAgain() throws IOException {
    Files.writeString(
        folder.resolve("m.ast"),
        "INPUT L;" + UNIT.substring(UNIT.indexOf("SPACE")).replace("L[1, 1]", "L"));
    Run.answering("0.02\n", folder, "report", "m.ast", "--simulate", "-o", "r.html");
    String page = Files.readString(folder.resolve("r.html"));
    String command =
        StringUtils.substringBetween(page, "<pre class=\"command\">relmodel ", "</pre>");
    Files.delete(folder.resolve("r.html"));

    assertThat(run(command).exit()).isZero();
    assertThat(folder.resolve("r.html")).content(UTF_8).isEqualTo(page);
  }

  @Test
  void aCommentNeverReachesAGraphOrACell() throws IOException {
    Files.writeString(folder.resolve("=m.ast"), UNIT.replace("BY L", "BY 1*(* \"]; x *) L"));

    assertThat(run("export =m.ast --to dot").out()).doesNotContain("; x");
    assertThat(run("compare =m.ast m.ast --csv").out()).contains("\n\"'=m.ast\",");
  }

  /**
   * A block that follows a file's name is that file. One that follows a command is some of what it
   * prints.
   */
  @Test
  void theTutorialIsTrue() throws IOException {
    Matcher blocks =
        Pattern.compile("(?:`([\\w.-]+)`:\n\n)?```(\\w+)\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Run.ROOT.resolve("docs/tutorial.md")));
    Run last = new Run(0, "", "");
    int shown = 0;
    while (blocks.find()) {
      if (blocks.group(1) != null) {
        Files.writeString(folder.resolve(blocks.group(1)), blocks.group(3));
      } else if (blocks.group(2).equals("sh")) {
        last = run(StringUtils.removeStart(blocks.group(3).strip(), "relmodel "));
        assertThat(last.exit())
            .as(last.err())
            .isEqualTo(last.err().contains("requirement") ? 3 : 0);
      } else {
        assertThat(last.out() + last.err())
            .containsSubsequence(blocks.group(3).split("\\.\\.\\.\n"));
        shown++;
      }
    }
    assertThat(shown).isGreaterThan(3);
    assertThat(folder.resolve("decision.html")).content(UTF_8).contains("Comparison");
  }
}
