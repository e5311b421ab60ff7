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

  /** For what is made from a model. Messages use {@code name}. */
  public OutputFile(String name, Path place, List<Path> inputs) {
    this(name, place);
    check(name, path, inputs);
  }

  /** Throws {@link UsageException} for a place that is plainly wrong, before any work is spent. */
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
      return Files.isSameFile(real(one), real(other));
    } catch (IOException oneIsMissing) {
      return false;
    }
  }

  /** Where a file is or would be, past every link. */
  private static Path real(Path place) throws IOException {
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

  /** If it is cancelled, what was there stays. */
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
        swapIn(real(path), content);
      } else if (!Files.isWritable(path)) {
        throw new AccessDeniedException(name);
      } else if (Files.isRegularFile(path) && !OPEN_STREAM.matcher(path.toString()).matches()) {
        swapIn(path.toRealPath(), content);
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

  private static void swapIn(Path target, Content content) throws IOException {
    Path draft = target.resolveSibling(".relmodel-" + UUID.randomUUID() + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      try (FileChannel file =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        content.writeTo(Channels.newOutputStream(file));
        // Some file systems tell of a full disk only now.
        file.force(false);
      }
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        inherit(draft, Files.readAttributes(target, PosixFileAttributes.class));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void inherit(Path draft, PosixFileAttributes old) throws IOException {
    PosixFileAttributeView fresh = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    fresh.setPermissions(old.permissions());
    try {
      fresh.setGroup(old.group());
      fresh.setOwner(old.owner());
    } catch (FileSystemException notPermitted) {
      // Only the superuser can give a file away, so it stays its writer's.
    }
  }
}
