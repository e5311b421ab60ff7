package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Shows that a refactoring changes no output. With {@code -Dtranscript=FOLDER} it records there
 * what every command and the language server give for every example. Where the folder has a record
 * already, it must be the same.
 */
@EnabledIfSystemProperty(named = "transcript", matches = ".+")
class TranscriptIT {
  private static final List<String> ANSWERING =
      List.of(
          "solve --tolerance 1E-3",
          "solve --method care --vectors",
          "solve --states --max-states 2000 --time 1,5",
          "simulate --seed 1 --missions 2000",
          "stats --max-states 2000",
          "coverage");

  /** These take minutes on the largest example, so they are left out for it. */
  private static final List<String> COSTLY =
      List.of("solve --measures", "solve --until 1E-3", "explain", "compare --set TIME=5,7");

  private static final List<String> OTHERS =
      List.of(
          "check",
          "format --check",
          "solve --tolerance 1E-3 --require 1E-7 --strict",
          "export --to sure --max-states 2000",
          "export --to sure --reduce --max-states 2000",
          "export --to listing --max-states 2000",
          "export --to prism --max-states 2000",
          "export --to dot --max-states 2000",
          "simulate --seed 1 --missions 100 --trace");

  private static final String LARGEST = "multiprocessor.rel";

  @TempDir Path folder;

  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(Run.ROOT.resolve("examples"))) {
      return files.map(it -> it.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theCommands(String example) throws IOException {
    Files.copy(Run.ROOT.resolve("examples").resolve(example), folder.resolve(example));
    List<String> calls = new ArrayList<>(OTHERS);
    for (String call : example.equals(LARGEST) ? ANSWERING : concat(ANSWERING, COSTLY)) {
      Stream.of("", " --json", " --csv").forEach(format -> calls.add(call + format));
    }
    calls.add(
        "report -o page.html --seed 1 --missions 2000"
            + (example.equals(LARGEST) ? " --method care" : ""));
    StringBuilder text = new StringBuilder();
    for (String call : calls) {
      String input =
          example.equals("standby-pair.ast") && !call.startsWith("format")
              ? " --set COVERAGE=0.99"
              : "";
      String whole = call + " " + example + input;
      Run run = Run.in(folder, whole.split(" ", -1));
      text.append("$ %s\n%s%sexit %s\n".formatted(whole, run.err(), run.out(), run.exit()));
    }
    assertAsRecorded(example + ".txt", text.toString());
    assertAsRecorded(example + ".html", Files.readString(folder.resolve("page.html")));
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theLanguageServer(String example) throws IOException {
    String uri = "file:///" + example;
    List<String> lines = Files.readAllLines(Run.ROOT.resolve("examples").resolve(example));
    StringBuilder text = new StringBuilder();
    try (Editor editor = new Editor("{\"processId\": null, \"capabilities\": {}}")) {
      // Under the usual limit of time, what the live analysis finds depends on the machine's load.
      editor.tell(
          "workspace/didChangeConfiguration",
          Map.of("settings", Map.of("relmodel", Map.of("live", Map.of("seconds", 50)))));
      editor.open(uri, String.join("\n", lines));
      // The lens comes first, since it waits for the analysis that the hovers show.
      for (String method :
          List.of("codeLens", "documentSymbol", "foldingRange", "semanticTokens/full")) {
        ask(editor, "textDocument/" + method, Editor.about(uri), text);
      }
      for (int line = 0; line < lines.size(); line++) {
        for (int column = 1; column < lines.get(line).length(); column += 9) {
          for (String method : List.of("hover", "definition", "completion", "signatureHelp")) {
            ask(editor, "textDocument/" + method, Editor.at(uri, line, column), text);
          }
        }
      }
      if (!example.equals(LARGEST)) {
        for (String command : List.of("relmodel.solve", "relmodel.explain")) {
          ask(editor, "workspace/executeCommand", Editor.command(command, uri), text);
        }
      }
    }
    assertAsRecorded(example + ".lsp.txt", text.toString());
  }

  private static void ask(
      Editor editor, String method, Map<String, Object> params, StringBuilder text) {
    JsonObject reply = editor.reply(editor.ask(method, params));
    // A hover gains its elasticity some time after the answer. Those of explain are recorded.
    String settled = reply.toString().replaceAll("\\\\n\\\\nElasticity [^\"]*?(?=\\\\n|\")", "");
    text.append(method).append(' ').append(settled).append('\n');
  }

  private static void assertAsRecorded(String name, String text) throws IOException {
    Path record = Files.createDirectories(Path.of(System.getProperty("transcript"))).resolve(name);
    if (Files.exists(record)) {
      assertThat(record).hasContent(text);
    } else {
      Files.writeString(record, text);
    }
  }
}
