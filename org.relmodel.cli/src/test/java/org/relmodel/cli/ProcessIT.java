package org.relmodel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only the packaged program, in a process of its own, can show. */
class ProcessIT {
  private static final String MODEL =
      "SPACE = (N: 0..3); START = (0); DEATHIF N = 3; TRANTO N++ BY 1;\n";
  private static final String LONG_CHAIN =
      "SPACE = (N: 0..900000); START = (0); DEATHIF N = 900000; TRANTO N++ BY 1;";
  private static final String[] EXPORT = {"export", "m.ast", "--to", "sure", "-o", "old.mod"};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tr", "de", "ar", "fa"})
  void answersAlikeInEveryLocale(String language) throws Exception {
    String[] call = {"explain", "examples/flight-controls.ast"};
    assertThat(Processes.run(Processes.relmodel(Run.ROOT, "-Duser.language=" + language, call)))
        .isEqualTo(Run.in(Run.ROOT, call));
  }

  @ParameterizedTest
  @CsvSource({"--json, raise --max-states", "--max-states=1E9, MB of memory"})
  void aModelWithoutEndGetsAMessage(String option, String message) throws Exception {
    write("SPACE = (A, B); START = (0, 0); TRANTO A = A+1 BY 1; TRANTO B = B+1 BY 1;");
    Run run =
        Processes.run(
            Processes.relmodel(folder, "-Xmx64m", "solve", "m.ast", "--no-reduce", option));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains(message).doesNotContain("java.lang");
  }

  private static String numbered(int count, String pattern) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(it -> pattern.replace("#", "" + it).replace("@", "" + (it - 1)))
        .collect(joining());
  }

  private static Arguments past(String limit, String text) {
    return Arguments.of(limit, Named.named("a text", text));
  }

  static Stream<Arguments> pastTheLimits() {
    return Stream.of(
        past("at most 5 MB", MODEL + "(* padding *)\n".repeat(400_000)),
        past("reading this model needs more", MODEL + "TRANTO N++ BY 1;\n".repeat(200_000)),
        past("memory for only", MODEL + "FOR I = 1, 4E5; TRANTO N++ BY I; ENDFOR;"),
        past(
            "loops of this model",
            MODEL
                + "FOR I = 1, 1E5; IF N = 0 THEN FOR J = 1, 1E5; TRANTO N++ BY J; ENDFOR; ENDIF; ENDFOR;"),
        past("200 levels", "A = " + "(".repeat(100_000)),
        past("5,000 digits", "A = 0." + "3".repeat(1_000_000) + ";"),
        past(
            "10,000,000 parts",
            MODEL + "FOR I = 1, 1E5; FOR J = I, 1E5; TRANTO N++ BY J; ENDFOR; ENDFOR;"),
        past(
            "calls written out",
            "FUNCTION F0(X) = X;" + numbered(60, "FUNCTION F#(X) = F@(X) + F@(X+1);")),
        past("100,000 values", "SPACE = (A: ARRAY[1..1E9] OF 0..1);"),
        past("10,000,000 values", numbered(2000, "A# = ARRAY(1000000 OF #);")),
        past("16 files deep", "1,2 = 1; READ m.ast; READ m.ast;"),
        past("at most 100,000 values", "L = 1 TO 1E9 BY 1; 1,2 = L;"),
        past("1,000 runs", numbered(20_000, "C# = 1; 1,2 = C#; RUN;")));
  }

  @ParameterizedTest
  @MethodSource("pastTheLimits")
  void aSmallHeapIsEnoughToRefuse(String limit, String text) throws Exception {
    write(text);
    Run run = Processes.run(Processes.relmodel(folder, "-Xmx256m", "solve", "m.ast"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains(limit).doesNotContain("not enough memory");
  }

  /**
   * All the states of the queue are one cycle, and most of a million are likely enough to matter.
   */
  @Test
  void pruningEndsWithAnIntervalWhenTheMemoryDoes() throws Exception {
    write(
        """
        TIME = 500; SPACE = (Q: ARRAY[1..22] OF 0..1); START = (22 OF 0); DEATHIF SUM(Q) > 13;
        FOR I = 1, 22
           IF Q[I] = 0 TRANTO Q[I] = 1 BY I*2E-5;
           IF Q[I] = 1 TRANTO Q[I] = 0 BY 0.02/SUM(Q);
        ENDFOR;
        """);
    Run run = Processes.run(Processes.relmodel(folder, "-Xmx96m", "solve", "m.ast"));
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err()).contains("limit of states");
    assertThat(run.out()).contains("Pruned");
  }

  @Test
  void aFullDiskLeavesTheOldFile() throws Exception {
    prepareExport();
    ProcessBuilder limited = Processes.relmodel(folder, "-XX:-UsePerfData", EXPORT);
    limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 8; exec \"$@\"", "sh"));
    Run run = Processes.run(limited);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).startsWith("relmodel: error: cannot write old.mod");
    assertNothingChanged();
  }

  @Test
  void aSignalInTheMiddleOfWritingLeavesTheOldFile() throws Exception {
    prepareExport();
    Process export = Processes.relmodel(folder, "-Xmx1g", EXPORT).start();
    while (export.isAlive() && folder.toFile().list().length == 2) {
      Thread.sleep(1);
    }
    export.destroy();
    assertThat(export.waitFor()).isEqualTo(143);
    assertNothingChanged();
  }

  @Test
  void aClosedPipeIsAnErrorAndNoCrash() throws Exception {
    write(LONG_CHAIN);
    Process export =
        Processes.relmodel(folder, "-Xmx1g", "export", "m.ast", "--to", "sure").start();
    export.getInputStream().close();
    assertThat(new String(export.getErrorStream().readAllBytes(), UTF_8))
        .isEqualTo("relmodel: error: cannot write all of the output\n");
    assertThat(export.waitFor()).isEqualTo(2);
  }

  @Test
  void aRedirectedStreamIsAddedTo() throws Exception {
    write(MODEL);
    Path log = Files.writeString(folder.resolve("log"), "kept\n");
    Processes.run(
        Processes.relmodel(folder, "-Xmx1g", "export", "m.ast", "--to", "dot", "-o", "/dev/stdout")
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile())));
    assertThat(log).content().startsWith("kept\ndigraph");
  }

  private void prepareExport() throws IOException {
    write(LONG_CHAIN);
    Files.writeString(folder.resolve("old.mod"), "old");
  }

  private void assertNothingChanged() {
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m.ast", "old.mod");
    assertThat(folder.resolve("old.mod")).hasContent("old");
  }

  private void write(String text) throws IOException {
    Files.writeString(folder.resolve("m.ast"), text);
  }
}
