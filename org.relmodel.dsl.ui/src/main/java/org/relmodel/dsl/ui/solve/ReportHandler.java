package org.relmodel.dsl.ui.solve;

import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ui.model.OpenModel;

/** Opens the report beside the model, once its INPUTs have values. */
public final class ReportHandler extends ModelHandler {
  @Override
  void execute(OpenModel model, IWorkbenchPage page, ExecutionEvent event) {
    start(model, page);
  }

  public static void start(OpenModel model, IWorkbenchPage page) {
    Shell shell = page.getWorkbenchWindow().getShell();
    model.ask(
        Snapshot::inputs,
        inputs -> {
          Settings chosen = model.current().choices().settings();
          if (inputs.stream().allMatch(it -> chosen.get(it).isPresent())
              || new ChoicesDialog(shell, model, inputs, "Show Report").open() == Window.OK) {
            ReportView.show(page, model);
          }
        });
  }
}
