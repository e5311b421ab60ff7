package org.relmodel.dsl.ui.solve;

import java.util.Arrays;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Prose;

/** A dialog of labelled fields, whose OK button is enabled only while they are valid. */
abstract class FormDialog extends TitleAreaDialog {
  private final String title;
  private final String explanation;
  private final String verb;

  FormDialog(Shell parent, String title, String explanation, String verb) {
    super(parent);
    this.title = title;
    this.explanation = explanation;
    this.verb = verb;
    setHelpAvailable(false);
  }

  /** Whether some form is open, or is about to be. */
  static boolean isAnyOpen() {
    return Arrays.stream(Display.getCurrent().getShells())
        .anyMatch(it -> it.getData() instanceof FormDialog);
  }

  /** Fills a grid of three columns. */
  abstract void createFields(Composite grid);

  /**
   * Throws {@link UsageException} for an invalid value, and returns false while a value is only
   * missing.
   */
  abstract boolean isComplete();

  @Override
  protected final Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    ScrolledComposite scroller = new ScrolledComposite(area, SWT.V_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(scroller);
    Composite grid = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).margins(12, 12).applyTo(grid);
    createFields(grid);
    scroller.setContent(grid);
    scroller.setExpandHorizontal(true);
    scroller.setShowFocusedControl(true);
    grid.pack();
    getShell().setText(verb);
    setTitle(LegacyActionTools.escapeMnemonics(title));
    setMessage(explanation);
    return area;
  }

  final Text field(Composite grid, String label, String value, int columns) {
    new Label(grid, SWT.NONE).setText(label);
    Text field = new Text(grid, SWT.BORDER);
    field.setText(value);
    field.addModifyListener(unused -> validate());
    field.addListener(SWT.FocusIn, unused -> field.selectAll());
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .span(columns, 1)
        .hint(convertWidthInCharsToPixels(50), SWT.DEFAULT)
        .applyTo(field);
    return field;
  }

  @Override
  protected final void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, verb, true);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    validate();
  }

  private void validate() {
    boolean isComplete = false;
    try {
      isComplete = isComplete();
      setErrorMessage(null);
    } catch (UsageException wrong) {
      setErrorMessage(Prose.sentence(String.valueOf(wrong.getMessage())));
    }
    getButton(IDialogConstants.OK_ID).setEnabled(isComplete);
  }

  @Override
  protected final Point getInitialSize() {
    return getShell().computeSize(SWT.DEFAULT, SWT.DEFAULT, true);
  }

  @Override
  protected final boolean isResizable() {
    return true;
  }
}
