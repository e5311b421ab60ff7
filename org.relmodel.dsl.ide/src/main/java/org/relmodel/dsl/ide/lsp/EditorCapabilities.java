package org.relmodel.dsl.ide.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.jspecify.annotations.Nullable;

/**
 * The capabilities that an editor has declared. Any that it has not declared are taken to be
 * missing.
 */
record EditorCapabilities(JsonElement declared) {
  static final EditorCapabilities NONE = new EditorCapabilities(new JsonObject());

  static EditorCapabilities of(InitializeParams parameters) {
    return new EditorCapabilities(
        new MessageJsonHandler(Map.of()).getGson().toJsonTree(parameters));
  }

  /** Whether the capability at a dotted path is true. */
  boolean has(String path) {
    return isTrue("capabilities." + path);
  }

  /**
   * Whether Markdown comes before plain text in the list at a dotted path. An editor that gives no
   * list gets Markdown.
   */
  boolean takesMarkdown(String path) {
    if (!(find(declared, "capabilities.textDocument." + path).orElse(null)
        instanceof JsonArray formats)) {
      return true;
    }
    return formats.asList().stream()
        .filter(JsonElement::isJsonPrimitive)
        .map(JsonElement::getAsString)
        .filter(List.of(MarkupKind.MARKDOWN, MarkupKind.PLAINTEXT)::contains)
        .findFirst()
        .equals(Optional.of(MarkupKind.MARKDOWN));
  }

  boolean takesCodeActions() {
    return find(declared, "capabilities.textDocument.codeAction.codeActionLiteralSupport")
        .isPresent();
  }

  boolean wantsStatus() {
    return isTrue("initializationOptions.statusNotifications");
  }

  private boolean isTrue(String path) {
    return find(declared, path)
        .filter(JsonElement::isJsonPrimitive)
        .map(JsonElement::getAsBoolean)
        .orElse(false);
  }

  /** The value at a dotted path, unless it is missing or null. */
  static Optional<JsonElement> find(@Nullable Object root, String path) {
    Object value = root;
    for (String key : path.split("\\.", -1)) {
      value = value instanceof JsonObject object ? object.get(key) : null;
    }
    return value instanceof JsonElement found && !found.isJsonNull()
        ? Optional.of(found)
        : Optional.empty();
  }
}
