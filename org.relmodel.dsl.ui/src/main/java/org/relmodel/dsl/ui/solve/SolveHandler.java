package org.relmodel.dsl.ui.solve;

import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.model.OpenModel;

/** Asks for the inputs and the times, solves in full, and shows the results. */
public final class SolveHandler extends ModelHandler {
  @Override
  void execute(OpenModel model, IWorkbenchPage page, ExecutionEvent event) {
    start(model, page);
  }

  public static void start(OpenModel model, IWorkbenchPage page) {
    Shell shell = page.getWorkbenchWindow().getShell();
    model.ask(
        Snapshot::inputs,
        inputs -> {
          if (new ChoicesDialog(shell, model, inputs, "Solve").open() == Window.OK) {
            Revision revision = model.current();
            new ModelJob<>(
                    "Solving " + model.input().getName(),
                    model,
                    revision,
                    monitor -> model.solve(revision, monitor),
                    (answers, warnings) ->
                        ResultsView.show(page, new Results(model, revision, answers, warnings)))
                .start();
          }
        });
  }
}
