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
import org.relmodel.dsl.ide.live.WatchedFiles;

/**
 * The open documents of one editor. A document is never read from disk, so any scheme, spelling or
 * ending of its URI will do.
 */
final class Session {
  final Background background = new Background();

  private final Map<String, LiveModel> open = new ConcurrentHashMap<>();

  /** Kept when a document is closed, for when it is opened again. */
  private final Map<String, Choices> choicesOfClosed = new ConcurrentHashMap<>();

  /** The unsaved texts of files that are not open as models. */
  private final Map<Path, String> buffers = new ConcurrentHashMap<>();

  private volatile @Nullable Client client;
  private volatile EditorCapabilities capabilities = EditorCapabilities.NONE;

  static ResponseErrorException errorResponse(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  void connect(Client editor) {
    client = editor;
    background.files().setOtherBuffers(this::bufferOf);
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

  /** Empty for a document that is not open. */
  Optional<View> view(String uri) {
    return find(uri).map(it -> new View(uri, it.latest(), capabilities));
  }

  void update(String uri, int version, SourceText text) {
    open.computeIfAbsent(
            uri,
            unused ->
                new LiveModel(
                    background,
                    fileOf(uri),
                    choicesOfClosed.getOrDefault(uri, Choices.NONE),
                    revision -> publish(uri, revision)))
        .update(version, text);
    refresh();
  }

  void setBuffer(String uri, Optional<String> text) {
    fileOf(uri)
        .ifPresent(
            file -> text.ifPresentOrElse(it -> buffers.put(file, it), () -> buffers.remove(file)));
    background.files().bufferChanged();
  }

  private Optional<String> bufferOf(Path file) {
    return buffers.entrySet().stream()
        .filter(it -> WatchedFiles.isSameFile(it.getKey(), file))
        .map(Map.Entry::getValue)
        .findAny();
  }

  private static Optional<Path> fileOf(String uri) {
    try {
      return Optional.of(Path.of(URI.create(uri)));
    } catch (IllegalArgumentException | FileSystemNotFoundException notOnDisk) {
      return Optional.empty();
    }
  }

  void choose(LiveModel model, Choices chosen) {
    if (!chosen.equals(model.current().choices())) {
      model.restart(chosen);
      refresh();
    }
  }

  void setLimits(Background.Limits limits) {
    if (!limits.equals(background.limits())) {
      background.setLimits(limits);
      open.values().forEach(it -> it.restart(it.current().choices()));
    }
  }

  void close(String uri) {
    LiveModel model = open.remove(uri);
    if (model != null) {
      model.close();
      // The editor reuses the URI of an untitled document for the next new one.
      choicesOfClosed.put(
          uri, uri.startsWith("untitled:") ? Choices.NONE : model.current().choices());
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
