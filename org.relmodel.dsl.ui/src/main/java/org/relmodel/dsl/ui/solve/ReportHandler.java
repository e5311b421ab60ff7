package org.relmodel.dsl.ui.solve;

import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.IWorkbenchPage;
import org.relmodel.dsl.ui.model.OpenModel;

/** Opens the report beside the model, once its INPUTs have values. */
public final class ReportHandler extends ModelHandler {
  @Override
  void execute(OpenModel model, IWorkbenchPage page, ExecutionEvent event) {
    start(model, page);
  }

  public static void start(OpenModel model, IWorkbenchPage page) {
    ChoicesDialog.askIfNeeded(model, page, "Show Report", () -> ReportView.show(page, model));
  }
}
