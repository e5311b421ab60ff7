package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StageCommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(
        folder.resolve("m.rel"),
        """
        FAULTTYPE t DETECT = 2; ENDFAULTTYPE;
        STAGE a FAULT BY 1E-3; ENDSTAGE;
        STAGE b FAULT t BY 3E-3; ENDSTAGE;
        """);
  }

  private Run run(String line) {
    return Run.in(folder, line.split(" "));
  }

  @Test
  void splitsTheAnswerByKindAndStage() {
    // 1 - exp(-0.04), shared as 1 to 3.
    assertThat(run("solve m.rel").out())
        .contains(
            """
        Stage        Exhaustion   Single fault   Critical pair   Share
        a            9.803e-03    0              0               25.0%
        b            2.941e-02    0              0               75.0%
        All stages   3.921e-02    0              0               100.0%
        """);
    assertThat(
            run("solve m.rel --json")
                .result(0)
                .getAsJsonObject("kinds")
                .get("exhaustion")
                .getAsDouble())
        .isCloseTo(-Math.expm1(-0.04), withinPercentage(1e-4));
    assertThat(run("solve m.rel --csv").out()).contains(",exhaustion,singleFault,criticalPair,");
  }

  @Test
  void listsTheFaultVectors() {
    // exp(-0.04), and (1 - exp(-0.01))*exp(-0.03).
    assertThat(run("solve m.rel --method care --vectors").out())
        .contains("P* SUM", "0   0   9.608e-01   0\n1   0   9.656e-03   exhausted");
    assertThat(run("solve m.rel --method care --vectors --csv").out())
        .startsWith("time,lost_a,lost_b,operational,pStar,q\n10.0,0,0,true,0.96078");
    assertThat(run("solve m.rel --vectors").exit()).isEqualTo(2);
  }

  @Test
  void tabulatesCoverage() {
    // exp(-1) is still there.
    assertThat(run("coverage m.rel --time 0.5").out())
        .contains(
            "Mean handling time 0.5.",
            "0.5    0        3.6788e-01   3.6788e-01   6.3212e-01   0\n");
    assertThat(run("coverage m.rel --type T --csv").out())
        .startsWith(
            "type,time,benign,nonBenign,latent,removed,failed,vanished,error\nt,0.01,0.0,0.98019");
    assertThat(run("coverage m.rel --json").out()).contains("\"meanHandlingTime\": 0.5");
    assertThat(run("coverage m.rel --type u").err()).contains("no fault type u; it has t");
  }

  @Test
  void namesTheMethodForStagesThatAreTooLarge() {
    Run run = Run.in(Run.ROOT, "solve", "examples/multiprocessor.rel", "--max-states", "1000");

    assertThat(run.exit()).isZero();
    assertThat(run.err()).contains("warning", "limit of states at 1,000 states", "--method care");
    assertThat(run.out()).contains("Pruned:");
    assertThat(
            Run.in(
                    Run.ROOT,
                    "solve",
                    "examples/multiprocessor.rel",
                    "--max-states",
                    "1000",
                    "--no-reduce")
                .err())
        .contains("too large to solve exactly", "--method care");
  }
}
