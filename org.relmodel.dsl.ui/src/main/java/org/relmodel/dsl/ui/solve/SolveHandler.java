package org.relmodel.dsl.ui.solve;

import java.util.function.BiFunction;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.RunContext;

/** Asks for the inputs and the times, solves in full, and shows the results. */
public final class SolveHandler extends ModelHandler {
  @Override
  void execute(OpenModel model, IWorkbenchPage page, ExecutionEvent event) {
    start(model, page);
  }

  public static void start(OpenModel model, IWorkbenchPage page) {
    answer(model, page, "Solve", "Solving ", model::solve);
  }

  static void answer(
      OpenModel model,
      IWorkbenchPage page,
      String verb,
      String doing,
      BiFunction<Revision, RunContext, Outcome<Answers>> work) {
    Shell shell = page.getWorkbenchWindow().getShell();
    model.ask(
        Snapshot::inputs,
        inputs -> {
          if (new ChoicesDialog(shell, model, inputs, verb).open() == Window.OK) {
            Revision revision = model.current();
            new ModelJob<>(
                    doing + model.input().getName(),
                    model,
                    revision,
                    context -> work.apply(revision, context),
                    (answers, warnings) ->
                        ResultsView.show(page, new Results(model, revision, answers, warnings)))
                .start();
          }
        });
  }
}
