package org.relmodel.dsl.ui.solve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.expr.Rational;

/** Asks for the INPUT values and the mission times, and gives them to the model. */
final class ChoicesDialog extends FormDialog {
  private final OpenModel model;
  private final List<String> inputs;
  private final Map<String, Text> fields = new LinkedHashMap<>();
  private Text times;

  /** Asks for the values, and if the user confirms them, goes on. */
  static void ask(OpenModel model, IWorkbenchPage page, String verb, Runnable next) {
    ask(model, page, verb, true, next);
  }

  /** The same, but it asks only if some INPUT has no value, or a value has caused an error. */
  static void askIfNeeded(OpenModel model, IWorkbenchPage page, String verb, Runnable next) {
    ask(model, page, verb, false, next);
  }

  private static void ask(
      OpenModel model, IWorkbenchPage page, String verb, boolean always, Runnable next) {
    model.ask(
        Snapshot::inputs,
        inputs -> {
          model.rereadFilesSoon();
          Revision revision = model.current();
          boolean isNeeded =
              always
                  || revision.hasRejectedChoices()
                  || inputs.stream()
                      .anyMatch(it -> revision.choices().settings().get(it).isEmpty());
          // The second click of a double click arrives while the first one's dialog is open.
          if (!isAnyOpen()
              && (!isNeeded
                  || new ChoicesDialog(page.getWorkbenchWindow().getShell(), model, inputs, verb)
                          .open()
                      == OK)) {
            next.run();
          }
        });
  }

  private ChoicesDialog(Shell parent, OpenModel model, List<String> inputs, String verb) {
    super(
        parent,
        "Values for " + model.input().getName(),
        "Times are in the unit of the rates. Put commas between several.",
        verb);
    this.model = model;
    this.inputs = inputs;
  }

  @Override
  void createFields(Composite grid) {
    Choices before = model.current().choices();
    for (String name : inputs) {
      if (!name.equalsIgnoreCase(Settings.TIME)) {
        fields.put(
            name,
            field(
                grid, name + ":", before.inputs().get(name).map(Rational::toString).orElse(""), 2));
      }
    }
    times = field(grid, "Mission &time:", before.timesAsTyped(), 2);
    times.setToolTipText("Leave it empty for the model's TIME, or else 10.");
    times.setMessage("the model's TIME, or else 10");
  }

  @Override
  boolean isComplete() {
    Settings given = typed().settings();
    return inputs.stream().allMatch(name -> given.get(name).isPresent());
  }

  @Override
  protected void okPressed() {
    model.choose(typed());
    super.okPressed();
  }

  private Choices typed() {
    Map<String, String> values = new LinkedHashMap<>();
    fields.forEach((name, field) -> values.put(name, field.getText()));
    return Choices.typed(values, times.getText());
  }
}
