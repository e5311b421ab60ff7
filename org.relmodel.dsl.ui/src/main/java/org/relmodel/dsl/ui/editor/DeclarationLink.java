package org.relmodel.dsl.ui.editor;

import java.util.Optional;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.engine.model.Span;

/** Leads from a name to its declaration, on a click with Ctrl held. */
record DeclarationLink(ModelEditor editor, Span name, Span declaration) implements IHyperlink {
  /** Null where there is no link, as Eclipse wants it. */
  static IHyperlink @Nullable [] at(ModelEditor editor, int offset) {
    return editor
        .model()
        .flatMap(model -> model.askBriefly(revision -> find(editor, revision.snapshot(), offset)))
        .map(link -> new IHyperlink[] {link})
        .orElse(null);
  }

  private static Optional<DeclarationLink> find(ModelEditor editor, Snapshot snapshot, int offset) {
    return Navigation.nameAt(snapshot, offset)
        .flatMap(
            name ->
                Navigation.declaration(snapshot, offset)
                    .map(declaration -> new DeclarationLink(editor, name, declaration)));
  }

  @Override
  public IRegion getHyperlinkRegion() {
    return new Region(name.offset(), name.length());
  }

  @Override
  public @Nullable String getTypeLabel() {
    return null;
  }

  @Override
  public String getHyperlinkText() {
    return "Open Declaration";
  }

  @Override
  public void open() {
    editor.reveal(declaration);
  }
}
