package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralFilesTest {
  @TempDir Path folder;

  @BeforeEach
  void writeModels() throws IOException {
    Files.writeString(folder.resolve("a.rel"), "TIME = 1; STAGE a FAULT BY 0.1; ENDSTAGE;");
    Files.writeString(folder.resolve("=b.rel"), "\nSTAGE b FAULT BY 0.001; ENDSTAGE;");
    Files.writeString(folder.resolve("wrong.rel"), "STAGE c FAULT BY RATE; ENDSTAGE;");
  }

  private Run run(String line) {
    return Run.in(folder, line.split(" "));
  }

  @Test
  void eachResultHasItsFileAndEachWarningToo() {
    Run run = run("solve a.rel =b.rel --json");

    assertThat(run.result(0).get("file").getAsString()).isEqualTo("a.rel");
    assertThat(run.result(1).get("file").getAsString()).isEqualTo("=b.rel");
    assertThat(run.unreliability(0)).isCloseTo(-Math.expm1(-0.1), withinPercentage(1e-4));
    assertThat(run.unreliability(1)).isCloseTo(-Math.expm1(-0.01), withinPercentage(1e-4));
    assertThat(run.out()).contains("\"=b.rel, line");
  }

  @Test
  void oneFileIsNotNamed() {
    assertThat(run("solve a.rel --json").result(0).has("file")).isFalse();
  }

  @Test
  void anErrorInOneFileDoesNotStopTheRest() {
    Run run = run("solve wrong.rel a.rel --json");
    JsonArray results =
        JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("results");

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("wrong.rel:1:18: error");
    assertThat(results).hasSize(1);
    assertThat(run("solve missing.rel a.rel").out()).startsWith("a.rel:\nTime");
    assertThat(run("solve missing.rel a.rel").exit()).isEqualTo(2);
  }

  @Test
  void csvKeepsANameAsTextAndLeavesOutTheCausesOfOtherFiles() {
    List<String> lines = run("solve a.rel =b.rel --csv --mttf").out().lines().toList();

    assertThat(lines.get(0))
        .startsWith("file,time,")
        .endsWith("cause1_line1,cause1_line2,mttfGuarantee");
    assertThat(lines.get(1)).startsWith("\"a.rel\",1").endsWith(",,bound");
    assertThat(lines.get(2)).startsWith("\"'=b.rel\",10");
  }

  @Test
  void aRequirementIsCheckedInEveryFile() {
    Run run = run("solve a.rel =b.rel --time 1 --require 0.01");

    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).contains("a.rel: at").doesNotContain("b.rel: at");
  }
}
