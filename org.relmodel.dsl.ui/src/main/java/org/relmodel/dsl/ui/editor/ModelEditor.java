package org.relmodel.dsl.ui.editor;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.codemining.ICodeMiningProvider;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.jface.text.source.projection.ProjectionSupport;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.texteditor.ChainedPreferenceStore;
import org.eclipse.ui.texteditor.IDocumentProviderExtension;
import org.eclipse.ui.texteditor.SourceViewerDecorationSupport;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ui.Options;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.model.Span;

/** The editor of a model. */
public final class ModelEditor extends TextEditor {
  public static final String ID = Plugin.ID + ".editor";

  private final Colouring colouring = new Colouring(this);
  private final Occurrences occurrences = new Occurrences(this);
  private final OutlinePage outline = new OutlinePage(this);
  private final CodeMinings codeMinings = new CodeMinings(this);
  private final List<OpenModel.Observer> parts =
      List.of(
          colouring,
          occurrences,
          new Folding(this),
          outline,
          codeMinings,
          new OfferedCommands.Updater());
  private volatile Optional<OpenModel> model = Optional.empty();

  public ModelEditor() {
    setPreferenceStore(
        new ChainedPreferenceStore(
            new IPreferenceStore[] {Options.store(), EditorsUI.getPreferenceStore()}));
    setSourceViewerConfiguration(new ViewerConfiguration(this, colouring, getPreferenceStore()));
    setEditorContextMenuId("#RelmodelEditorContext");
  }

  /** Empty while there is no document, as when the file cannot be read. */
  public Optional<OpenModel> model() {
    return model;
  }

  Optional<ProjectionViewer> viewer() {
    return Optional.ofNullable((ProjectionViewer) getSourceViewer());
  }

  Span selection() {
    return getSelectionProvider().getSelection() instanceof ITextSelection text
            && text.getOffset() >= 0
        ? new Span(text.getOffset(), text.getLength())
        : new Span(0, 0);
  }

  public void reveal(Span span) {
    selectAndReveal(span.offset(), span.length());
  }

  /** Says in the status line why a command did nothing. */
  void showStatusError(String reason) {
    setStatusLineErrorMessage(reason);
  }

  @Override
  protected void initializeKeyBindingScopes() {
    setKeyBindingScopes(new String[] {Plugin.ID + ".context"});
  }

  @Override
  protected void doSetInput(IEditorInput input) throws CoreException {
    disconnect();
    super.doSetInput(input);
    IDocument document = input == null ? null : getDocumentProvider().getDocument(input);
    if (document != null
        && !isErrorStatus(((IDocumentProviderExtension) getDocumentProvider()).getStatus(input))) {
      OpenModel opened =
          OpenModel.acquire(document, input, getDocumentProvider().getAnnotationModel(input));
      parts.forEach(opened::addObserver);
      model = Optional.of(opened);
    }
  }

  private void disconnect() {
    model.ifPresent(
        open -> {
          parts.forEach(open::removeObserver);
          parts.forEach(OpenModel.Observer::closed);
          open.release();
        });
    model = Optional.empty();
  }

  @Override
  protected ISourceViewer createSourceViewer(Composite parent, IVerticalRuler ruler, int styles) {
    ProjectionViewer viewer =
        new ProjectionViewer(parent, ruler, getOverviewRuler(), isOverviewRulerVisible(), styles);
    getSourceViewerDecorationSupport(viewer);
    return viewer;
  }

  @Override
  protected void configureSourceViewerDecorationSupport(SourceViewerDecorationSupport support) {
    support.setCharacterPairMatcher(new DefaultCharacterPairMatcher("()[]".toCharArray()));
    support.setMatchingCharacterPainterPreferenceKeys(
        Options.MATCH_BRACKETS, Options.BRACKET_COLOUR);
    super.configureSourceViewerDecorationSupport(support);
  }

  @Override
  public void createPartControl(Composite parent) {
    super.createPartControl(parent);
    viewer()
        .ifPresent(
            viewer -> {
              new ProjectionSupport(viewer, getAnnotationAccess(), getSharedColors()).install();
              viewer.doOperation(ProjectionViewer.TOGGLE);
              viewer.addPostSelectionChangedListener(
                  unused -> {
                    occurrences.revised();
                    outline.follow(selection().offset());
                  });
              colouring.followTheme(viewer);
            });
    new EditCommands(this).activate();
  }

  @Override
  protected void installCodeMiningProviders() {
    viewer()
        .ifPresent(
            viewer -> viewer.setCodeMiningProviders(new ICodeMiningProvider[] {codeMinings}));
  }

  @Override
  protected boolean isTabsToSpacesConversionEnabled() {
    return true;
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> kind) {
    if (kind == OpenModel.class) {
      return kind.cast(model.orElse(null));
    }
    return kind == IContentOutlinePage.class ? kind.cast(outline) : super.getAdapter(kind);
  }

  @Override
  public void dispose() {
    disconnect();
    super.dispose();
  }
}
