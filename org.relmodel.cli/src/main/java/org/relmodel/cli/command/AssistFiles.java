package org.relmodel.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.cli.terminal.Terminal;

/**
 * The three files of the 1986 command, whose names ignored letter case and took default endings.
 */
record AssistFiles(String input, String model, Optional<String> listing) {

  /** From up to three names; one that is empty or left out follows the name before it. */
  static AssistFiles named(List<String> names, Terminal terminal) {
    if (names.size() > 3 || names.get(0).isEmpty()) {
      throw new UsageException("assist takes INPUT[,MODEL[,LISTING]]");
    }
    String input = locate(terminal, names.get(0), ".AST", names.get(0));
    String model = locate(terminal, nameOr(names, 1, input), ".MOD", input);
    return new AssistFiles(
        input, model, Optional.of(locate(terminal, nameOr(names, 2, model), ".LIS", input)));
  }

  static AssistFiles asked(Terminal terminal) {
    String input = terminal.ask("Input file?").orElse("");
    String model = terminal.ask("Model file (empty: as the input)?").orElse("");
    String listing = terminal.ask("Listing file (empty: as the model; - for none)?").orElse("");
    AssistFiles files = named(List.of(input, model, listing), terminal);
    return listing.equals("-")
        ? new AssistFiles(files.input, files.model, Optional.empty())
        : files;
  }

  private static String nameOr(List<String> names, int index, String previous) {
    return index < names.size() && !names.get(index).isEmpty() ? names.get(index) : stem(previous);
  }

  private static String stem(String name) {
    return name.replaceFirst("(?<=[^/\\\\])\\.[^./\\\\]*$", "");
  }

  /**
   * The file that a name means: one that exists in any letter case, or else a new one, whose ending
   * is in capitals if that of {@code example} is.
   */
  private static String locate(Terminal terminal, String name, String ending, String example) {
    String exampleEnding = example.substring(stem(example).length());
    boolean capitals = exampleEnding.equals(exampleEnding.toUpperCase(Locale.ROOT));
    boolean hasEnding = !stem(name).equals(name) && !stem(example).equals(name);
    String wanted = hasEnding ? name : name + (capitals ? ending : ending.toLowerCase(Locale.ROOT));
    Path path = terminal.resolve(wanted).toAbsolutePath();
    if (Files.exists(path) || path.getParent() == null) {
      return wanted;
    }
    String fileName = path.getFileName().toString();
    try (Stream<Path> siblings = Files.list(path.getParent())) {
      List<String> found =
          siblings
              .map(it -> it.getFileName().toString())
              .filter(fileName::equalsIgnoreCase)
              .sorted()
              .toList();
      String folder = wanted.substring(0, wanted.length() - fileName.length());
      // Of several, the one whose stem is spelt as it was typed is the one meant.
      List<String> best =
          found.size() > 1
              ? found.stream().filter(it -> stem(it).equals(stem(fileName))).toList()
              : found;
      if (found.size() > 1 && best.size() != 1) {
        throw new UsageException("%s could mean %s".formatted(name, String.join(" or ", found)));
      }
      return best.isEmpty() ? wanted : folder + best.get(0);
    } catch (IOException noSuchFolder) {
      return wanted;
    }
  }
}
