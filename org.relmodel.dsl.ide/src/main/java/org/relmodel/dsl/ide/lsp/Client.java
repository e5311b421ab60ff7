package org.relmodel.dsl.ide.lsp;

import com.google.gson.JsonObject;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;

/** An editor, with the one notification that this server adds to the protocol. */
public interface Client extends LanguageClient {
  /** Reports the status of a document's analysis. Sent only to an editor that asks for it. */
  @JsonNotification("relmodel/status")
  void status(JsonObject status);
}
