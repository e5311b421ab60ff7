package org.relmodel.dsl.ide.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.relmodel.dsl.ide.edit.Comments;
import org.relmodel.dsl.ide.edit.Edit;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.engine.model.Span;

/** The commands that edit a document. The first of their arguments is its URI. */
record EditCommands(Session session, String uri, Revision revision) {
  private static final Gson GSON = new MessageJsonHandler(Map.of()).getGson();

  /**
   * Sends the editor the edits of a quick fix, unless the text is no longer of the version that
   * they were made for.
   */
  CompletableFuture<Object> applyFix(List<Object> arguments) {
    if (argument(arguments, 1, Integer.class) != revision.version()) {
      throw Session.errorResponse(
          ResponseErrorCode.ContentModified, "the text has changed since this fix was offered");
    }
    List<TextEdit> edits = List.of(argument(arguments, 2, TextEdit[].class));
    return session
        .client()
        .applyEdit(
            new ApplyWorkspaceEditParams(
                new View(uri, revision, session.capabilities()).workspaceEdit(edits)))
        .thenApply(ApplyWorkspaceEditResponse::isApplied);
  }

  /** Gives the edits that comment the lines of some ranges out, or in again. */
  CompletableFuture<Object> toggleComment(List<Object> arguments) {
    Positions positions = new Positions(revision.snapshot().source());
    Map<Span, Edit> byLine = new LinkedHashMap<>();
    for (Range range : argument(arguments, 1, Range[].class)) {
      Comments.toggle(revision.snapshot(), positions.span(range))
          .forEach(it -> byLine.putIfAbsent(it.span(), it));
    }
    return CompletableFuture.completedFuture(positions.edits(List.copyOf(byLine.values())));
  }

  private static <T> T argument(List<Object> arguments, int index, Class<T> type) {
    try {
      if (index < arguments.size()
          && arguments.get(index) instanceof JsonElement json
          && !json.isJsonNull()) {
        return GSON.fromJson(json, type);
      }
    } catch (JsonParseException wrong) {
      throw Commands.invalid("argument %s has the wrong type".formatted(index + 1));
    }
    throw Commands.invalid("argument %s is missing".formatted(index + 1));
  }
}
