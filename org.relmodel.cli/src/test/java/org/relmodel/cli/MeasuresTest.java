package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresTest {
  @TempDir Path folder;

  @BeforeEach
  void writeModels() throws IOException {
    Files.writeString(folder.resolve("tmr.rel"), "L = 1E-3; STAGE a: TMR RATE = L; ENDSTAGE;");
    Files.writeString(folder.resolve("=one.rel"), "L = 1E-3; STAGE a: SIMPLEX RATE = L; ENDSTAGE;");
  }

  private Run run(String line) {
    return Run.in(folder, line.split(" "));
  }

  private JsonObject solve(String model, String options) throws IOException {
    Files.writeString(folder.resolve("m.rel"), model);
    return run("solve m.rel --json " + options).result(0);
  }

  private static void assertEncloses(JsonObject fields, String name, double expected) {
    assertThat(expected)
        .isBetween(
            fields.get(name + "Lower").getAsDouble() * (1 - 1e-14),
            fields.get(name + "Upper").getAsDouble() * (1 + 1e-14));
    assertThat(fields.get(name).getAsDouble()).isCloseTo(expected, withinPercentage(1e-4));
  }

  @Test
  void theMeanLifeOfAStiffModelLosesNothing() throws IOException {
    String pair =
        "SPACE = (N: 0..2); START = (0); DEATHIF N = 2; TRANTO N = N + 1 BY (2 - N)*1E-9; IF N = 1 TRANTO N = 0 BY 1E9;";

    assertEncloses(solve(pair, "--mttf"), "mttf", (3e-9 + 1e9) / 2e-18);
  }

  @Test
  void aTimeAndAMeanLifeAreProvedOnlyIfAllThatTheyRestOnIs() throws IOException {
    JsonObject proved = solve("STAGE a FAULT BY WEIBULL(0.01, 2); ENDSTAGE", "--mttf --until 0.5");
    JsonObject estimated =
        solve(
            "FAULTTYPE t DETECT = UNIFORM(0, 0.01); ENDFAULTTYPE; STAGE a MODULES = 2; NEED = 1; FAULT t BY 0.01; ENDSTAGE",
            "--mttf --until 0.5 --tolerance 1E-3");

    assertEncloses(proved, "time", 10 * Math.sqrt(Math.log(2)));
    for (String field : List.of("guarantee", "timeGuarantee", "mttfGuarantee")) {
      assertThat(proved.get(field).getAsString()).isEqualTo("bound");
      assertThat(estimated.get(field).getAsString()).isEqualTo("estimate");
    }
  }

  @Test
  void theMeanLifeUnderAWeibullHazardIsIntegrated() throws IOException {
    assertEncloses(
        solve("STAGE a FAULT BY WEIBULL(0.01, 2); ENDSTAGE", "--mttf"),
        "mttf",
        5 * Math.sqrt(Math.PI));
    // Gamma(1.02), for a life that ends all at once.
    assertEncloses(
        solve("STAGE a FAULT BY WEIBULL(1, 50); ENDSTAGE", "--mttf --time 1 --tolerance 1E-4"),
        "mttf",
        0.98884420326391);
  }

  @Test
  void aSystemThatMayNeverFailHasNoMeanLifeAndMayNeverReachAGoal() throws IOException {
    String model =
        "SPACE = (N: 0..2); START = (0); DEATHIF N = 2; IF N = 0 TRANTO N = 2 BY 1; TRANTO N = 1 BY 3;";

    assertThat(solve(model, "--mttf").get("mttf").isJsonNull()).isTrue();
    assertEncloses(solve(model, "--until 0.2"), "time", Math.log(5) / 4);
    assertThat(run("solve m.rel --until 0.3").exit()).isEqualTo(1);
  }

  @Test
  void findsTheLongestMission() {
    assertEncloses(run("solve =one.rel --until 1E-15 --json").result(0), "time", 1e-12);
    assertEncloses(run("solve tmr.rel --until 0.5 --json").result(0), "time", 1000 * Math.log(2));
  }

  @Test
  void aGoalNearOneLosesNothing() throws IOException {
    assertEncloses(
        run("solve =one.rel --json --until 0." + "9".repeat(30)).result(0),
        "time",
        30_000 * Math.log(10));
    assertEncloses(
        solve("STAGE a FAULT BY WEIBULL(1, 2); ENDSTAGE", "--until 0.999999999999"),
        "time",
        Math.sqrt(12 * Math.log(10)));
  }

  @ParameterizedTest
  @CsvSource({"2, 3E4", "40, 6E4", "400, 1E3"})
  void aTinyReliabilityKeepsItsDigits(int units, double time) throws IOException {
    String parallel = "SPACE = (N: 0..K); START = (K); DEATHIF N = 0; TRANTO N = N - 1 BY N*L;";
    double rate = units == 400 ? 0.05 : 1E-3;
    JsonObject result =
        solve("K = %s; L = %s;".formatted(units, rate) + parallel, "--measures --time " + time);
    assertEncloses(
        measures(result).get("reliability"),
        "value",
        -Math.expm1(units * Math.log1p(-Math.exp(-rate * time))));
  }

  @Test
  void theIntegralOfAGroupGivesTheReliabilityAndMeanLifeOfItsGraph() throws IOException {
    String group =
        """
        DUALMODE g REASSIGN = TRUE; SWITCH_RATE = 1E-4; SWITCH_COVERAGE = 0.7; FATAL_RATE = 1E-5;
          STAGE a: STANDBY RATE = 1E-3; ACTIVE = 3; SPARES = 1; SPARE_RATE = 4E-4; COVERAGE = 0.9; RETRY = 0.8; TRANSITION_COVERAGE = 0.6; ENDSTAGE
          STAGE b: STANDBY RATE = 2E-3; ACTIVE = 2; SPARES = 2; DEGRADED_COVERAGE = 0.5; ENDSTAGE
        ENDDUALMODE
        """;
    Map<String, JsonObject> graph = measures(solve(group, "--measures --time 3E4"));
    Map<String, JsonObject> integral =
        measures(solve(group, "--measures --time 3E4 --method integral"));
    assertThat(graph.get("reliability").get("valueUpper").getAsDouble()).isLessThan(1e-20);
    for (String name : List.of("reliability", "meanLife")) {
      assertEncloses(integral.get(name), "value", graph.get(name).get("value").getAsDouble());
    }
  }

  private static Map<String, JsonObject> measures(JsonObject result) {
    Map<String, JsonObject> measures = new HashMap<>();
    result
        .getAsJsonArray("measures")
        .forEach(
            it ->
                measures.putIfAbsent(
                    it.getAsJsonObject().get("name").getAsString(), it.getAsJsonObject()));
    return measures;
  }

  @Test
  void givesTheMeasuresOfAStage() {
    double unit = Math.exp(-0.1);
    double voted = unit * unit * (3 - 2 * unit);
    double atMean = Math.exp(-5.0 / 6);
    Map<String, JsonObject> measures =
        measures(run("solve tmr.rel --time 100 --measures --json").result(0));
    assertEncloses(measures.get("reliability"), "value", voted);
    assertEncloses(measures.get("gain"), "value", voted / unit);
    assertEncloses(measures.get("improvementFactor"), "value", (1 - unit) / (1 - voted));
    assertEncloses(measures.get("breakEvenVoter"), "value", unit / voted);
    assertEncloses(measures.get("meanLife"), "value", 5000.0 / 6);
    assertEncloses(
        measures.get("reliabilityAtMeanLife"), "value", atMean * atMean * (3 - 2 * atMean));
  }

  @Test
  void comparesSweptValuesAndFiles() {
    JsonObject halved =
        JsonParser.parseString(run("compare =one.rel --set L=2E-3,1E-3 --json").out())
            .getAsJsonObject()
            .getAsJsonArray("comparisons")
            .get(0)
            .getAsJsonObject();

    assertEncloses(halved, "difference", Math.exp(-0.01) * -Math.expm1(-0.01));
    assertEncloses(halved, "improvementFactor", 1 + Math.exp(-0.01));
    assertEncloses(halved, "gain", Math.exp(0.01));
    assertEncloses(halved, "missionTimeRatio", 2);
    JsonObject late =
        JsonParser.parseString(run("compare =one.rel --set L=2E-3,1E-3 --time 1E5 --json").out())
            .getAsJsonObject()
            .getAsJsonArray("comparisons")
            .get(0)
            .getAsJsonObject();
    assertEncloses(late, "gain", Math.exp(100));
    assertEncloses(late, "difference", Math.exp(-100));
    assertEncloses(late, "missionTimeRatio", 2);
    assertThat(run("compare =one.rel tmr.rel --csv").out())
        .contains("\n\"'=one.rel\",\"tmr.rel\",10.0,");
    assertThat(run("compare tmr.rel").exit()).isEqualTo(2);
  }
}
