package org.relmodel.dsl.ui.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.dsl.ui.tests.Screen.click;
import static org.relmodel.dsl.ui.tests.Screen.dialog;
import static org.relmodel.dsl.ui.tests.Screen.doOnUi;
import static org.relmodel.dsl.ui.tests.Screen.eventually;
import static org.relmodel.dsl.ui.tests.Screen.find;
import static org.relmodel.dsl.ui.tests.Screen.keys;
import static org.relmodel.dsl.ui.tests.Screen.onUi;
import static org.relmodel.dsl.ui.tests.Screen.point;
import static org.relmodel.dsl.ui.tests.Screen.press;
import static org.relmodel.dsl.ui.tests.Screen.rows;
import static org.relmodel.dsl.ui.tests.Screen.shoot;
import static org.relmodel.dsl.ui.tests.Screen.shows;
import static org.relmodel.dsl.ui.tests.Screen.type;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.actions.NewWizardAction;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

class WorkbenchScenarios extends Scenarios {
  private static final Bundle PLUGIN = Platform.getBundle("org.relmodel.dsl.ui");

  private static void openWizard() {
    Display.getDefault().asyncExec(() -> new NewWizardAction(Screen.window()).run());
    dialog("Select a wizard");
    type("Reliability");
    find(
        Tree.class,
        it ->
            rows(it).equals(List.of("relmodel", "Reliability Model"))
                && it.getSelectionCount() == 1);
    press("Next >");
    dialog("New Model");
  }

  private static void chooseTemplate(String title) {
    org.eclipse.swt.widgets.List list =
        find(org.eclipse.swt.widgets.List.class, it -> it.indexOf(title) >= 0);
    click(onUi(() -> list.toDisplay(20, list.indexOf(title) * list.getItemHeight() + 10)), 1);
  }

  private static Editor awaitEditor(String title) {
    eventually(() -> assertThat(Screen.page().getActiveEditor().getTitle()).isEqualTo(title));
    return Editor.of(Screen.page()::getActiveEditor);
  }

  @Test
  void theWizardStartsFromAnExample() throws Exception {
    openWizard();
    chooseTemplate("Triad");
    shows("Three processors vote");
    shoot("wizard");
    press("Next >");
    shoot("wizard-file");
    press("< Back");
    press("Finish");
    Editor editor = awaitEditor("triad.ast");
    editor.awaitMining("Unreliability");
    assertThat(project.getFile("triad.ast").getLocation().toPath())
        .hasSameTextualContentAs(Path.of("../examples/triad.ast"));

    keys("ctrl+alt+Return");
    press("Solve");
    shows("triad.ast. The bounds are proved");
    point(editor.placeOf("DEATHIF FAULTY = 2;"));
    shows("The total is proved");
  }

  @Test
  void theWizardGivesANameItsEnding() throws Exception {
    openWizard();
    press("Next >");
    keys("alt+m", "ctrl+a");
    type("pump");
    press("Finish");
    awaitEditor("pump.ast");
  }

  @Test
  void aLongOutlineIsCutShort() throws Exception {
    open(
        "long.ast",
        IntStream.range(0, 3000).mapToObj(it -> "C" + it + " = 1;\n").collect(joining()));
    find(
        Tree.class,
        it -> it.getItemCount() == 501 && it.getItem(500).getText().contains("2,500 more"));
  }

  @Test
  void theWizardMakesAProjectIfThereIsNone() throws Exception {
    project.delete(true, null);
    openWizard();
    chooseTemplate("Disk array");
    press("Next >");
    shoot("wizard-project");
    press("Finish");
    awaitEditor("disk-array.ast").awaitMining("Unreliability");
    assertThat(project.getWorkspace().getRoot().getProject("Models").exists()).isTrue();
  }

  @Test
  void thePreferencesSetTheBudget() throws Exception {
    Editor editor = open("slow.ast", ENDLESS);
    Display.getDefault()
        .asyncExec(
            () ->
                PreferencesUtil.createPreferenceDialogOn(
                        Screen.window().getShell(), "org.relmodel.dsl.ui.preferences", null, null)
                    .open());
    dialog("Preferences");
    shoot("preferences");
    keys("alt+s", "ctrl+a");
    type("1\n");
    editor.awaitMining("Too large to solve while you type: over 1 s|Solve in full");
    doOnUi(
        () ->
            new ScopedPreferenceStore(InstanceScope.INSTANCE, PLUGIN.getSymbolicName())
                .setToDefault("live.seconds"));
  }

  @Test
  void theColoursSuitBothThemes() throws Exception {
    Editor editor = open("pair.ast", PAIR);
    IThemeEngine themes = Screen.window().getService(IThemeEngine.class);
    for (String theme : List.of("dark", "default")) {
      doOnUi(() -> themes.setTheme("org.eclipse.e4.ui.css.theme.e4_" + theme, false));
      eventually(
          () -> {
            RGB paper = editor.widget().getBackground().getRGB();
            assertThat(luminance(paper) < 0.5).isEqualTo(theme.equals("dark"));
            assertThat(Stream.of("(*", "LAMBDA", "1E-3", "SPACE", "UP", "=").map(editor::colourOf))
                .doesNotHaveDuplicates()
                .allMatch(ink -> contrast(ink, paper) >= 4.5);
          });
      editor.moveTo("UP:");
      point(editor.placeOf("DEATHIF"));
      shows("Probability");
      shoot("theme-" + theme);
      point(new Point(5, 400));
    }
  }

  /** As the Web Content Accessibility Guidelines define it; they ask for 4.5. */
  private static double contrast(RGB one, RGB other) {
    double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  private static double luminance(RGB colour) {
    DoubleUnaryOperator linear = part -> Math.pow((part / 255 + 0.055) / 1.055, 2.4);
    return 0.2126 * linear.applyAsDouble(colour.red)
        + 0.7152 * linear.applyAsDouble(colour.green)
        + 0.0722 * linear.applyAsDouble(colour.blue);
  }

  /** Parsing takes its class's lock, so holding that makes every parse as slow as can be. */
  @Test
  void theWorkbenchNeverWaitsForTheParser() throws Exception {
    Editor editor;
    synchronized (PLUGIN.loadClass("org.relmodel.dsl.ModelReader")) {
      editor = open("pair.ast", PAIR);
      keys("ctrl+End");
      type("X = (1, 2);\n");
      point(editor.placeOf("DEATHIF"));
      keys("ctrl+space", "Escape", "ctrl+1", "Escape", "F3", "ctrl+shift+f");
      type("Y = 2;");
      editor.awaitText("X = (1, 2);\nY = 2;");
      assertThat(onUi(editor::minings)).isEmpty();
    }
    editor.awaitMining("9.901e-05");
  }

  @Test
  void closingTheLastEditorFreesTheModel() throws Exception {
    Editor first = open("pair.ast", PAIR + "oops");
    Editor second =
        Editor.of(
            () ->
                Screen.page()
                    .openEditor(
                        first.part().getEditorInput(),
                        first.part().getSite().getId(),
                        true,
                        IWorkbenchPage.MATCH_NONE));
    WeakReference<?> model =
        new WeakReference<>(
            first.part().getAdapter(PLUGIN.loadClass("org.relmodel.dsl.ui.model.OpenModel")));
    eventually(() -> assertThat(problems()).hasSize(1));
    eventually(() -> assertThat(second.marked("error")).hasSize(1));
    onUi(() -> Screen.page().closeEditor(first.part(), false));
    second.select("oops");
    type("oh; no;");
    eventually(() -> assertThat(problems()).hasSize(2));

    onUi(() -> Screen.page().closeAllEditors(false));
    eventually(() -> assertThat(problems()).hasSize(1));
    eventually(
        () -> {
          System.gc();
          assertThat(model.get()).isNull();
        });
  }

  @Test
  void theBundleSharesNoLibrary() throws Exception {
    String type = "org.eclipse.emf.ecore.EObject";
    assertThat(PLUGIN.adapt(BundleWiring.class).getCapabilities(BundleRevision.PACKAGE_NAMESPACE))
        .isEmpty();
    assertThat(FrameworkUtil.getBundle(PLUGIN.loadClass(type))).isEqualTo(PLUGIN);
    assertThat(Platform.getBundle("org.eclipse.emf.ecore").loadClass(type))
        .isNotEqualTo(PLUGIN.loadClass(type));
  }
}
