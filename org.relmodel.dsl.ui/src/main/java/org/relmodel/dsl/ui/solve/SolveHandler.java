package org.relmodel.dsl.ui.solve;

import java.util.function.BiFunction;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.IWorkbenchPage;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.RunContext;

/**
 * Asks for the inputs and the times, solves in full, and shows the results. A model that cannot be
 * solved is simulated.
 */
public final class SolveHandler extends ModelHandler {
  @Override
  void execute(OpenModel model, IWorkbenchPage page, ExecutionEvent event) {
    start(model, page);
  }

  public static void start(OpenModel model, IWorkbenchPage page) {
    if (model.current().status().isSimulated()) {
      SimulateHandler.start(model, page);
    } else {
      answer(model, page, "Solve", "Solving ", model::solve);
    }
  }

  static void answer(
      OpenModel model,
      IWorkbenchPage page,
      String verb,
      String doing,
      BiFunction<Revision, RunContext, Outcome<Answers>> work) {
    ChoicesDialog.ask(
        model,
        page,
        verb,
        () -> {
          Revision revision = model.current();
          new ModelJob<>(
                  doing + model.input().getName(),
                  model,
                  revision,
                  context -> work.apply(revision, context),
                  (answers, warnings) ->
                      ResultsView.show(page, new Results(model, revision, answers, warnings)))
              .start(() -> answer(model, page, verb, doing, work));
        });
  }
}
