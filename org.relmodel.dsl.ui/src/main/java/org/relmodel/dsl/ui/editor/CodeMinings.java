package org.relmodel.dsl.ui.editor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineEndCodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.jface.text.source.inlined.LineHeaderAnnotation;
import org.eclipse.swt.events.MouseEvent;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.ide.Hint;
import org.relmodel.dsl.ide.Lens;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.Options;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.dsl.ui.solve.ExplainHandler;
import org.relmodel.dsl.ui.solve.ExportHandler;
import org.relmodel.dsl.ui.solve.ReportHandler;
import org.relmodel.dsl.ui.solve.ResetHandler;
import org.relmodel.dsl.ui.solve.SimulateHandler;
import org.relmodel.dsl.ui.solve.SolveHandler;
import org.relmodel.engine.model.Span;

/**
 * Draws the answer above SPACE, and each cause's probability at the end of its line. It replies on
 * the UI thread: Eclipse draws replies from other threads in any order, an old answer perhaps last.
 */
final class CodeMinings extends AbstractCodeMiningProvider implements OpenModel.Observer {
  private final ModelEditor editor;

  /**
   * Where SPACE was last seen. It moves with edits, so that an outdated answer can be removed at
   * once.
   */
  private Optional<Span> anchor = Optional.empty();

  CodeMinings(ModelEditor editor) {
    this.editor = editor;
  }

  @Override
  public void editing(DocumentEvent edit) {
    anchor =
        anchor.map(
            span ->
                span.offset() < edit.getOffset()
                    ? span
                    : new Span(
                        Math.max(edit.getOffset(), span.offset() - edit.getLength())
                            + edit.getText().length(),
                        0));
  }

  @Override
  public void revised() {
    redraw();
    editor
        .model()
        .ifPresent(
            model ->
                model.ask(
                    Lens::anchor,
                    found -> {
                      anchor = found;
                      redraw();
                    }));
  }

  @Override
  public void analysed(Revision revision) {
    revised();
  }

  @Override
  public void closed() {
    anchor = Optional.empty();
  }

  private void redraw() {
    editor.viewer().ifPresent(this::update);
    // Eclipse repaints only one pane of a split editor.
    Plugin.runOnUiThread(
        () ->
            editor
                .viewer()
                .map(SourceViewer::getTextWidget)
                .filter(it -> !it.isDisposed())
                .ifPresent(it -> it.redraw()));
  }

  /** Eclipse reuses an annotation even if the document has lost it, until it is withdrawn. */
  private void update(SourceViewer viewer) {
    viewer.updateCodeMinings();
    if (showsAnswer() && !hasHeader(viewer.getAnnotationModel())) {
      Optional<Span> place = anchor;
      anchor = Optional.empty();
      viewer.updateCodeMinings();
      anchor = place;
      viewer.updateCodeMinings();
    }
  }

  private boolean showsAnswer() {
    return anchor.isPresent() && Options.store().getBoolean(Options.SHOW_ANSWER);
  }

  private static boolean hasHeader(@Nullable IAnnotationModel annotations) {
    Iterator<Annotation> all =
        annotations == null ? Collections.emptyIterator() : annotations.getAnnotationIterator();
    while (all.hasNext()) {
      if (all.next() instanceof LineHeaderAnnotation header && !header.isMarkedDeleted()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    return CompletableFuture.completedFuture(editor.model().map(this::minings).orElse(List.of()));
  }

  private List<ICodeMining> minings(OpenModel model) {
    Status status = model.current().status();
    List<ICodeMining> minings = new ArrayList<>();
    try {
      if (showsAnswer()) {
        for (Lens lens : Lens.of(status)) {
          minings.add(above(model, anchor.get(), lens));
        }
      }
      for (Hint hint : status.display().hints()) {
        if (hint.kind() == Hint.Kind.CHOICE || Options.store().getBoolean(Options.SHOW_CAUSES)) {
          minings.add(after(model.document(), hint));
        }
      }
    } catch (BadLocationException fault) {
      Plugin.logError(fault);
    }
    return minings;
  }

  private ICodeMining above(OpenModel model, Span place, Lens lens) throws BadLocationException {
    IWorkbenchPage page = editor.getSite().getPage();
    Consumer<MouseEvent> click =
        switch (lens.action()) {
          case SOLVE -> unused -> SolveHandler.start(model, page);
          case SIMULATE -> unused -> SimulateHandler.start(model, page);
          case EXPLAIN -> unused -> ExplainHandler.start(model, page);
          case REPORT -> unused -> ReportHandler.start(model, page);
          case EXPORT_SURE -> unused -> ExportHandler.start(model, page, ExportFormat.SURE);
          case RESET_TIME -> unused -> ResetHandler.resetTime(model);
          case RESET_INPUTS -> unused -> ResetHandler.resetInputs(model);
          default -> throw new IllegalArgumentException("no lens starts " + lens.action());
        };
    IDocument text = model.document();
    return new LineHeaderCodeMining(
        text.getLineOfOffset(Math.min(place.offset(), text.getLength())), text, this, click) {
      @Override
      public String getLabel() {
        return lens.title();
      }
    };
  }

  private ICodeMining after(IDocument text, Hint hint) throws BadLocationException {
    return new LineEndCodeMining(text, text.getLineOfOffset(hint.offset()), this) {
      @Override
      public String getLabel() {
        return "  " + hint.text();
      }
    };
  }
}
