package org.relmodel.dsl.ui.solve;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.export.ExportFormat;

/** Asks where an export goes, and whether it may replace a file. */
final class ExportDialog extends FormDialog {
  private final Path model;
  private Path target;
  private Text file;

  ExportDialog(Shell parent, Path model, ExportFormat format, Settings chosen) {
    super(parent, "Export " + format.title(), explanation(chosen), "Export");
    this.model = model;
    target = model.resolveSibling(format.fileFor(String.valueOf(model.getFileName())));
  }

  private static String explanation(Settings chosen) {
    String values = chosen.describe();
    return values.isEmpty()
        ? "The text is exported as it is in the editor, saved or not."
        : "The text in the editor is exported with "
            + values
            + ", as last chosen. Solve can change that.";
  }

  Path target() {
    return target;
  }

  @Override
  void createFields(Composite grid) {
    file = field(grid, "&File:", target.toString(), 1);
    Button browse = new Button(grid, SWT.PUSH);
    browse.setText("&Browse...");
    browse.addListener(SWT.Selection, unused -> browse());
    setButtonLayoutData(browse);
  }

  private void browse() {
    FileDialog chooser = new FileDialog(getShell(), SWT.SAVE);
    chooser.setFilterPath(String.valueOf(target.getParent()));
    chooser.setFileName(String.valueOf(target.getFileName()));
    Optional.ofNullable(chooser.open()).ifPresent(file::setText);
  }

  @Override
  boolean isComplete() {
    String name = file.getText().strip();
    if (name.isEmpty()) {
      return false;
    }
    try {
      target = model.resolveSibling(name).normalize();
    } catch (InvalidPathException invalid) {
      throw new UsageException("this is not a usable file name");
    }
    OutputFile.check(String.valueOf(target.getFileName()), target, List.of(model));
    return true;
  }

  @Override
  protected void okPressed() {
    if (!Files.exists(target) || mayReplace()) {
      super.okPressed();
    }
  }

  /** Cancel is the default, so that one Enter too many loses nothing. */
  private boolean mayReplace() {
    String question =
        ModelJob.asMessage(
            List.of("there is already a file " + target.getFileName() + " in that folder"));
    return new MessageDialog(
                getShell(),
                "Replace the file?",
                null,
                question,
                MessageDialog.QUESTION,
                1,
                "&Replace",
                IDialogConstants.CANCEL_LABEL)
            .open()
        == 0;
  }
}
