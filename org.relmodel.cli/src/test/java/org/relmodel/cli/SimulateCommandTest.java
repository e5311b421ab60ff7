package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
  @TempDir Path folder;

  private Run simulate(String model, String... options) throws IOException {
    Files.writeString(folder.resolve("m.rel"), model);
    return Run.in(
        folder,
        Stream.concat(Stream.of("simulate", "m.rel"), Stream.of(options)).toArray(String[]::new));
  }

  @Test
  void writesEachFailureAndKeepsTheCauseText() throws IOException {
    Run run =
        simulate(
            "LINK a = 0; AT 2 SET a = 1; DEATHIF -a < 0;",
            "--missions",
            "2",
            "--failures",
            "f.csv",
            "--listing");
    assertThat(run.out()).contains("AT 2 SET a = 1", "Seed: ");
    assertThat(folder.resolve("f.csv"))
        .content()
        .hasLineCount(3)
        .contains("10.0,2,2.0,1,\"'-a < 0\",1.0");
  }

  @Test
  void aMistakeLeavesNoFile() throws IOException {
    assertThat(simulate("LINK a = b;", "--failures", "f.csv").exit()).isEqualTo(1);
    assertThat(folder.resolve("f.csv")).doesNotExist();
  }

  @Test
  void thePrintedSeedRepeatsTheRun() throws IOException {
    String model =
        "UNITTYPE t FAULT f OCCURS EXPONENTIAL(0.1); ENDUNITTYPE; UNIT u: t; DEATHIF u.f = 1;";
    Run first = simulate(model, "--json", "--trace");
    assertThat(
            simulate(
                model, "--json", "--trace", "--seed", first.result(0).get("seed").getAsString()))
        .isEqualTo(first);
  }
}
