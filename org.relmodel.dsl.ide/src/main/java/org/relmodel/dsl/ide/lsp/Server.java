package org.relmodel.dsl.ide.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.completion.Proposal;
import org.relmodel.dsl.ide.hover.Hovers;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.model.Span;

/** The language server. It runs from initialize until exit, or until its editor's process ends. */
public final class Server implements LanguageServer {
  private final Session session = new Session();
  private final Documents documents = new Documents(session);
  private final Commands commands = new Commands(session);
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile boolean isShutDown;

  private Server() {}

  /** Serves one editor, and gives the exit code: 0 if it asked for a shutdown, else 1. */
  public static int serve(InputStream in, OutputStream out) {
    Server server = new Server();
    ExecutorService listener = Tasks.pool("protocol", 3);
    Launcher<Client> launcher =
        new Launcher.Builder<Client>() {
          @Override
          protected RemoteEndpoint createRemoteEndpoint(MessageJsonHandler handler) {
            RemoteEndpoint endpoint =
                new RemoteEndpoint(new StreamMessageConsumer(out, handler), new Lifecycle(server));
            endpoint.setJsonHandler(handler);
            handler.setMethodProvider(endpoint);
            return endpoint;
          }
        }.setLocalService(server)
            .setRemoteInterface(Client.class)
            .setInput(in)
            .setOutput(out)
            .setExecutorService(listener)
            .create();
    server.session.connect(launcher.getRemoteProxy());
    listener.execute(Server::warmUp);
    Future<Void> listening = launcher.startListening();
    listener.execute(
        () -> {
          try {
            Tasks.await(listening);
          } finally {
            server.exit();
          }
        });
    return server.exitCode.join();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Ending the server cannot fail.
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    session.setCapabilities(EditorCapabilities.of(params));
    // An editor that crashes may leave the input open in a process that it started.
    Optional.ofNullable(params.getProcessId())
        .flatMap(ProcessHandle::of)
        .filter(editor -> !editor.equals(ProcessHandle.current()))
        .ifPresent(editor -> editor.onExit().thenRun(this::exit));
    return CompletableFuture.completedFuture(
        new InitializeResult(serverCapabilities(), new ServerInfo("relmodel")));
  }

  /**
   * Loads the code behind completion and hover, so that the first of each is as quick as the rest.
   */
  private static void warmUp() {
    Snapshot snapshot =
        new Snapshot(new SourceText("", "L = 1; (* rate *) SPACE = (N); DEATHIF "), Settings.NONE);
    Range range = new Positions(snapshot.source()).range(new Span(0, 0));
    Gson gson = new MessageJsonHandler(Map.of()).getGson();
    for (Proposal proposal :
        new Completion(snapshot, snapshot.source().text().length()).proposals()) {
      gson.toJson(
          Protocol.completion(proposal, range, EditorCapabilities.NONE), Writer.nullWriter());
    }
    new Hovers(snapshot, Status.without(Status.Stage.PENDING, "", List.of()))
        .at(0)
        .ifPresent(
            text ->
                gson.toJson(
                    new Hover(Markup.of(text.markdown(), true), range), Writer.nullWriter()));
  }

  private ServerCapabilities serverCapabilities() {
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(TextDocumentSyncKind.Incremental);
    offered.setCompletionProvider(new CompletionOptions(false, List.of()));
    offered.setHoverProvider(true);
    offered.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", "<", ",")));
    offered.setDefinitionProvider(true);
    offered.setReferencesProvider(true);
    offered.setDocumentHighlightProvider(true);
    if (session.capabilities().has("textDocument.rename.prepareSupport")) {
      offered.setRenameProvider(new RenameOptions(true));
    } else {
      offered.setRenameProvider(true);
    }
    offered.setCodeActionProvider(true);
    offered.setDocumentSymbolProvider(true);
    offered.setFoldingRangeProvider(true);
    offered.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Protocol.LEGEND, true));
    offered.setDocumentFormattingProvider(true);
    offered.setCodeLensProvider(new CodeLensOptions(false));
    offered.setInlayHintProvider(true);
    ExecuteCommandOptions commandOptions = new ExecuteCommandOptions(Commands.ALL);
    commandOptions.setWorkDoneProgress(true);
    offered.setExecuteCommandProvider(commandOptions);
    return offered;
  }

  @Override
  public void cancelProgress(WorkDoneProgressCancelParams params) {
    commands.cancel(params.getToken());
  }

  /**
   * The unsaved text of a file that some model reads, and that is not open as a model; without a
   * text, it has none any more.
   */
  @JsonNotification("relmodel/buffer")
  public void buffer(JsonObject params) {
    Function<String, Optional<String>> field =
        name ->
            EditorCapabilities.find(params, name)
                .filter(JsonElement::isJsonPrimitive)
                .map(JsonElement::getAsString);
    field.apply("uri").ifPresent(uri -> session.setBuffer(uri, field.apply("text")));
  }

  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public CompletableFuture<Object> shutdown() {
    isShutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    session.background.close();
    exitCode.complete(isShutDown ? 0 : 1);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return commands;
  }
}
