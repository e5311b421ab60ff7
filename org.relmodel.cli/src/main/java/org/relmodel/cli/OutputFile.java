package org.relmodel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;

/** A file that is written whole or not at all, and never over the model. */
final class OutputFile {
  private final String name;
  private final Path path;

  OutputFile(Terminal terminal, String name, String input) {
    this.name = name;
    path = terminal.resolve(name);
    if (isSame(path, terminal.resolve(input))) {
      throw new WrongCall("cannot write " + name + ": it is the model itself");
    }
    Path folder = path.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new WrongCall("cannot write " + name + ": there is no such folder");
    }
  }

  boolean isSame(OutputFile other) {
    return isSame(path, other.path);
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one.toAbsolutePath().normalize(), other.toAbsolutePath().normalize());
    } catch (IOException oneIsMissing) {
      return false;
    }
  }

  void write(Consumer<Appendable> content) {
    try {
      boolean exists = Files.exists(path);
      if (exists && !Files.isRegularFile(path)) {
        // A device or a pipe cannot be replaced.
        fill(path, content);
      } else {
        replace(exists ? path.toRealPath() : path.toAbsolutePath(), content);
      }
    } catch (IOException failure) {
      throw WrongCall.forFile("write", name, failure);
    }
  }

  private static void replace(Path target, Consumer<Appendable> content) throws IOException {
    Path draft = target.resolveSibling(".relmodel-" + ProcessHandle.current().pid() + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      fill(draft, content);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(Path file, Consumer<Appendable> content) throws IOException {
    try (Writer writer =
        new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8))) {
      content.accept(writer);
    }
  }
}
