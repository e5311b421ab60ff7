package org.relmodel.dsl.ide.lsp;

import com.google.gson.JsonObject;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageClient;

/** An editor, with the one notification that this server adds to the protocol. */
public interface Client extends LanguageClient {
  /** Tells how a document's analysis stands. Sent only to an editor that asks for it. */
  @JsonNotification("relmodel/status")
  void status(JsonObject status);
}
