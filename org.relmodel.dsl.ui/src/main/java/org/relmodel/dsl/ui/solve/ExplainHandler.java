package org.relmodel.dsl.ui.solve;

import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.IWorkbenchPage;
import org.relmodel.dsl.ui.model.OpenModel;

/** Asks for the inputs and the times, and shows the results with their paths and elasticities. */
public final class ExplainHandler extends ModelHandler {
  @Override
  void execute(OpenModel model, IWorkbenchPage page, ExecutionEvent event) {
    start(model, page);
  }

  public static void start(OpenModel model, IWorkbenchPage page) {
    SolveHandler.answer(model, page, "Explain", "Explaining ", model::explain);
  }
}
