package org.relmodel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;

/** Runs programs in processes of their own. */
final class Processes {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  static final Path JAR = Path.of("target/relmodel.jar").toAbsolutePath();

  private Processes() {}

  /** The packaged program, with one option for Java. */
  static ProcessBuilder relmodel(Path directory, String option, String... arguments) {
    List<String> command =
        new ArrayList<>(List.of(JAVA.toString(), option, "-jar", JAR.toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(directory.toFile());
  }

  static ProcessBuilder shell(Path directory, String script) {
    return new ProcessBuilder("sh", "-c", script).directory(directory.toFile());
  }

  static Run run(ProcessBuilder program) throws Exception {
    return finish(program.start());
  }

  static Run finish(Process process) throws Exception {
    process.getOutputStream().close();
    FutureTask<byte[]> err = new FutureTask<>(process.getErrorStream()::readAllBytes);
    new Thread(err).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, new String(err.get(), UTF_8));
  }
}
