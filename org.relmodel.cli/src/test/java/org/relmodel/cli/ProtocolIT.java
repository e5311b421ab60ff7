package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relmodel.cli.Editor.about;
import static org.relmodel.cli.Editor.at;
import static org.relmodel.cli.Editor.command;
import static org.relmodel.cli.Editor.range;
import static org.relmodel.cli.Editor.written;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One server, for an editor with no workspace and no capabilities. */
class ProtocolIT {
  private static final String DIAGNOSTICS = "textDocument/publishDiagnostics";
  private static final String EXECUTE = "workspace/executeCommand";

  /** Fails with probability 1 - exp(-0.04) = 3.921e-02, a quarter of it by the first DEATHIF. */
  private static final String MODEL =
      """
      L = 1E-3; (* one <b>unit</b> *)
      SPACE = (N: 0..9); START = (0);
      DEATHIF N = 1;
      DEATHIF N >= 2;
      FOR I = 1, 2 TRANTO N = I BY (2*I - 1)*L; ENDFOR;
      """;

  /** Too many of its states are likely for pruning to help. */
  private static final String ENDLESS =
      "SPACE = (A, B, C); START = (3 OF 0); DEATHIF A + B + C > 90000;\nTRANTO A++ BY 3000 + B/1000; TRANTO B++ BY 3000 + C/1000; TRANTO C++ BY 3000;";

  private static Editor editor;

  @BeforeAll
  static void start() throws IOException {
    editor = new Editor("{\"processId\": null, \"rootUri\": null, \"capabilities\": {}}");
  }

  @AfterAll
  static void stop() {
    editor.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "untitled:Untitled-1",
        "file:///MODEL.AST",
        "file:///c%3A/My%20Models/d%C3%A9p%C3%B4t.ast",
        "file:///C:/My Models/dépôt.rel"
      })
  void solvesADocumentOfAnyName(String uri) {
    editor.open(uri, MODEL);

    assertThat(editor.answer(uri)).isEqualTo("Unreliability 3.921e-02 at time 10");
    assertThat(editor.heard(DIAGNOSTICS, uri).get("uri").getAsString()).isEqualTo(uri);
  }

  @Test
  void hoversAndHintsGiveTheResults() {
    String uri = "file:///hover.ast";
    editor.open(uri, MODEL);

    assertThat(
            editor
                .result("textDocument/inlayHint", about(uri, "range", range(2, 0, 99)))
                .toString())
        .contains("9.803e-03 (25.0%)")
        .doesNotContain("75.0%");
    assertThat(editor.hover(uri, 2, 3))
        .contains("9.803e-03", "25.0%", "3.921e-02", "proved", "makes a state a failure");
    assertThat(editor.hover(uri, 0, 0)).contains("L = 0.001", "one \\<b\\>unit\\</b\\>");
    assertThat(editor.hover(uri, 1, 2)).contains("3 states", "2 death states", "2 transitions");
    assertThat(editor.hover(uri, 1, 9)).contains("N: 0..9", "Reaches 0..2");
    assertThat(editor.hover(uri, 4, 15)).contains("2 transitions", "from 0.001 to 0.003");
    assertThat(editor.hover(uri, 4, 1)).contains("repeats its rules");
  }

  @Test
  void anAnswerForOlderTextIsNeverShown() {
    String uri = "file:///edit.ast";
    editor.open(uri, MODEL);
    assertThat(editor.answer(uri)).contains("3.921e-02");

    editor.replace(uri, 2, range(0, 4, 5), "2");

    assertThat(editor.hover(uri, 2, 3)).doesNotContain("3.921e-02");
    assertThat(editor.answer(uri)).contains("7.688e-02");
  }

  @Test
  void findingsOfTheGraphAreWarningsAtTheirLines() {
    String uri = "file:///findings.ast";
    editor.open(
        uri,
        "SPACE = (N: 0..2); START = (0);\nDEATHIF N = 7;\nIF N = 5 TRANTO N = 0 BY 1;\nTRANTO N = N+1 BY 1;");

    assertThat(editor.heard(DIAGNOSTICS, uri, "dead-end").getAsJsonArray("diagnostics"))
        .extracting(it -> abridged(it.getAsJsonObject()))
        .containsExactly(
            "0 2 dead-end", "1 2 never-reached", "2 2 never-fires", "3 2 dropped-transition");
  }

  /** A diagnostic's line, severity and code. */
  private static String abridged(JsonObject diagnostic) {
    return diagnostic.getAsJsonObject("range").getAsJsonObject("start").get("line")
        + " "
        + diagnostic.get("severity")
        + " "
        + diagnostic.get("code").getAsString();
  }

  @Test
  void positionsSurviveAMarkCrLfAndEmoji() {
    String uri = "file:///windows.ast";
    editor.open(uri, "\uFEFFRATE = 1;\r\n(* 😀😀 *) A = RAET;\r\n");

    assertThat(editor.heard(DIAGNOSTICS, uri).getAsJsonArray("diagnostics"))
        .singleElement()
        .asString()
        .contains(written(1, 15, 19));
    assertThat(
            editor
                .result(
                    "textDocument/codeAction",
                    about(
                        uri,
                        "range",
                        range(1, 16, 16),
                        "context",
                        Map.of("diagnostics", List.of())))
                .toString())
        .contains("Change to RATE", written(1, 15, 19));
    editor.replace(uri, 2, range(1, 15, 19), "rate");
    assertThat(editor.result("textDocument/definition", at(uri, 1, 16)).toString())
        .contains(written(0, 1, 5));
  }

  @Test
  void servesEveryEditingRequest() {
    String uri = "file:///editing.ast";
    editor.open(uri, MODEL);
    Function<String, String> whole =
        method ->
            editor
                .result(
                    "textDocument/" + method,
                    about(uri, "options", Map.of("tabSize", 4, "insertSpaces", true)))
                .toString();

    assertThat(editor.result("textDocument/completion", at(uri, 5, 0)).toString())
        .contains("DEATHIF condition;")
        .doesNotContain("${");
    assertThat(editor.result("textDocument/signatureHelp", at(uri, 1, 28)).toString())
        .contains("(N: 0..9)");
    assertThat(
            editor
                .result(
                    "textDocument/references",
                    at(uri, 1, 9, "context", Map.of("includeDeclaration", false)))
                .getAsJsonArray())
        .hasSize(3);
    assertThat(editor.result("textDocument/documentHighlight", at(uri, 1, 9)).getAsJsonArray())
        .hasSize(4);
    assertThat(whole.apply("documentSymbol")).contains("DEATHIF N >= 2");
    assertThat(whole.apply("formatting")).contains(written(4, 12, 13) + ",\"newText\":\"\\n   \"");
    assertThat(whole.apply("semanticTokens/full"))
        .startsWith("{\"data\":[0,0,1,1,1,1,0,5,0,0,0,9,1,2,0,");
    assertThat(whole.apply("foldingRange")).isEqualTo("[]");
  }

  @Test
  void renameKeepsUpWithEditsInFlight() {
    String uri = "file:///rename.ast";
    editor.open(uri, MODEL);
    List<Integer> renames = new ArrayList<>();
    for (int edit = 1; edit <= 30; edit++) {
      editor.replace(uri, 1 + edit, range(0, 0, 0), " ");
      renames.add(editor.ask("textDocument/rename", at(uri, 0, edit, "newName", "RATE")));
    }

    for (int edit = 1; edit <= 30; edit++) {
      assertThat(editor.reply(renames.get(edit - 1)).toString())
          .contains(written(0, edit, edit + 1));
    }
  }

  @Test
  void aClosedFileLeavesNoDiagnosticsAndLendsNoNames() {
    editor.open("file:///folder/lender.ast", "SHARED = 1;");
    editor.open("file:///folder/borrower.ast", "A = SHARED;");
    editor.heard(DIAGNOSTICS, "borrower", "SHARED is not defined");

    editor.tell("textDocument/didClose", about("file:///folder/borrower.ast"));

    assertThat(editor.heard(DIAGNOSTICS, "borrower").getAsJsonArray("diagnostics")).isEmpty();
    assertThat(
            editor
                .result("textDocument/hover", at("file:///folder/borrower.ast", 0, 0))
                .isJsonNull())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"190, A = 1", "20000, A"})
  void aDeepExpressionBreaksNothing(int depth, String shown) {
    String uri = "file:///deep" + depth;
    editor.open(uri, "A = " + "(".repeat(depth) + "1" + ")".repeat(depth) + ";");

    assertThat(editor.heard(DIAGNOSTICS, uri).toString().contains("nested")).isEqualTo(depth > 200);
    assertThat(editor.hover(uri, 0, 0)).contains("\n" + shown + "\n");
  }

  @Test
  void commandsTakeInputsAndATimeAndRememberThem() {
    String uri = "file:///input.ast";
    editor.open(uri, MODEL.replace("L = 1E-3", "INPUT L"));
    assertThat(editor.answer(uri)).isEqualTo("No answer without a value for L");
    assertThat(editor.reply(editor.ask(EXECUTE, command("relmodel.solve", uri))).toString())
        .contains("line 1: the INPUT L has no value");

    JsonElement solved =
        editor.result(
            EXECUTE, command("relmodel.solve", uri, Map.of("set", Map.of("l", 1e-4), "time", 100)));

    assertThat(new Run(0, solved.toString(), "").unreliability(0))
        .isCloseTo(-Math.expm1(-0.04), withinPercentage(1e-4));
    editor.tell("textDocument/didClose", about(uri));
    editor.open(uri, MODEL.replace("L = 1E-3", "INPUT L"));
    assertThat(editor.answer(uri)).isEqualTo("Unreliability 3.921e-02 at time 100, L = 1E-4");
    assertThat(editor.result(EXECUTE, command("relmodel.export", uri, "sure")).getAsString())
        .startsWith("L = 1E-4;");
  }

  @Test
  void explainsAndReportsOnTheUnsavedText() {
    String uri = "file:///why.ast";
    editor.open(uri, MODEL);
    editor.answer(uri);

    assertThat(
            Stream.generate(() -> editor.hover(uri, 0, 0))
                .limit(20)
                .filter(it -> it.contains("Elasticity"))
                .findFirst()
                .orElseThrow())
        .contains("**+0.9801**: lower is safer.");
    assertThat(editor.result(EXECUTE, command("relmodel.explain", uri)).toString())
        .contains("\"elasticities\":{\"L\":0.980");
    assertThat(editor.result(EXECUTE, command("relmodel.report", uri)).getAsString())
        .contains("relmodel report why.ast -o report.html");
  }

  @Test
  void theLatestMissionTimeCountsEverywhereAndEndsWithAnUntitledBuffer() {
    String uri = "untitled:Untitled-2";
    editor.open(uri, "INPUT TIME; " + MODEL);
    editor.result(EXECUTE, command("relmodel.choose", uri, Map.of("time", 5)));
    editor.result(EXECUTE, command("relmodel.choose", uri, Map.of("set", Map.of("TIME", 20))));
    assertThat(editor.answer(uri)).isEqualTo("Unreliability 7.688e-02 at time 20");

    editor.replace(uri, 2, range(0, 0, 11), "");
    assertThat(editor.result(EXECUTE, command("relmodel.export", uri, "sure")).getAsString())
        .contains("TIME = 20;");

    editor.tell("textDocument/didClose", about(uri));
    editor.open(uri, MODEL);
    assertThat(editor.answer(uri)).endsWith("at time 10");
  }

  @Test
  void anExplodingModelMeetsTheBudgetAndAFullSolveCanBeCancelled() {
    String uri = "file:///endless.ast";
    editor.open(uri, ENDLESS);
    assertThat(editor.answer(uri)).startsWith("Too large to solve while you type");
    Map<String, Object> solve = command("relmodel.solve", uri);
    solve.put("workDoneToken", "full");

    int request = editor.ask(EXECUTE, solve);
    editor.heard("$/progress", "full", "exploring");
    editor.tell("$/cancelRequest", Map.of("id", request));

    assertThat(editor.reply(request).toString()).contains("-32800");
    assertThat(editor.heard("$/progress", "full", "\"end\"")).isNotNull();
    editor.tell("textDocument/didClose", about(uri));
  }

  @Test
  void aFullSolveAnswersWhatIsPastTheBudget() {
    String uri = "file:///budget.ast";
    editor.tell(
        "workspace/didChangeConfiguration",
        Map.of("settings", Map.of("relmodel", Map.of("live", Map.of("seconds", 1e-9)))));
    try {
      editor.open(uri, MODEL);
      assertThat(editor.result("textDocument/codeLens", about(uri)).toString())
          .contains("over 1E-9 s", "Solve in full");

      editor.result(EXECUTE, command("relmodel.solve", uri));

      assertThat(editor.answer(uri)).contains("3.921e-02");
    } finally {
      editor.tell("workspace/didChangeConfiguration", Map.of("settings", Map.of()));
    }
  }

  @Test
  void anUnknownMessageWritesNothingButMessages() {
    editor.tell("relmodel/unheardOf", Map.of());

    assertThat(editor.reply(editor.ask("relmodel/unheardOf", Map.of())).toString())
        .contains("-32601");
  }

  @Test
  void theServerEndsWithItsEditor() throws Exception {
    Process parent = new ProcessBuilder("sleep", "600").start();
    try (Editor crashed =
            new Editor("{\"processId\": " + parent.pid() + ", \"capabilities\": {}}");
        Editor closed = new Editor("{\"capabilities\": {}}");
        Editor polite = new Editor("{\"capabilities\": {}}")) {
      closed.open("file:///endless.ast", ENDLESS);
      parent.destroy();
      closed.server.getOutputStream().close();
      polite.result("shutdown", JsonNull.INSTANCE);
      polite.tell("exit", JsonNull.INSTANCE);

      assertThat(
              Stream.of(crashed, closed, polite)
                  .map(it -> it.server.onExit().orTimeout(60, TimeUnit.SECONDS).join().exitValue()))
          .containsExactly(1, 1, 0);
    }
  }
}
