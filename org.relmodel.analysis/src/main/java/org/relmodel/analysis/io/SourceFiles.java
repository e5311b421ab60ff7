package org.relmodel.analysis.io;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.relmodel.analysis.source.FileTypeDetector;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.LimitException;

/**
 * Reads every model and SURE file. Each method throws {@link UsageException} for a file that cannot
 * be read, and {@link LimitException} for one that is too large.
 */
public final class SourceFiles {
  /** A model's tree takes some hundred times the room of its text. */
  public static final int MAX_MODEL_BYTES = 5_000_000;

  public static final int MAX_SURE_BYTES = 500_000_000;

  private final Path directory;

  /** The names of files count from a directory. */
  public SourceFiles(Path directory) {
    this.directory = directory;
  }

  public Path resolve(String name) {
    try {
      return directory.resolve(name);
    } catch (InvalidPathException invalid) {
      throw new UsageException(name + " is not a usable file name");
    }
  }

  /**
   * A file's bytes. Only if it is too large for a model is {@code isSure} asked about its start.
   */
  public byte[] bytes(String name, Predicate<SourceText> isSure) {
    Path path = resolve(name);
    if (Files.isDirectory(path)) {
      throw new UsageException("cannot read " + name + ": it is a folder");
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(MAX_MODEL_BYTES + 1);
      if (head.length <= MAX_MODEL_BYTES) {
        return head;
      }
      SourceText start = SourceText.decode(name, head);
      if (FileTypeDetector.foreign(start).isPresent()) {
        return head; // No reader goes past the start of what is not text.
      } else if (!isSure.test(start)) {
        throw refusal(name, tooLargeForModel());
      }
      if (Files.size(path) <= MAX_SURE_BYTES) {
        byte[] rest = in.readNBytes(MAX_SURE_BYTES - head.length);
        if (in.read() < 0) {
          return Bytes.concat(head, rest);
        }
      }
      throw refusal(name, tooLarge("a SURE file", MAX_SURE_BYTES));
    } catch (IOException failure) {
      throw UsageException.forFile("read", name, failure);
    }
  }

  public static String tooLargeForModel() {
    return tooLarge("a model", MAX_MODEL_BYTES);
  }

  private static String tooLarge(String what, int bytes) {
    return "this file is too large: %s has at most %s MB".formatted(what, bytes / 1_000_000);
  }

  private static LimitException refusal(String name, String reason) {
    return new LimitException(LimitException.Limit.SIZE, name + ": " + reason);
  }

  /**
   * The file that READ names, beside the one that reads it and in any letter case. A name with no
   * extension has .mod.
   */
  public SourceText beside(String name, SourceText reader) {
    String wanted = name.matches(".*\\.[^./\\\\]+") ? name : name + ".mod";
    try {
      Path path = Path.of(reader.name()).resolveSibling(wanted);
      String found =
          path.resolveSibling(inAnyCase(directory.resolve(path).toAbsolutePath()).getFileName())
              .toString();
      if (!Files.exists(resolve(found))) {
        throw new NoSuchFileException(wanted);
      } else if (!Files.isRegularFile(resolve(found))) {
        throw new UsageException("cannot read " + wanted + ": it is no ordinary file");
      }
      return SourceText.decode(found, bytes(found, unused -> true));
    } catch (InvalidPathException invalid) {
      throw new UsageException(name + " is not a usable file name");
    } catch (IOException failure) {
      throw UsageException.forFile("read", wanted, failure);
    }
  }

  private static Path inAnyCase(Path path) throws IOException {
    if (Files.exists(path) || path.getParent() == null) {
      return path;
    }
    try (Stream<Path> siblings = Files.list(path.getParent())) {
      return siblings
          .filter(it -> it.getFileName().toString().equalsIgnoreCase(path.getFileName().toString()))
          .sorted()
          .findFirst()
          .orElse(path);
    }
  }
}
