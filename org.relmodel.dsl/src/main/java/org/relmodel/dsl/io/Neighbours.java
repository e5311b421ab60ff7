package org.relmodel.dsl.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.relmodel.dsl.source.SourceText;

/** Finds the files that READ names, beside the file that reads them and in any letter case. */
public final class Neighbours {
  private final Path directory;

  /** The names of files count from a directory. */
  public Neighbours(Path directory) {
    this.directory = directory;
  }

  /** Throws {@link WrongCall} if there is no such file. A name with no extension has .mod. */
  public SourceText read(String name, SourceText reader) {
    String wanted = name.matches(".*\\.[^./\\\\]+") ? name : name + ".mod";
    try {
      Path path = Path.of(reader.name()).resolveSibling(wanted);
      Path found =
          path.resolveSibling(inAnyCase(directory.resolve(path).toAbsolutePath()).getFileName());
      if (Files.exists(directory.resolve(found))
          && !Files.isRegularFile(directory.resolve(found))) {
        throw new WrongCall("cannot read " + wanted + ": it is no ordinary file");
      }
      return SourceText.decode(found.toString(), Files.readAllBytes(directory.resolve(found)));
    } catch (InvalidPathException invalid) {
      throw new WrongCall(name + " is not a usable file name");
    } catch (IOException failure) {
      throw WrongCall.forFile("read", wanted, failure);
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
