package org.relmodel.dsl.ui.solve;

import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.IWorkbenchPage;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;

/** Takes back the chosen mission time or, with the parameter "inputs", the chosen inputs. */
public final class ResetHandler extends ModelHandler {
  @Override
  void execute(OpenModel model, IWorkbenchPage page, ExecutionEvent event) {
    if ("inputs".equals(event.getParameter(Plugin.ID + ".reset.what"))) {
      resetInputs(model);
    } else {
      resetTime(model);
    }
  }

  public static void resetTime(OpenModel model) {
    model.choose(model.current().choices().without(Settings.TIME));
  }

  public static void resetInputs(OpenModel model) {
    model.choose(new Choices(Settings.NONE, model.current().choices().times()));
  }
}
