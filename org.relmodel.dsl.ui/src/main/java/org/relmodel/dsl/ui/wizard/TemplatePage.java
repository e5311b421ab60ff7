package org.relmodel.dsl.ui.wizard;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.ListViewer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** Lists the templates, and shows the text of the one that is selected. */
final class TemplatePage extends WizardPage {
  private final List<Template> templates = Template.all();
  private final Consumer<Template> listener;
  private Template chosen = templates.get(0);

  TemplatePage(Consumer<Template> listener) {
    super("template", "New Model", null);
    this.listener = listener;
    setDescription("Choose an example to start from.");
  }

  Template chosen() {
    return chosen;
  }

  @Override
  public void createControl(Composite parent) {
    initializeDialogUnits(parent);
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(page);
    ListViewer list = new ListViewer(page, SWT.SINGLE | SWT.BORDER | SWT.V_SCROLL);
    GridDataFactory.fillDefaults()
        .hint(convertWidthInCharsToPixels(24), SWT.DEFAULT)
        .applyTo(list.getControl());
    Text preview =
        new Text(page, SWT.MULTI | SWT.READ_ONLY | SWT.BORDER | SWT.H_SCROLL | SWT.V_SCROLL);
    preview.setFont(JFaceResources.getTextFont());
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .hint(convertWidthInCharsToPixels(100), convertHeightInCharsToPixels(18))
        .applyTo(preview);

    list.setContentProvider(ArrayContentProvider.getInstance());
    list.setLabelProvider(LabelProvider.createTextProvider(it -> ((Template) it).title()));
    list.setInput(templates);
    list.addSelectionChangedListener(
        event -> {
          if (event.getStructuredSelection().getFirstElement() instanceof Template template) {
            chosen = template;
            preview.setText(template.text());
            listener.accept(template);
          }
        });
    list.setSelection(new StructuredSelection(chosen));
    setControl(page);
  }
}
