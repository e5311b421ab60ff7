package org.relmodel.dsl.ui.editor;

import java.util.Set;
import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.services.IEvaluationService;
import org.relmodel.dsl.ide.Action;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;

/** Lets the menus show only the commands that fit the active model. */
public final class OfferedCommands extends PropertyTester {
  /** Has the menus evaluated again when a model's commands change. */
  static final class Updater implements OpenModel.Observer {
    private Set<Action> offered = Set.of();

    @Override
    public void analysed(Revision revision) {
      if (!revision.status().display().actions().equals(offered)) {
        offered = revision.status().display().actions();
        PlatformUI.getWorkbench()
            .getService(IEvaluationService.class)
            .requestEvaluation(Plugin.ID + ".offers");
      }
    }
  }

  /** The value is an action's label. Until the model has been read, every command is offered. */
  @Override
  public boolean test(Object receiver, String property, Object[] arguments, Object value) {
    return receiver instanceof ModelEditor editor
        && editor
            .model()
            .map(it -> it.current().status().display().actions())
            .filter(
                actions ->
                    actions.isEmpty() || actions.stream().anyMatch(it -> it.label().equals(value)))
            .isPresent();
  }
}
