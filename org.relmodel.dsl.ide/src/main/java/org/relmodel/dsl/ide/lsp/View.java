package org.relmodel.dsl.ide.lsp;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.ide.edit.QuickFix;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ide.structure.Outline;
import org.relmodel.engine.model.Span;

/** A request's view of its document: the revision that was current when it arrived. */
record View(String uri, Revision revision, EditorCapabilities editor) {
  Snapshot snapshot() {
    return revision.snapshot();
  }

  Positions positions() {
    return new Positions(snapshot().source());
  }

  Location location(Span span) {
    return new Location(uri, positions().range(span));
  }

  /** The declaration of the name at an offset, as a write, and its uses, as reads. */
  List<DocumentHighlight> occurrences(int offset) {
    Span declaration = Navigation.declaration(snapshot(), offset).orElse(null);
    return Navigation.occurrences(snapshot(), offset).stream()
        .map(
            span ->
                new DocumentHighlight(
                    positions().range(span),
                    span.equals(declaration)
                        ? DocumentHighlightKind.Write
                        : DocumentHighlightKind.Read))
        .toList();
  }

  List<Either<SymbolInformation, DocumentSymbol>> symbols() {
    Stream<DocumentSymbol> tree =
        Outline.of(snapshot()).stream().map(it -> Protocol.symbol(it, positions()));
    return editor.has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")
        ? tree.map(Either::<SymbolInformation, DocumentSymbol>forRight).toList()
        : tree.flatMap(it -> Protocol.flattened(it, uri, null))
            .map(Either::<SymbolInformation, DocumentSymbol>forLeft)
            .toList();
  }

  /**
   * Includes the document's version if the editor supports that, so that it rejects edits to a text
   * that has since changed.
   */
  WorkspaceEdit workspaceEdit(List<TextEdit> changes) {
    if (!editor.has("workspace.workspaceEdit.documentChanges")) {
      return new WorkspaceEdit(Map.of(uri, changes));
    }
    VersionedTextDocumentIdentifier document =
        new VersionedTextDocumentIdentifier(uri, revision.version());
    List<Either<TextEdit, SnippetTextEdit>> plain =
        changes.stream().map(Either::<TextEdit, SnippetTextEdit>forLeft).toList();
    return new WorkspaceEdit(List.of(Either.forLeft(new TextDocumentEdit(document, plain))));
  }

  List<Either<Command, CodeAction>> fixes(Range range) {
    return QuickFix.near(snapshot(), revision.status().diagnostics(), positions().span(range))
        .entrySet()
        .stream()
        .flatMap(it -> it.getValue().stream().map(fix -> action(it.getKey(), fix)))
        .toList();
  }

  /** An editor that takes no code actions gets a command, which has the server send it the edit. */
  private Either<Command, CodeAction> action(Diagnostic diagnostic, QuickFix fix) {
    List<TextEdit> edits = positions().edits(fix.edits());
    if (!editor.takesCodeActions()) {
      return Either.forLeft(
          new Command(fix.title(), Commands.APPLY_FIX, List.of(uri, revision.version(), edits)));
    }
    CodeAction action = new CodeAction(fix.title());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(Protocol.diagnostic(diagnostic, positions())));
    action.setEdit(workspaceEdit(edits));
    return Either.forRight(action);
  }
}
