package org.relmodel.dsl.ui.editor;

import java.util.Arrays;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.format.Formatter;
import org.relmodel.dsl.ide.edit.Edit;
import org.relmodel.dsl.ide.edit.Layout;

/** Plugs the services into the text viewer. */
final class ViewerConfiguration extends TextSourceViewerConfiguration {
  private final ModelEditor editor;
  private final Colouring colouring;

  ViewerConfiguration(ModelEditor editor, Colouring colouring, IPreferenceStore preferences) {
    super(preferences);
    this.editor = editor;
    this.colouring = colouring;
  }

  @Override
  public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
    PresentationReconciler reconciler = new PresentationReconciler();
    reconciler.setDamager(colouring, IDocument.DEFAULT_CONTENT_TYPE);
    reconciler.setRepairer(colouring, IDocument.DEFAULT_CONTENT_TYPE);
    return reconciler;
  }

  /** There is no reconciler, because the inherited one checks English spelling. */
  @Override
  public @Nullable IReconciler getReconciler(ISourceViewer viewer) {
    return null;
  }

  @Override
  public IContentAssistant getContentAssistant(ISourceViewer viewer) {
    ContentAssistant assistant = new ContentAssistant(/* asynchronous= */ true);
    assistant.setContentAssistProcessor(new ContentAssist(editor), IDocument.DEFAULT_CONTENT_TYPE);
    assistant.setInformationControlCreator(MarkdownPopup::new);
    assistant.setContextInformationPopupOrientation(IContentAssistant.CONTEXT_INFO_ABOVE);
    assistant.enableAutoActivation(true);
    assistant.enableColoredLabels(true);
    return assistant;
  }

  @Override
  public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
    QuickAssistAssistant assistant = new QuickAssistAssistant();
    assistant.setQuickAssistProcessor(new QuickAssist(editor));
    return assistant;
  }

  @Override
  public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
    return new Hover(editor);
  }

  @Override
  public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
    return new IHyperlinkDetector[] {
      (unused, region, several) -> DeclarationLink.at(editor, region.getOffset())
    };
  }

  @Override
  public IAutoEditStrategy[] getAutoEditStrategies(ISourceViewer viewer, String contentType) {
    return new IAutoEditStrategy[] {this::indent};
  }

  private void indent(IDocument document, DocumentCommand command) {
    if (command.length == 0
        && Arrays.asList(document.getLegalLineDelimiters()).contains(command.text)) {
      editor
          .model()
          .ifPresent(
              model -> {
                Edit edit =
                    Layout.lineBreak(
                        model.current().snapshot().source(), command.offset, command.text);
                command.offset = edit.span().offset();
                command.length = edit.span().length();
                command.text = edit.text();
              });
    }
  }

  @Override
  public int getTabWidth(ISourceViewer viewer) {
    return Formatter.INDENT;
  }

  @Override
  public String[] getIndentPrefixes(ISourceViewer viewer, String contentType) {
    return new String[] {" ".repeat(Formatter.INDENT), "\t", ""};
  }
}
