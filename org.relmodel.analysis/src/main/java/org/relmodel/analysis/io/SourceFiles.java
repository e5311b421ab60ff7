package org.relmodel.analysis.io;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relmodel.analysis.source.FileTypeDetector;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.LimitException;

/**
 * Reads the files of every format. Each method throws {@link UsageException} for a file that cannot
 * be read, and {@link LimitException} for one that is too large.
 */
public final class SourceFiles {
  private final Path directory;

  /** File names are relative to {@code directory}. */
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
   * A file's bytes. Only if the file is too large for a model is {@code limitOf} called, with the
   * start of the file.
   */
  public byte[] bytes(String name, Function<SourceText, SizeLimit> limitOf) {
    Path path = resolve(name);
    if (Files.isDirectory(path)) {
      throw new UsageException("cannot read " + name + ": it is a folder");
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(SizeLimit.MODEL.bytes() + 1);
      if (head.length <= SizeLimit.MODEL.bytes()) {
        return head;
      }
      SourceText start = SourceText.decode(name, head);
      if (FileTypeDetector.nonTextReason(start).isPresent()) {
        return head; // The start is enough to refuse a file that is not text.
      }
      SizeLimit limit = limitOf.apply(start);
      if (head.length <= limit.bytes() && Files.size(path) <= limit.bytes()) {
        byte[] rest = in.readNBytes(limit.bytes() - head.length);
        if (in.read() < 0) {
          return Bytes.concat(head, rest);
        }
      }
      throw new LimitException(LimitException.Limit.SIZE, name + ": " + limit.refusal());
    } catch (IOException failure) {
      throw UsageException.forFile("read", name, failure);
    }
  }

  /**
   * The name of the file that READ means, beside the one that reads it and in any letter case. A
   * name with no extension has .mod. The file may not exist.
   */
  public String locate(String name, SourceText reader) {
    String wanted = name.matches(".*\\.[^./\\\\]+") ? name : name + ".mod";
    try {
      Path path = Path.of(reader.name()).resolveSibling(wanted);
      return path.resolveSibling(inAnyCase(directory.resolve(path).toAbsolutePath()).getFileName())
          .toString();
    } catch (InvalidPathException invalid) {
      throw new UsageException(name + " is not a usable file name");
    } catch (IOException failure) {
      throw UsageException.forFile("read", wanted, failure);
    }
  }

  /** The text of the file that {@link #locate} finds. */
  public SourceText beside(String name, SourceText reader) {
    String found = locate(name, reader);
    if (!Files.exists(resolve(found))) {
      throw UsageException.forFile("read", found, new NoSuchFileException(found));
    } else if (!Files.isRegularFile(resolve(found))) {
      throw new UsageException("cannot read " + found + ": it is no ordinary file");
    }
    return SourceText.decode(found, bytes(found, unused -> SizeLimit.SURE_FILE));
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
