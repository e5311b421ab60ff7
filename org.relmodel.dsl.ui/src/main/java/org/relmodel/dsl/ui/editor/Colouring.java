package org.relmodel.dsl.ui.editor;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.jface.resource.ColorRegistry;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.themes.IThemeManager;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.structure.Colour;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.model.Span;

/**
 * Syntax highlighting. The roles of the tokens are computed off the UI thread; until those of an
 * edited text arrive, the earlier colours are shifted with the edits.
 */
final class Colouring implements OpenModel.Observer, IPresentationDamager, IPresentationRepairer {
  /**
   * After this many edits in one burst, moving the colours costs more than waiting for new ones.
   */
  private static final int MAX_MOVES = 50;

  private final ModelEditor editor;
  private List<Colour> colours = List.of();
  private int moves;

  Colouring(ModelEditor editor) {
    this.editor = editor;
  }

  void followTheme(ITextViewer viewer) {
    IThemeManager themes = PlatformUI.getWorkbench().getThemeManager();
    IPropertyChangeListener repaint =
        change -> {
          if (change.getProperty().startsWith(Plugin.ID)) {
            viewer.invalidateTextPresentation();
          }
        };
    themes.addPropertyChangeListener(repaint);
    viewer
        .getTextWidget()
        .addDisposeListener(unused -> themes.removePropertyChangeListener(repaint));
  }

  @Override
  public void editing(DocumentEvent edit) {
    int growth = edit.getText().length() - edit.getLength();
    Span replaced = new Span(edit.getOffset(), edit.getLength());
    colours =
        ++moves > MAX_MOVES
            ? List.of()
            : colours.stream()
                .flatMap(
                    it ->
                        moved(it.span(), replaced, growth)
                            .map(span -> new Colour(span, it.role()))
                            .stream())
                .toList();
  }

  private static Optional<Span> moved(Span token, Span replaced, int growth) {
    if (token.end() <= replaced.offset()) {
      return Optional.of(token);
    } else if (token.offset() >= replaced.end()) {
      return Optional.of(new Span(token.offset() + growth, token.length()));
    }
    boolean isInside = token.offset() < replaced.offset() && replaced.end() <= token.end();
    return isInside
        ? Optional.of(new Span(token.offset(), token.length() + growth))
        : Optional.empty();
  }

  @Override
  public void revised() {
    editor.model().ifPresent(model -> model.ask(Colour::of, this::show));
  }

  @Override
  public void closed() {
    colours = List.of();
  }

  /** Repaints from the first token that differs to the last. */
  private void show(List<Colour> next) {
    List<Colour> last = colours;
    colours = next;
    moves = 0;
    int common = Math.min(last.size(), next.size());
    int head = 0;
    while (head < common && last.get(head).equals(next.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < common
        && last.get(last.size() - 1 - tail).equals(next.get(next.size() - 1 - tail))) {
      tail++;
    }
    int start = head == 0 ? 0 : next.get(head - 1).span().end();
    int end = tail == 0 ? Integer.MAX_VALUE : next.get(next.size() - tail).span().offset();
    editor
        .viewer()
        .ifPresent(
            viewer ->
                viewer.invalidateTextPresentation(
                    start, Math.min(end, viewer.getDocument().getLength()) - start));
  }

  @Override
  public IRegion getDamageRegion(
      ITypedRegion partition, DocumentEvent edit, boolean isRepartitioned) {
    return new Region(edit.getOffset(), edit.getText().length());
  }

  @Override
  public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
    ColorRegistry palette =
        PlatformUI.getWorkbench().getThemeManager().getCurrentTheme().getColorRegistry();
    presentation.setDefaultStyleRange(
        new StyleRange(damage.getOffset(), damage.getLength(), null, null));
    for (Colour colour : colours) {
      int start = Math.max(colour.span().offset(), damage.getOffset());
      int end = Math.min(colour.span().end(), damage.getOffset() + damage.getLength());
      if (start < end) {
        Color foreground =
            palette.get(Plugin.ID + "." + colour.role().name().toLowerCase(Locale.ROOT));
        presentation.addStyleRange(
            new StyleRange(
                start,
                end - start,
                foreground,
                null,
                colour.role() == Role.KEYWORD ? SWT.BOLD : SWT.NORMAL));
      }
    }
  }

  @Override
  public void setDocument(IDocument document) {}
}
