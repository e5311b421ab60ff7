package org.relmodel.analysis.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.relmodel.engine.RunContext;

/** A file that is written whole or not at all. */
public final class OutputFile {
  /** What goes into a file. */
  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int MAX_LINKS = 40;
  private static final Pattern OPEN_STREAM =
      Pattern.compile("/dev/std(out|err)|/(dev|proc/.+)/fd/\\d+");

  private final String name;
  private final Path path;

  private OutputFile(String name, Path place) {
    this.name = name;
    path = place.toAbsolutePath();
  }

  /** An output file, which must not be one of the input files. Messages use {@code name}. */
  public OutputFile(String name, Path place, List<Path> inputs) {
    this(name, place);
    check(name, path, inputs);
  }

  /**
   * Throws {@link UsageException} for a path that clearly cannot be written, before any work is
   * done.
   */
  public static void check(String name, Path place, List<Path> inputs) {
    if (place.getParent() != null && !Files.isDirectory(place.getParent())) {
      throw new UsageException("cannot write " + name + ": there is no such folder");
    } else if (Files.isDirectory(place)) {
      throw new UsageException("cannot write " + name + ": it is a folder");
    } else if (inputs.stream().anyMatch(it -> isSame(place, it))) {
      throw new UsageException("cannot write " + name + ": it is the model itself");
    }
  }

  public static void replace(String name, Path place, byte[] bytes) {
    new OutputFile(name, place).store(out -> out.write(bytes));
  }

  public boolean isSame(OutputFile other) {
    return isSame(path, other.path);
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(realPath(one), realPath(other));
    } catch (IOException oneIsMissing) {
      return false;
    }
  }

  /** The real path of a file that need not exist, with every symbolic link resolved. */
  private static Path realPath(Path place) throws IOException {
    Path file = place.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(file) && !Files.exists(file); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(place.toString(), null, "its links go round in a circle");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return Files.exists(file)
        ? file.toRealPath()
        : file.resolveSibling(".").toRealPath().resolve(file.getFileName());
  }

  public void write(Consumer<Appendable> text) {
    write(text, RunContext.standard());
  }

  /** Writes the file. If the run is cancelled, the previous content is kept. */
  public void write(Consumer<Appendable> text, RunContext context) {
    store(
        out -> {
          Writer writer =
              new BufferedWriter(
                  new OutputStreamWriter(out, UTF_8) {
                    @Override
                    public void write(char[] characters, int offset, int length)
                        throws IOException {
                      context.checkCancelled();
                      super.write(characters, offset, length);
                    }
                  });
          text.accept(writer);
          writer.flush();
        });
  }

  private void store(Content content) {
    try {
      if (!Files.exists(path)) {
        replaceAtomically(realPath(path), content);
      } else if (!Files.isWritable(path)) {
        throw new AccessDeniedException(name);
      } else if (Files.isRegularFile(path) && !OPEN_STREAM.matcher(path.toString()).matches()) {
        replaceAtomically(path.toRealPath(), content);
      } else {
        // A device, a pipe or a redirected stream cannot be replaced.
        try (OutputStream out = Files.newOutputStream(path, StandardOpenOption.APPEND)) {
          content.writeTo(out);
        }
      }
    } catch (IOException failure) {
      throw UsageException.forFile("write", name, failure);
    }
  }

  private static void replaceAtomically(Path target, Content content) throws IOException {
    Path temporary = target.resolveSibling(".relmodel-" + UUID.randomUUID() + ".tmp");
    temporary.toFile().deleteOnExit();
    try {
      try (FileChannel file =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        content.writeTo(Channels.newOutputStream(file));
        // Some file systems report a full disk only now.
        file.force(false);
      }
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        copyAttributes(temporary, Files.readAttributes(target, PosixFileAttributes.class));
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void copyAttributes(Path temporary, PosixFileAttributes old) throws IOException {
    PosixFileAttributeView fresh =
        Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
    fresh.setPermissions(old.permissions());
    try {
      fresh.setGroup(old.group());
      fresh.setOwner(old.owner());
    } catch (FileSystemException notPermitted) {
      // Only the superuser can change a file's owner, so the writer remains the owner.
    }
  }
}
