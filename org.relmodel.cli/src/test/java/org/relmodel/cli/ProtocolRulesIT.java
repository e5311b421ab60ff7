package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relmodel.cli.Editor.about;
import static org.relmodel.cli.Editor.at;
import static org.relmodel.cli.Editor.command;
import static org.relmodel.cli.Editor.range;
import static org.relmodel.cli.Editor.written;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What LSP 3.17 asks of a server: its life cycle, and the forms that an editor has declared. */
class ProtocolRulesIT {
  private static final String URI = "file:///rules.ast";
  private static final String MODEL =
      "L = 1E-3; (* one_unit *)\nSPACE = (N: 0..1); START = (1);\nIF N = 1 THEN DEATHIF N = 0; ENDIF\nX = LL; FAULTTYPE t ERR";
  private static final String EXECUTE = "workspace/executeCommand";

  private static int errorOf(Editor editor, String method, Object params) {
    return editor.reply(editor.ask(method, params)).getAsJsonObject("error").get("code").getAsInt();
  }

  @Test
  void aRequestOutOfTurnOrForAMethodThatIsNotOfferedGetsItsCode() throws Exception {
    try (Editor editor = new Editor()) {
      Map<String, Object> capabilities = Map.of("capabilities", Map.of());
      editor.open(URI, MODEL);
      assertThat(errorOf(editor, "textDocument/hover", at(URI, 0, 0))).isEqualTo(-32002);
      assertThat(errorOf(editor, "shutdown", JsonNull.INSTANCE)).isEqualTo(-32002);

      editor.result("initialize", capabilities);
      assertThat(editor.result("textDocument/hover", at(URI, 0, 0)).isJsonNull()).isTrue();
      assertThat(errorOf(editor, "initialize", capabilities)).isEqualTo(-32600);
      for (String method :
          List.of(
              "textDocument/typeDefinition",
              "textDocument/declaration",
              "$/unheardOf",
              "$/setTrace")) {
        assertThat(
                errorOf(
                    editor,
                    method,
                    method.equals("$/setTrace") ? Map.of("value", "off") : at(URI, 0, 0)))
            .as(method)
            .isEqualTo(-32601);
      }
      assertThat(errorOf(editor, "workspace/symbol", Map.of("query", ""))).isEqualTo(-32601);

      editor.result("shutdown", JsonNull.INSTANCE);
      assertThat(errorOf(editor, "textDocument/hover", at(URI, 0, 0))).isEqualTo(-32600);
      assertThat(errorOf(editor, "shutdown", JsonNull.INSTANCE)).isEqualTo(-32600);
    }
  }

  @Test
  void anEditorThatDeclaresLittleGetsPlainTextFlatSymbolsAndCommands() throws Exception {
    try (Editor editor =
        new Editor(
            """
        {"capabilities": {"textDocument": {"hover": {"contentFormat": ["plaintext", "markdown"]},
          "completion": {"completionItem": {"documentationFormat": ["plaintext"]}}}}}""")) {
      editor.open(URI, MODEL);
      editor.answer(URI);

      assertThat(editor.hover(URI, 0, 0)).isEqualTo("L = 0.001\n\none_unit");
      assertThat(editor.result("textDocument/completion", at(URI, 3, 23)).toString())
          .contains("\"newText\":\"ERROR = \"")
          .doesNotContain("markdown");
      assertThat(editor.result("textDocument/documentSymbol", about(URI)).toString())
          .contains("\"location\"", "\"containerName\":\"IF N = 1\"")
          .doesNotContain("children");

      editor.replace(URI, 2, range(3, 0, 99), "X = 1");
      editor.answer(URI);
      JsonObject fix = fixesAt(editor, 3, 5).get(0).getAsJsonObject();
      editor.ask(
          EXECUTE,
          Map.of("command", fix.get("command").getAsString(), "arguments", fix.get("arguments")));
      assertThat(editor.heard("workspace/applyEdit").toString())
          .contains(written(3, 5, 5), "\";\"");

      editor.replace(URI, 3, range(0, 0, 0), "\n");
      assertThat(
              errorOf(
                  editor,
                  EXECUTE,
                  Map.of("command", fix.get("command"), "arguments", fix.get("arguments"))))
          .isEqualTo(-32801);
    }
  }

  @Test
  void anEditorThatDeclaresMoreGetsSnippetsATreeAndCodeActions() throws Exception {
    try (Editor editor =
        new Editor(
            """
        {"capabilities": {"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
          "completion": {"completionItem": {"snippetSupport": true}},
          "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}}}}""")) {
      editor.open(URI, MODEL);
      editor.answer(URI);

      assertThat(editor.result("textDocument/completion", at(URI, 3, 22)).toString())
          .contains(written(3, 20, 23) + ",\"newText\":\"ERROR = ${1:0};\"");
      assertThat(editor.result("textDocument/documentSymbol", about(URI)).toString())
          .contains("children")
          .doesNotContain("location");
      assertThat(fixesAt(editor, 3, 5).toString()).contains("\"kind\":\"quickfix\"", "\"edit\"");
    }
  }

  private static JsonArray fixesAt(Editor editor, int line, int character) {
    return editor
        .result(
            "textDocument/codeAction",
            about(
                URI,
                "range",
                range(line, character, character),
                "context",
                Map.of("diagnostics", List.of())))
        .getAsJsonArray();
  }

  @Test
  void anAnswerFollowsTheFilesThatItReadsAndNamesThem(@TempDir Path folder) throws Exception {
    Path arcs = Files.writeString(folder.resolve("arcs.mod"), "\n\n1,2 = 0.001;");
    String uri = folder.resolve("main.mod").toUri().toString();
    try (Editor editor =
        new Editor(
            "{\"capabilities\": {}, \"initializationOptions\": {\"statusNotifications\": true}}")) {
      editor.open(uri, "READ arcs;");
      assertThat(editor.answer(uri)).contains("9.950e-03");
      assertThat(editor.result(EXECUTE, command("relmodel.solve", uri)).toString())
          .contains("\"line\":3,\"file\":\"arcs.mod\"");
      assertThat(editor.result(EXECUTE, command("relmodel.report", uri)).getAsString())
          .contains("data-line=\"3\" data-file=\"arcs.mod\"");

      Files.writeString(arcs, "1,2 = 0.01;");
      editor.heard("relmodel/status", "9.516e-02", "\"reads\":[\"arcs.mod\"]");

      FileTime date = Files.getLastModifiedTime(arcs);
      Files.setLastModifiedTime(Files.writeString(arcs, "1,2 = 0.02;"), date);
      assertThat(editor.result(EXECUTE, command("relmodel.solve", uri)).toString())
          .contains("\"unreliability\":0.18126");

      editor.open(arcs.toUri().toString(), "1,2 = 0.1;");
      assertThat(
              new Run(0, editor.result(EXECUTE, command("relmodel.solve", uri)).toString(), "")
                  .unreliability(0))
          .isCloseTo(-Math.expm1(-1), withinPercentage(1e-4));

      editor.tell("textDocument/didClose", about(arcs.toUri().toString()));
      assertThat(editor.answer(uri)).contains("1.813e-01");
    }
  }
}
