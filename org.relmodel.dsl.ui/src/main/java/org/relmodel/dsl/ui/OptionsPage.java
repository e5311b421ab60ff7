package org.relmodel.dsl.ui;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.IntegerFieldEditor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.dialogs.PreferencesUtil;

/** The preference page. */
public final class OptionsPage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  private static final String COLOURS_PAGE = "org.eclipse.ui.preferencePages.ColorsAndFonts";

  public OptionsPage() {
    super(GRID);
  }

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(Options.store());
    setDescription("A model is solved as you type, within a budget. Solve has no limit of time.");
  }

  @Override
  protected void createFieldEditors() {
    number(Options.LIVE_SECONDS, "&Seconds while typing:", 3600);
    number(Options.LIVE_MEGABYTES, "&Megabytes while typing:", 1_000_000);
    number(Options.MEMORY_PERCENT, "&Per cent of Eclipse's memory for solving:", 90);
    flag(Options.SHOW_ANSWER, "Show the ans&wer above SPACE");
    flag(Options.SHOW_CAUSES, "Show the probability after each DEAT&HIF");
    flag(Options.MARK_OCCURRENCES, "Mark the &occurrences of the name at the cursor");
    flag(Options.MATCH_BRACKETS, "Mark the matching &bracket");

    Link colours = new Link(getFieldEditorParent(), SWT.NONE);
    colours.setText("The colours of the text are in <a>Colors and Fonts</a>.");
    colours.addListener(
        SWT.Selection,
        unused ->
            PreferencesUtil.createPreferenceDialogOn(
                getShell(), COLOURS_PAGE, null, "selectCategory:" + Plugin.ID + ".colours"));
    GridDataFactory.swtDefaults().span(2, 1).indent(0, 10).applyTo(colours);
  }

  private void number(String key, String label, int most) {
    IntegerFieldEditor field = new IntegerFieldEditor(key, label, getFieldEditorParent());
    field.setValidRange(1, most);
    addField(field);
  }

  private void flag(String key, String label) {
    addField(new BooleanFieldEditor(key, label, getFieldEditorParent()));
  }
}
