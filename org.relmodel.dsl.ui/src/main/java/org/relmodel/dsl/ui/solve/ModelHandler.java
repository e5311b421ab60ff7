package org.relmodel.dsl.ui.solve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Place;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.model.Span;

/** A command for the model that is selected in a view, or else the one in the active editor. */
abstract class ModelHandler extends AbstractHandler {
  static final String EDITOR = Plugin.ID + ".editor";

  abstract void execute(OpenModel model, IWorkbenchPage page, ExecutionEvent event);

  @Override
  public final @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
    IEditorPart editor = page.getActiveEditor();
    if (HandlerUtil.getActiveMenuSelection(event) instanceof IStructuredSelection selection
        && selection.getFirstElement() instanceof IFile file) {
      try {
        editor = IDE.openEditor(page, file, EDITOR);
      } catch (PartInitException failure) {
        throw new ExecutionException("Cannot open " + file.getName(), failure);
      }
    }
    Optional.ofNullable(Adapters.adapt(editor, OpenModel.class))
        .ifPresent(model -> execute(model, page, event));
    return null;
  }

  /** The text that a revision had read of a file: one that it includes, or else its own. */
  static SourceText textOf(Revision revision, Optional<String> includedFile) {
    List<SourceText> files = revision.snapshot().model().sources().files();
    return files.stream()
        .skip(1)
        .filter(it -> includedFile.equals(Optional.of(it.name())))
        .findAny()
        .orElse(files.get(0));
  }

  /**
   * Selects a place of an earlier revision, in the file that it lies in and wherever edits have
   * moved it.
   */
  static void reveal(IWorkbenchPage page, OpenModel model, Revision earlier, Place place) {
    Optional<Path> included =
        place
            .includedFile()
            .flatMap(name -> model.location().map(it -> it.resolveSibling(name).normalize()));
    if (!included.map(Files::exists).orElse(model.input().exists())) {
      return;
    }
    try {
      ITextEditor editor =
          (ITextEditor)
              (included.isPresent()
                  ? IDE.openEditor(page, included.get().toUri(), EDITOR, true)
                  : page.openEditor(
                      model.input(),
                      EDITOR,
                      true,
                      IWorkbenchPage.MATCH_INPUT | IWorkbenchPage.MATCH_ID));
      String now = editor.getDocumentProvider().getDocument(editor.getEditorInput()).get();
      Span moved =
          Navigation.relocate(
              textOf(earlier, place.includedFile()), place.span(), new SourceText("", now));
      editor.selectAndReveal(moved.offset(), moved.length());
    } catch (PartInitException fault) {
      Plugin.logError(fault);
    }
  }
}
