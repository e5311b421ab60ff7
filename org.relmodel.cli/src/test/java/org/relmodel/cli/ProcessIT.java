package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only the packaged program, in a process of its own, can show. */
class ProcessIT {
  @TempDir Path folder;

  private Run java(String option, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(option, "-jar", Path.of("target/relmodel.jar").toAbsolutePath().toString()));
    command.addAll(List.of(arguments));
    File out = folder.resolve("out").toFile();
    File err = folder.resolve("err").toFile();
    Process process =
        new ProcessBuilder(command)
            .directory(Run.ROOT.toFile())
            .redirectOutput(out)
            .redirectError(err)
            .start();
    int exit = process.waitFor();
    return new Run(exit, Files.readString(out.toPath()), Files.readString(err.toPath()));
  }

  @Test
  void answersAlikeInEveryLocale() throws Exception {
    assertThat(java("-Duser.language=tr", "solve", "examples/flight-controls.ast"))
        .isEqualTo(Run.in(Run.ROOT, "solve", "examples/flight-controls.ast"));
  }

  @ParameterizedTest
  @CsvSource({"--json, raise --max-states", "--max-states=1E9, MB of memory"})
  void aModelWithoutEndGetsAMessage(String option, String message) throws Exception {
    Path model = folder.resolve("endless.ast");
    Files.writeString(
        model, "SPACE = (A, B); START = (0, 0); TRANTO A = A+1 BY 1; TRANTO B = B+1 BY 1;");

    Run run = java("-Xmx64m", "solve", model.toString(), "--no-reduce", option);

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains(message).doesNotContain("java.lang");
  }
}
