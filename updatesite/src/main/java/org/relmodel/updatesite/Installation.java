package org.relmodel.updatesite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** An Eclipse in a folder, which is run as a process of its own. */
public record Installation(Path home) {
  /** The bundles that an Eclipse product starts by itself, with their start levels. */
  public static final Map<String, Integer> STARTED =
      Map.of(
          "org.eclipse.equinox.simpleconfigurator", 1,
          "org.apache.felix.scr", 2,
          "org.eclipse.equinox.common", 2,
          "org.eclipse.equinox.event", 2,
          "org.eclipse.core.runtime", 4);

  private static final String LAUNCHER = "org.eclipse.equinox.launcher";
  private static final String EXTENSION = "org.eclipse.osgi.compatibility.state";
  private static final Set<String> FRAMEWORK = Set.of("org.eclipse.osgi", EXTENSION, LAUNCHER);
  private static final int MAX_MINUTES = 20;

  /** Lays out those of some jars that are bundles, as Maven Central serves them. */
  public static Installation assemble(List<Path> jars, Path home) throws IOException {
    Path plugins = Files.createDirectories(home.resolve("plugins"));
    List<String> entries = new ArrayList<>();
    for (Path jar : jars) {
      Attributes manifest = manifestOf(jar);
      String name =
          Objects.toString(manifest.getValue("Bundle-SymbolicName"), "").replaceFirst(";.*", "");
      if (!name.isEmpty()) {
        String file = name + "_" + manifest.getValue("Bundle-Version") + ".jar";
        Files.copy(jar, plugins.resolve(file));
        if (!FRAMEWORK.contains(name)) {
          entries.add(
              "reference:file:"
                  + file
                  + (STARTED.containsKey(name) ? "@" + STARTED.get(name) + ":start" : ""));
        }
      }
    }
    Files.writeString(
        Files.createDirectories(home.resolve("configuration")).resolve("config.ini"),
        """
        osgi.bundles=%s
        osgi.bundles.defaultStartLevel=4
        osgi.framework.extensions=%s
        eclipse.p2.data.area=@config.dir/../p2
        """
            .formatted(String.join(",", entries), EXTENSION));
    return new Installation(home);
  }

  private static Attributes manifestOf(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return Objects.requireNonNullElseGet(file.getManifest(), Manifest::new).getMainAttributes();
    }
  }

  /** The files in {@code plugins/}, each named as a bundle and its version. */
  public List<Path> bundles() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("plugins"))) {
      return files.sorted().toList();
    }
  }

  /** The command that starts it, to which Eclipse's own arguments may be added. */
  public List<String> command(String... javaOptions) throws IOException {
    Path launcher =
        bundles().stream()
            .filter(it -> String.valueOf(it.getFileName()).startsWith(LAUNCHER + "_"))
            .findFirst()
            .orElseThrow();
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(javaOptions));
    command.addAll(List.of("-jar", launcher.toString(), "-nosplash", "-consoleLog"));
    return command;
  }

  /** Runs one of p2's applications, which need no display. */
  public void p2(String application, String... arguments) throws IOException, InterruptedException {
    List<String> command = command("-XX:TieredStopAtLevel=1");
    command.addAll(
        List.of("-data", "@none", "-application", "org.eclipse.equinox.p2." + application));
    command.addAll(List.of(arguments));
    run(command);
  }

  /** Throws with all that was printed, if the command fails or does not end. */
  public void run(List<String> command) throws IOException, InterruptedException {
    Path output = home.resolve("output.log");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      if (!process.waitFor(MAX_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
        throw new IOException(command + " failed:\n" + Files.readString(output));
      }
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }
}
