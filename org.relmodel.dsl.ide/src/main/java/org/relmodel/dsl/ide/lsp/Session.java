package org.relmodel.dsl.ide.lsp;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.live.Background;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ide.live.LiveModel;
import org.relmodel.dsl.ide.live.Revision;

/**
 * The open documents of one editor. A document is never read from disk, so any scheme, spelling or
 * ending of its URI will do, and no document knows of another.
 */
final class Session {
  final Background background = new Background();

  private final Map<String, LiveModel> open = new ConcurrentHashMap<>();

  /** Kept when a document is closed, for when it is opened again. */
  private final Map<String, Choices> choices = new ConcurrentHashMap<>();

  private volatile @Nullable Client client;
  private volatile EditorCapabilities capabilities = EditorCapabilities.NONE;

  static ResponseErrorException errorResponse(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  void connect(Client editor) {
    client = editor;
  }

  Client client() {
    return requireNonNull(client);
  }

  EditorCapabilities capabilities() {
    return capabilities;
  }

  void setCapabilities(EditorCapabilities capabilities) {
    this.capabilities = capabilities;
  }

  Optional<LiveModel> find(String uri) {
    return Optional.ofNullable(open.get(uri));
  }

  void update(String uri, int version, SourceText text) {
    open.computeIfAbsent(
            uri,
            unused -> new LiveModel(background, fileOf(uri), revision -> publish(uri, revision)))
        .update(version, text, choicesFor(uri));
    refresh();
  }

  private static Optional<Path> fileOf(String uri) {
    try {
      return Optional.of(Path.of(URI.create(uri)));
    } catch (IllegalArgumentException | FileSystemNotFoundException notOnDisk) {
      return Optional.empty();
    }
  }

  Choices choicesFor(String uri) {
    return choices.getOrDefault(uri, Choices.NONE);
  }

  void choose(String uri, Choices chosen) {
    choices.put(uri, chosen);
    find(uri).ifPresent(model -> model.choose(chosen));
    refresh();
  }

  void setLimits(Background.Limits limits) {
    if (!limits.equals(background.limits())) {
      background.setLimits(limits);
      open.keySet().forEach(uri -> choose(uri, choicesFor(uri)));
    }
  }

  void close(String uri) {
    Optional.ofNullable(open.remove(uri)).ifPresent(LiveModel::close);
    // The editor reuses such a URI for the next new buffer.
    if (uri.startsWith("untitled:")) {
      choices.remove(uri);
    }
    client().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
  }

  private void publish(String uri, Revision revision) {
    Positions positions = new Positions(revision.snapshot().source());
    client()
        .publishDiagnostics(
            new PublishDiagnosticsParams(
                uri,
                revision.status().diagnostics().stream()
                    .map(it -> Protocol.diagnostic(it, positions))
                    .toList(),
                revision.version()));
    if (capabilities.wantsStatus()) {
      client().status(Protocol.status(uri, revision));
    }
    refresh();
  }

  /** Asks the editor to refresh the code lenses and inlay hints, which show results. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on the editor's reply.
  private void refresh() {
    if (capabilities.has("workspace.codeLens.refreshSupport")) {
      client().refreshCodeLenses();
    }
    if (capabilities.has("workspace.inlayHint.refreshSupport")) {
      client().refreshInlayHints();
    }
  }
}
