package org.relmodel.dsl.ui.editor;

import java.util.Optional;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ide.hover.Hovers;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.engine.model.Span;

/** Shows the problems under the pointer, and the description of the token there. */
record Hover(ModelEditor editor) implements ITextHover, ITextHoverExtension {
  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    Span span =
        editor
            .model()
            .flatMap(model -> model.askBriefly(revision -> text(revision, offset)))
            .map(Hovers.Text::span)
            .orElse(new Span(offset, 0));
    return new Region(span.offset(), span.length());
  }

  /** Eclipse calls this on a thread of its own. */
  @Override
  @SuppressWarnings("deprecation") // The interface still demands it.
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return editor
        .model()
        .flatMap(model -> model.ask(revision -> text(revision, region.getOffset())).join())
        .map(Hovers.Text::markdown)
        .orElse(null);
  }

  private static Optional<Hovers.Text> text(Revision revision, int offset) {
    return new Hovers(revision.snapshot(), revision.status())
        .readyAt(offset, revision::sensitivity)
        .join()
        .withProblemsAt(offset);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return MarkdownPopup::new;
  }
}
