package org.relmodel.dsl.ui.solve;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;

/** Writes the model's unsaved text in another format, and lets the workspace know. */
public final class ExportHandler extends ModelHandler {
  private static final String FORMAT = Plugin.ID + ".export.format";

  /** A larger export would stall the text editor, so it is only written. */
  private static final long LARGEST_OPENED = 2 << 20;

  @Override
  void execute(OpenModel model, IWorkbenchPage page, ExecutionEvent event) {
    start(model, page, ExportFormat.named(event.getParameter(FORMAT)).orElse(ExportFormat.SURE));
  }

  public static void start(OpenModel model, IWorkbenchPage page, ExportFormat format) {
    ChoicesDialog.askIfNeeded(
        model,
        page,
        "Export",
        () -> {
          Choices choices = model.current().choices();
          ExportDialog dialog =
              new ExportDialog(
                  page.getWorkbenchWindow().getShell(),
                  locationOf(model),
                  format,
                  choices.withTime(choices.settings().only(model.current().snapshot().inputs())));
          if (dialog.open() == Window.OK) {
            export(model, page, format, dialog.target());
          }
        });
  }

  private static Path locationOf(OpenModel model) {
    return model
        .location()
        .orElse(Path.of(System.getProperty("user.home"), model.input().getName()));
  }

  private static void export(
      OpenModel model, IWorkbenchPage page, ExportFormat format, Path target) {
    Revision revision = model.current();
    Path source = locationOf(model);
    new ModelJob<>(
            "Exporting " + model.input().getName(),
            model,
            revision,
            context ->
                revision
                    .export(format, context)
                    .map(
                        text -> {
                          new OutputFile(target.toString(), target, List.of(source))
                              .write(text, context);
                          refresh(target);
                          return target;
                        }),
            (written, warnings) -> show(page, written, warnings))
        .start(() -> start(model, page, format));
  }

  private static void refresh(Path written) {
    for (IFile file :
        ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(written.toUri())) {
      try {
        file.refreshLocal(IResource.DEPTH_ZERO, null);
      } catch (CoreException fault) {
        Plugin.logError(fault);
      }
    }
  }

  private static void show(IWorkbenchPage page, Path written, List<String> warnings) {
    Shell shell = page.getWorkbenchWindow().getShell();
    if (!warnings.isEmpty()) {
      MessageDialog.openWarning(shell, "Exported with warnings", ModelJob.asMessage(warnings));
    }
    if (written.toFile().length() > LARGEST_OPENED) {
      MessageDialog.openInformation(
          shell,
          "Exported",
          ModelJob.asMessage(
              List.of("written to " + written, "it is too large to be opened here")));
      return;
    }
    IFile[] files =
        ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(written.toUri());
    IEditorInput input =
        files.length > 0 && files[0].exists()
            ? new FileEditorInput(files[0])
            : new FileStoreEditorInput(EFS.getLocalFileSystem().getStore(written.toUri()));
    try {
      page.openEditor(input, EditorsUI.DEFAULT_TEXT_EDITOR_ID);
    } catch (PartInitException fault) {
      Plugin.logError(fault);
    }
  }
}
