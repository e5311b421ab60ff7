package org.relmodel.dsl.ui.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.relmodel.dsl.ui.tests.Screen.doOnUi;
import static org.relmodel.dsl.ui.tests.Screen.onUi;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;

/** What the scenarios share. Each has a project of its own, and leaves the workbench as it was. */
abstract class Scenarios {
  /** Both units are lost with probability (1 - exp(-LAMBDA t))^2, which is 9.90058e-05 at 10. */
  static final String PAIR =
      """
      (* Two units, of which one must work. *)
      LAMBDA = 1E-3;   (* a unit fails *)
      SPACE = (UP: 0..2);
      START = (2);
      DEATHIF UP = 0;
      TRANTO UP = UP - 1 BY UP*LAMBDA;
      """;

  /** Its states come slowly, and the ASSERT asks for all of them. */
  static final String ENDLESS =
      """
      SPACE = (N: 0..2000000000);
      START = (0);
      DEATHIF N = 2000000000;
      ASSERT N >= 0;
      TRANTO N = N + 1 BY EXP(SIN(N));
      """;

  final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("Flight computer");

  @BeforeEach
  void makeProject() throws CoreException {
    project.create(null);
    project.open(null);
  }

  @AfterEach
  void tidy(TestInfo test) throws CoreException {
    Screen.shoot(test.getTestMethod().orElseThrow().getName());
    doOnUi(
        () ->
            Screen.visible(Shell.class)
                .filter(it -> it.getParent() != null)
                .toList()
                .forEach(Shell::dispose));
    onUi(() -> Screen.page().closeAllEditors(false));
    Screen.point(new Point(5, 400));
    for (IProject made : project.getWorkspace().getRoot().getProjects()) {
      made.delete(true, null);
    }
  }

  Editor open(String name, String text) throws CoreException {
    return open(name, text.getBytes(UTF_8));
  }

  IFile save(String name, byte[] bytes) throws CoreException {
    IFile file = project.getFile(name);
    file.create(new ByteArrayInputStream(bytes), false, null);
    return file;
  }

  Editor open(String name, byte[] bytes) throws CoreException {
    IFile file = save(name, bytes);
    return Editor.of(() -> IDE.openEditor(Screen.page(), file));
  }

  List<String> problems() {
    try {
      return Arrays.stream(
              project.findMarkers("org.relmodel.dsl.ui.problem", false, IResource.DEPTH_INFINITE))
          .map(
              it ->
                  it.getAttribute(IMarker.LINE_NUMBER, 0)
                      + ": "
                      + it.getAttribute(IMarker.MESSAGE, ""))
          .toList();
    } catch (CoreException failure) {
      throw new AssertionError(failure);
    }
  }
}
