package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeModelsTest {
  /** Fourteen units, of which ten must fail. */
  private static final String BANK =
      """
      L = 1E-2; SKEW = 0; MOST = 9;
      SPACE = (DOWN: ARRAY[1..14] OF BOOLEAN); START = (14 OF FALSE);
      DEATHIF COUNT(DOWN) > MOST;
      FOR I = 1, 14
         IF NOT DOWN[I] TRANTO DOWN[I] = TRUE BY L*(1 + SKEW*I) + 0*COUNT(DOWN);
      ENDFOR;
      """;

  private static final double EXACT =
      IntStream.rangeClosed(10, 14)
          .mapToDouble(new BinomialDistribution(14, -Math.expm1(-0.1))::probability)
          .sum();

  @TempDir Path folder;

  @BeforeEach
  void write() throws IOException {
    Files.writeString(folder.resolve("m.ast"), BANK);
  }

  private Run run(String line) {
    return Run.in(folder, line.split(" "));
  }

  @Test
  void theOutputSaysWhatWasReduced() {
    JsonObject reduced = run("solve m.ast --json").result(0);

    assertThat(reduced.get("unreliability").getAsDouble()).isCloseTo(EXACT, withinPercentage(1e-4));
    assertThat(reduced.get("states").getAsInt()).isEqualTo(10);
    assertThat(reduced.get("reduction").toString())
        .isEqualTo(
            "{\"symmetry\":[{\"arrays\":[\"DOWN\"],\"members\":[1,2,3,4,5,6,7,8,9,10,11,12,13,14]}],\"parts\":1,\"pruned\":false}");
    assertThat(run("solve m.ast").out()).contains("14 members of DOWN are interchangeable");
    assertThat(run("solve m.ast --no-reduce").out())
        .contains("14,913 states")
        .doesNotContain("Reduced");
  }

  @Test
  void statsAndPlainExportsDescribeTheFullGraph() {
    assertThat(run("stats m.ast --json").out()).contains("15914");
    assertThat(run("export m.ast --to listing").out())
        .contains("NUMBER OF STATES IN MODEL = 15914");
  }

  @Test
  void aReducedExportHasTheSameAnswer() throws IOException {
    Files.writeString(folder.resolve("m.ast"), BANK.replace("*(1 + SKEW*I)", ""));

    assertThat(run("export m.ast --reduce --to sure -o m.mod").err())
        .contains("reduced by symmetry");

    assertThat(folder.resolve("m.mod")).content().contains("= 14*(L+0*0);");
    assertThat(run("solve m.mod --json").unreliability(0)).isCloseTo(EXACT, withinPercentage(1e-4));
    assertThat(run("export m.ast --reduce --to prism").exit()).isEqualTo(2);
  }

  @Test
  void aLimitLeavesAnIntervalAWarningAndAHint() {
    Run cut = run("solve m.ast --set SKEW=1E-12 --max-states 3000 --json");

    assertThat(EXACT)
        .isBetween(
            cut.result(0).get("lower").getAsDouble(), cut.result(0).get("upper").getAsDouble());
    assertThat(cut.err())
        .contains("limit of states", "m.ast:5:", "only this tells the members of DOWN apart");
    assertThat(run("export m.ast --set SKEW=1E-12 --max-states 300 --reduce --to dot").out())
        .contains("the states left out");
  }
}
