package org.relmodel.dsl.ide.lsp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.emf.common.util.URI;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.completion.Signature;
import org.relmodel.dsl.ide.edit.Layout;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.ide.hover.Hovers;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ide.structure.Colour;
import org.relmodel.dsl.ide.structure.Fold;
import org.relmodel.engine.model.Span;

/**
 * Handles the requests about one document. Each reads the revision that is current when it arrives,
 * on the thread that reads the messages, and takes no lock: so it can neither be overtaken by an
 * edit nor wait for one.
 */
final class Documents implements TextDocumentService {
  private final Session session;

  Documents(Session session) {
    this.session = session;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem document = params.getTextDocument();
    String name = URI.decode(document.getUri().replaceFirst(".*[/:]", ""));
    session.update(
        document.getUri(), document.getVersion(), new SourceText(name, document.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier document = params.getTextDocument();
    session
        .find(document.getUri())
        .ifPresent(
            model -> {
              SourceText text = model.current().snapshot().source();
              for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
                text = new Positions(text).after(change);
              }
              session.update(
                  document.getUri(), Objects.requireNonNullElse(document.getVersion(), 0), text);
            });
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    session.close(params.getTextDocument().getUri());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    session.background.files().diskChanged();
  }

  /** The answer is null for a document that is not open, and where the service has none. */
  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier document, Function<View, Optional<T>> service) {
    return completedFuture(view(document).flatMap(service).orElse(null));
  }

  private <T> CompletableFuture<T> answerAt(
      TextDocumentPositionParams params, BiFunction<View, Integer, Optional<T>> service) {
    return answer(
        params.getTextDocument(),
        view -> service.apply(view, view.positions().offset(params.getPosition())));
  }

  private Optional<View> view(TextDocumentIdentifier document) {
    return session.view(document.getUri());
  }

  /** An editor that cannot be told to ask again gets its answer when the analysis has ended. */
  private <T> CompletableFuture<T> answerWithStatus(
      TextDocumentIdentifier document, String refresh, BiFunction<View, Status, T> service) {
    View view = view(document).orElse(null);
    if (view == null) {
      return completedFuture(null);
    }
    Revision revision = view.revision();
    return (session.capabilities().has(refresh)
            ? completedFuture(revision.status())
            : revision.whenSettled())
        .thenApply(status -> service.apply(view, status));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {

    return answerAt(
        params,
        (view, offset) -> {
          Completion completion = new Completion(view.snapshot(), offset);
          Range replaced = view.positions().range(completion.replaced());
          return Optional.of(
              Either.forLeft(
                  completion.proposals().stream()
                      .map(it -> Protocol.completion(it, replaced, view.editor()))
                      .toList()));
        });
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    View view = view(params.getTextDocument()).orElse(null);
    if (view == null) {
      return completedFuture(null);
    }
    int offset = view.positions().offset(params.getPosition());
    return new Hovers(view.snapshot(), view.revision().status())
        .readyAt(offset, view.revision()::sensitivity)
        .thenApply(
            hovers ->
                hovers
                    .at(offset)
                    .map(
                        text ->
                            new Hover(
                                Markup.of(
                                    text.markdown(),
                                    view.editor().takesMarkdown("hover.contentFormat")),
                                view.positions().range(text.span())))
                    .orElse(null));
  }

  @Override
  public CompletableFuture<SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return answerAt(
        params,
        (view, offset) ->
            Signature.at(view.snapshot(), offset).map(it -> Protocol.signature(it, view.editor())));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answerAt(
        params,
        (view, offset) ->
            Optional.of(
                Either.forLeft(
                    Navigation.declaration(view.snapshot(), offset).map(view::location).stream()
                        .toList())));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean withDeclaration =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return answerAt(
        params,
        (view, offset) ->
            Optional.of(
                view.occurrences(offset).stream()
                    .filter(it -> withDeclaration || it.getKind() == DocumentHighlightKind.Read)
                    .map(it -> new Location(view.uri(), it.getRange()))
                    .toList()));
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return answerAt(params, (view, offset) -> Optional.of(view.occurrences(offset)));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return answerAt(
        params,
        (view, offset) ->
            Navigation.nameAt(view.snapshot(), offset)
                .map(view.positions()::range)
                .map(Either3::forFirst));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return answerAt(
        params,
        (view, offset) -> {
          try {
            return Optional.of(
                view.workspaceEdit(
                    view.positions()
                        .edits(Navigation.rename(view.snapshot(), offset, params.getNewName()))));
          } catch (Navigation.RenameException refusal) {
            throw Session.errorResponse(
                ResponseErrorCode.RequestFailed, String.valueOf(refusal.getMessage()));
          }
        });
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return answer(params.getTextDocument(), view -> Optional.of(view.fixes(params.getRange())));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(params.getTextDocument(), view -> Optional.of(view.symbols()));
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return answer(
        params.getTextDocument(),
        view -> Optional.of(Fold.of(view.snapshot()).stream().map(Protocol::folding).toList()));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return answer(
        params.getTextDocument(),
        view -> Optional.of(Protocol.tokens(Colour.of(view.snapshot()), view.positions())));
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return answer(
        params.getTextDocument(),
        view ->
            Layout.format(view.snapshot())
                .or(() -> Optional.of(List.of()))
                .map(view.positions()::edits));
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    return answerWithStatus(
        params.getTextDocument(),
        "workspace.codeLens.refreshSupport",
        (view, status) -> Protocol.lenses(view.uri(), view.snapshot(), status));
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return answerWithStatus(
        params.getTextDocument(),
        "workspace.inlayHint.refreshSupport",
        (view, status) -> {
          Span asked = view.positions().span(params.getRange());
          return status.display().hints().stream()
              .filter(hint -> asked.offset() <= hint.offset() && hint.offset() <= asked.end())
              .map(hint -> Protocol.inlay(hint, view.positions()))
              .toList();
        });
  }
}
