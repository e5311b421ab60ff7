package org.relmodel.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.cli.terminal.MemoryAdvice;

/** The advice after a refusal names only what could lift it. */
class AdviceTest {
  private static final long MEGABYTE = 1 << 20;

  @TempDir Path folder;

  private Run run(String model, String call) throws IOException {
    Files.writeString(folder.resolve("m.rel"), "TIME = 10;\n" + model);
    return Run.in(folder, call.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "256, 24576, -Xmx1024m",
    "4096, 65536, -Xmx16g",
    "20480, 65536, -Xmx57g",
    "18432, 24576, a larger machine",
    "49152, 24576, a larger machine"
  })
  void namesAHeapThatIsLargerAndThatTheMachineHas(long heap, long machine, String advice) {
    assertThat(MemoryAdvice.text(heap * MEGABYTE, machine * MEGABYTE)).contains(advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STAGE a FAULT BY WEIBULL(1, 2); ENDSTAGE                        | squaring      | true
          SPACE = (N: 0..1); START = (0); DEATHIF N = 1; TRANTO N++ BY <1, 1>; | krylov   | true
          SPACE = (N: 0..9); START = (0); DEATHIF N = 9; TRANTO N++ BY 1E-3; IF N > 0 TRANTO N-- BY 1E12; | randomization | true
          STAGE a FAULT BY 1E-310; ENDSTAGE                               | auto --mttf   | false
          STAGE a FAULT BY 1E-310; ENDSTAGE                               | squaring --mttf | false
          """)
  void namesAutoOnlyWhereThatGivesAnAnswer(String model, String method, boolean helps)
      throws IOException {
    Run refused = run(model, "solve m.rel --method " + method);

    assertThat(refused.exit()).isEqualTo(1);
    assertThat(refused.err().contains("--method auto")).as(refused.err()).isEqualTo(helps);
    assertThat(run(model, "solve m.rel --method " + method.replaceFirst("\\w+", "auto")).exit())
        .isEqualTo(helps ? 0 : 1);
  }

  /** The weights of the stages all differ, so no order keeps the diagram of their sum small. */
  @Test
  void namesNeitherMemoryNorDecompositionForADiagramThatIsTooLarge() throws IOException {
    String model =
        IntStream.range(0, 26)
                .mapToObj("STAGE s%s FAULT BY 0.05; ENDSTAGE\n"::formatted)
                .collect(joining())
            + IntStream.range(0, 26)
                .mapToObj("COUNT(FAILED(s%s))*(2**25 + 2**%<s)"::formatted)
                .collect(joining(" + ", "DEATHIF ", " > 2**29;"));
    Run pruned = run(model, "solve m.rel --max-states 500");

    assertThat(pruned.exit()).isZero();
    assertThat(pruned.err()).contains("limit of states").doesNotContain("--method care");
    assertThat(run(model, "solve m.rel --method care").err())
        .contains("too entangled")
        .doesNotContain("memory", "Xmx", "--method auto");
  }
}
