package org.relmodel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.function.Consumer;

/** A file that is written whole or not at all. */
final class OutputFile {
  /** What goes into a file. */
  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String name;
  private final Path path;

  private OutputFile(Terminal terminal, String name) {
    this.name = name;
    path = terminal.resolve(name).toAbsolutePath();
    if (path.getParent() != null && !Files.isDirectory(path.getParent())) {
      throw new WrongCall("cannot write " + name + ": there is no such folder");
    }
  }

  /** For what is made from a model, and so must not take its place. */
  OutputFile(Terminal terminal, String name, String input) {
    this(terminal, name);
    if (isSame(path, terminal.resolve(input))) {
      throw new WrongCall("cannot write " + name + ": it is the model itself");
    }
  }

  static void replace(Terminal terminal, String name, byte[] bytes) {
    new OutputFile(terminal, name).store(out -> out.write(bytes));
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

  void write(Consumer<Appendable> text) {
    store(
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          text.accept(writer);
          writer.flush();
        });
  }

  private void store(Content content) {
    try {
      if (!Files.exists(path)) {
        swapIn(path, content);
      } else if (!Files.isWritable(path)) {
        throw new AccessDeniedException(name);
      } else if (Files.isRegularFile(path)) {
        swapIn(path.toRealPath(), content);
      } else {
        // A device or a pipe cannot be replaced.
        fill(path, content);
      }
    } catch (IOException failure) {
      throw WrongCall.forFile("write", name, failure);
    }
  }

  private static void swapIn(Path target, Content content) throws IOException {
    Path draft = target.resolveSibling(".relmodel-" + ProcessHandle.current().pid() + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      fill(draft, content);
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(Path file, Content content) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      content.writeTo(out);
    }
  }
}
