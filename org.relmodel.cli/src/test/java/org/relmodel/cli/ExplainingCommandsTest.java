package org.relmodel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
      explain m.ast --paths 0                               | 2 | --paths is from 1 to 1000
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

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 120})
  void listsAsManyPathsAsAreAskedFor(int count) throws IOException {
    Files.writeString(
        folder.resolve("many.ast"),
        "SPACE = (N); START = (0); DEATHIF N > 0; FOR I = 1, 150 TRANTO N = I BY I*1E-6; ENDFOR;");

    assertThat(run("explain many.ast --json --paths " + count).result(0).getAsJsonArray("paths"))
        .hasSize(count);
  }

  /** The data of a chart in a report, by the start of its title. */
  private JsonArray seriesOf(String title) throws IOException {
    Matcher chart =
        Pattern.compile("data-lines=\"([^\"]*)\"><figcaption>" + title)
            .matcher(Files.readString(folder.resolve("r.html")));
    assertThat(chart.find()).as(title).isTrue();
    return JsonParser.parseString(StringEscapeUtils.unescapeHtml4(chart.group(1)))
        .getAsJsonObject()
        .getAsJsonArray("series");
  }

  private static Map<Double, JsonObject> pointsOf(JsonElement series) {
    return series.getAsJsonObject().getAsJsonArray("points").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .collect(Collectors.toMap(it -> it.get("x").getAsDouble(), it -> it));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --simulate --seed 1 --missions 1000"})
  void aCurveCoversEveryTimeThatWasAskedFor(String options) throws IOException {
    run("report m.ast -o r.html --time 0.003,7,1000" + options);

    assertThat(pointsOf(seriesOf("Unreliability over time").get(0)))
        .containsKeys(0.003, 7.0, 1000.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --until 0.001"})
  void theCurvesOfASweepIncludeItsWorstPoint(String options) throws IOException {
    Files.writeString(
        folder.resolve("peak.ast"),
        "K = 1; SPACE = (N); START = (0); DEATHIF N > 0; TRANTO N++ BY 1E-3/(1 + (K - 2)**2);");

    run(
        "report peak.ast -o r.html --set K="
            + IntStream.rangeClosed(1, 30).mapToObj(String::valueOf).collect(joining(","))
            + options);

    assertThat(seriesOf("Unreliability over time").asList())
        .hasSize(8)
        .extracting(it -> it.getAsJsonObject().get("name").getAsString())
        .contains("K = 1", "K = 2", "K = 30");
  }

  /** Of two competing rates, each has its part of 1 - exp(-0.04 t). */
  @Test
  void aSimulatedReportHasItsInputsAndItsCausesOverTime() throws IOException {
    Files.writeString(
        folder.resolve("two.ast"),
        "RARE = 0.01; SPACE = (N); START = (0);\nDEATHIF N = 1;\nDEATHIF N = 2;\nTRANTO N = 1 BY RARE; TRANTO N = 2 BY 0.03;");

    run("report two.ast -o r.html --simulate --seed 1 --missions 100000");

    assertThat(folder.resolve("r.html"))
        .content()
        .containsPattern("<h2>Inputs</h2>.*<code>RARE</code>.*<td>0.01</td>");
    JsonArray series = seriesOf("The likeliest causes over time");
    for (int rank = 0; rank < 2; rank++) {
      double share = rank == 0 ? 0.75 : 0.25;
      assertThat(pointsOf(series.get(rank)))
          .hasSize(10)
          .allSatisfy(
              (time, point) -> {
                assertThat(share * -Math.expm1(-0.04 * time))
                    .isBetween(point.get("lower").getAsDouble(), point.get("upper").getAsDouble());
                assertThat(point.get("upper").getAsDouble())
                    .isLessThan(1.2 * point.get("lower").getAsDouble());
              });
    }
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
