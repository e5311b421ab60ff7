package org.relmodel.dsl.ui.wizard;

import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ui.editor.ModelEditor;

/** Makes a model from a template, and a project for it if the workspace has none. */
public final class NewModelWizard extends BasicNewResourceWizard {
  private static final Pattern MODEL_NAME =
      Pattern.compile(".+\\.(ast|rel)", Pattern.CASE_INSENSITIVE);

  private final TemplatePage templates = new TemplatePage(this::suggestName);
  private Optional<FilePage> place = Optional.empty();
  private Optional<WizardNewProjectCreationPage> project = Optional.empty();
  private String suggested = "";

  @Override
  public void addPages() {
    setWindowTitle("New Model");
    addPage(templates);
    IProject[] open =
        Arrays.stream(ResourcesPlugin.getWorkspace().getRoot().getProjects())
            .filter(IProject::isOpen)
            .toArray(IProject[]::new);
    if (open.length > 0) {
      boolean isInWorkspace =
          Adapters.adapt(getSelection().getFirstElement(), IResource.class) != null;
      place =
          Optional.of(
              new FilePage(isInWorkspace ? getSelection() : new StructuredSelection(open[0])));
    } else {
      WizardNewProjectCreationPage page = new WizardNewProjectCreationPage("project");
      page.setTitle("New Model");
      page.setDescription("No project is open, so one will be made for the model.");
      page.setInitialProjectName("Models");
      project = Optional.of(page);
    }
    place.ifPresent(this::addPage);
    project.ifPresent(this::addPage);
  }

  /** Suggests the template's file name, unless the user has typed one. */
  private void suggestName(Template template) {
    place
        .filter(page -> Objects.toString(page.getFileName(), "").equals(suggested))
        .ifPresent(page -> page.setFileName(template.fileName()));
    suggested = template.fileName();
  }

  @Override
  public boolean performFinish() {
    try {
      IFile file = place.isPresent() ? place.get().createModel() : createIn(project.orElseThrow());
      if (file == null) {
        return false;
      }
      selectAndReveal(file);
      IDE.openEditor(
          getWorkbench().getActiveWorkbenchWindow().getActivePage(), file, ModelEditor.ID);
      return true;
    } catch (CoreException failure) {
      ErrorDialog.openError(
          getShell(), "New Model", "The model could not be made.", failure.getStatus());
      return false;
    }
  }

  private IFile createIn(WizardNewProjectCreationPage page) throws CoreException {
    IProject created = page.getProjectHandle();
    IProjectDescription description =
        created.getWorkspace().newProjectDescription(created.getName());
    description.setLocationURI(page.useDefaults() ? null : page.getLocationURI());
    created.create(description, null);
    created.open(null);
    IFile file = created.getFile(templates.chosen().fileName());
    file.create(templates.chosen().bytes(), false, null);
    return file;
  }

  private final class FilePage extends WizardNewFileCreationPage {
    FilePage(IStructuredSelection selection) {
      super("file", selection);
      setTitle("New Model");
      setDescription("Choose a folder and a name for the model.");
    }

    @Override
    public void createControl(Composite parent) {
      super.createControl(parent);
      setPageComplete(validatePage());
    }

    /** Null if the name, once it has its ending, turns out to be taken. */
    @Nullable IFile createModel() {
      String name = getFileName().strip();
      setFileName(MODEL_NAME.matcher(name).matches() ? name : name + ".ast");
      return validatePage() ? createNewFile() : null;
    }

    @Override
    protected InputStream getInitialContents() {
      return templates.chosen().bytes();
    }
  }
}
