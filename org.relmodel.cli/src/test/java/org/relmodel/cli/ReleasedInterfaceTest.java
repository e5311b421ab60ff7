package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.cli.terminal.Terminal;
import picocli.CommandLine;

/**
 * Scripts and files that were written for a release work with this build. Each folder of {@code
 * releases} has the examples of one, and what it printed for them. Those files never change.
 */
class ReleasedInterfaceTest {
  /**
   * What one call gave. All but the first two may be null.
   *
   * @param fields the paths into the JSON, each with its type
   * @param answers the interval of each result
   * @param columns the header of the CSV
   */
  record Call(
      String call, int exit, List<String> fields, List<List<Double>> answers, String columns) {}

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/resources/releases"))) {
      return folders.sorted().toList();
    }
  }

  static List<Arguments> calls() throws IOException {
    List<Arguments> all = new ArrayList<>();
    for (Path release : releases()) {
      for (Call call :
          new Gson().fromJson(Files.readString(release.resolve("calls.json")), Call[].class)) {
        all.add(Arguments.of(release, Named.named(call.call, call)));
      }
    }
    return all;
  }

  @ParameterizedTest
  @MethodSource("calls")
  void aCallGivesWhatItGave(Path release, Call released) {
    Run run = Run.in(release.resolve("models"), released.call.split(" ", -1));

    assertThat(run.exit()).as(run.err()).isEqualTo(released.exit);
    if (released.fields != null) {
      assertThat(released.fields)
          .isSubsetOf(fields("", JsonParser.parseString(run.out())).toList());
    }
    if (released.columns != null) {
      assertThat(run.out().lines().findFirst().orElseThrow() + ",")
          .startsWith(released.columns + ",");
    }
    for (int at = 0; released.answers != null && at < released.answers.size(); at++) {
      assertAgrees(
          run.result(at), released.answers.get(at).get(0), released.answers.get(at).get(1));
    }
  }

  /** The intervals meet, and the new one is within the default tolerance or about as narrow. */
  private static void assertAgrees(JsonObject result, double lower, double upper) {
    double newLower = result.get("lower").getAsDouble();
    double newUpper = result.get("upper").getAsDouble();

    assertThat(Math.max(lower, newLower)).isLessThanOrEqualTo(Math.min(upper, newUpper));
    assertThat(newUpper - newLower).isLessThanOrEqualTo(2 * Math.max(upper - lower, 1e-6 * upper));
  }

  private static Stream<String> fields(String path, JsonElement value) {
    if (value instanceof JsonObject object) {
      return object.entrySet().stream()
          .flatMap(it -> fields((path.isEmpty() ? "" : path + ".") + it.getKey(), it.getValue()));
    } else if (value instanceof JsonPrimitive it) {
      return Stream.of(path + (it.isNumber() ? ":number" : it.isString() ? ":string" : ":boolean"));
    }
    return value.isJsonNull()
        ? Stream.empty()
        : value.getAsJsonArray().asList().stream().flatMap(it -> fields(path + "[]", it));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyCommandKeepsItsOptions(Path release) throws IOException {
    Map<String, CommandLine> commands =
        new Relmodel(Terminal.system()).parserFor().getSubcommands();

    for (String line : Files.readAllLines(release.resolve("options.txt"))) {
      List<String> words = List.of(line.split(" ", -1));
      assertThat(commands).containsKey(words.get(0));
      assertThat(commands.get(words.get(0)).getCommandSpec().optionsMap().keySet())
          .containsAll(words.subList(1, words.size()));
    }
  }

  /** Each line names a manifest, and the identifier of a command, a setting or a view in it. */
  @ParameterizedTest
  @MethodSource("releases")
  void theEditorsKeepTheirCommandsAndSettings(Path release) throws IOException {
    for (String line : Files.readAllLines(release.resolve("editors.txt"))) {
      String[] words = line.split(" ", 2);
      assertThat(Run.ROOT.resolve(words[0])).content().contains('"' + words[1] + '"');
    }
  }
}
