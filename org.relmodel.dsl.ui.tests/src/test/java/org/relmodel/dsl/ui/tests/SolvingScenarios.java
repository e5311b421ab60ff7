package org.relmodel.dsl.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.dsl.ui.tests.Screen.awaitRow;
import static org.relmodel.dsl.ui.tests.Screen.click;
import static org.relmodel.dsl.ui.tests.Screen.clickRow;
import static org.relmodel.dsl.ui.tests.Screen.dialog;
import static org.relmodel.dsl.ui.tests.Screen.doOnUi;
import static org.relmodel.dsl.ui.tests.Screen.eventually;
import static org.relmodel.dsl.ui.tests.Screen.find;
import static org.relmodel.dsl.ui.tests.Screen.keys;
import static org.relmodel.dsl.ui.tests.Screen.onUi;
import static org.relmodel.dsl.ui.tests.Screen.point;
import static org.relmodel.dsl.ui.tests.Screen.press;
import static org.relmodel.dsl.ui.tests.Screen.shoot;
import static org.relmodel.dsl.ui.tests.Screen.shows;
import static org.relmodel.dsl.ui.tests.Screen.type;
import static org.relmodel.dsl.ui.tests.Screen.visible;
import static org.relmodel.dsl.ui.tests.Screen.xdotool;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.swt.browser.Browser;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class SolvingScenarios extends Scenarios {
  private static final String OPEN_RATE = PAIR.replace("LAMBDA = 1E-3;", "INPUT LAMBDA;");

  private static final String LAMP =
      """
      UNITTYPE lamp
         FAULT flicker OCCURS EXPONENTIAL(%s) LASTS EXPONENTIAL(1E5);
         FAULT burnt OCCURS WEIBULL(0.01, 2);
      ENDUNITTYPE;
      UNIT light: lamp;
      DEATHIF light.burnt = 1;
      """;

  private static void clickTool(String tip) {
    ToolBar bar = find(ToolBar.class, it -> tool(it, tip).isPresent());
    click(onUi(() -> bar.toDisplay(tool(bar, tip).orElseThrow().getBounds().x + 10, 10)), 1);
  }

  private static Optional<ToolItem> tool(ToolBar bar, String tip) {
    return Arrays.stream(bar.getItems())
        .filter(it -> String.valueOf(it.getToolTipText()).startsWith(tip))
        .findAny();
  }

  private static Job[] jobs() {
    return Job.getJobManager().find("org.relmodel.dsl.ui");
  }

  @Test
  void solvesWithInputsAndTimes() throws Exception {
    Editor editor = open("open.ast", OPEN_RATE);
    editor.awaitMining("No answer without a value for LAMBDA");
    keys("ctrl+alt+Return");
    dialog("Solve");
    type("0,001");
    shows("decimal comma");
    shoot("solve-dialog");
    keys("ctrl+a");
    type("1E-3\t100, 10\n");
    awaitRow("Failure by time 10||9.90058e-05|9.900580e-05|9.900581e-05");
    awaitRow("UP = 0|5|9.056e-03");
    editor.awaitMining("Unreliability 9.056e-03 at time 100, LAMBDA = 0.001");
    shoot("results");

    editor.moveTo("SPACE");
    doOnUi(editor.part()::setFocus);
    keys("Return", "Return");
    shows("have changed since this was solved");
    clickRow("UP = 0", 2);
    eventually(() -> assertThat(editor.selection().getText()).isEqualTo("DEATHIF UP = 0;"));
    shoot("outdated");

    onUi(() -> Screen.page().closeAllEditors(false));
    shows("The model has been closed");
    Editor.of(() -> IDE.openEditor(Screen.page(), project.getFile("open.ast")))
        .awaitMining("9.056e-03 at time 100");
  }

  @Test
  void solvesStagesAndTellsOfEach() throws Exception {
    Editor editor = open("air-data.rel", Files.readString(Path.of("../examples/air-data.rel")));
    editor.awaitMining("Unreliability 3.612e-08");
    keys("ctrl+alt+Return");
    press("Solve");
    awaitRow("Single fault||2.999e-08");
    point(editor.placeOf("computer"));
    shows("On its own it fails by time 10");
  }

  @Test
  void boundsADeathInAssistSeven() throws Exception {
    Editor editor =
        open(
            "pair.ast",
            """
        { A measured recovery }
        TRIM ON WITH 1E-3;
        SPACE = (UP: 0..2, BUSY: BOOLEAN);
        IMPLICIT LOST[UP] = 2 - UP;
        START = (2, FALSE);
        DEATHIF LOST = 2 AND BUSY;
        TRANTO UP--, BUSY = TRUE BY UP*1E-3;
        IF BUSY TRANTO BUSY = FALSE BY <1E-2, 5E-2>;
        """);
    editor.awaitMining("Unreliability");
    point(editor.placeOf("DEATHIF"));
    shows("It lies between");
    shoot("bounds");
  }

  @Test
  void simulatesANetwork() throws Exception {
    Editor editor = open("lamp.rel", LAMP.formatted("1"));
    editor.awaitMining("simulated; 99% interval");
    keys("alt+m", "s");
    press("Simulate");
    awaitRow("light.burnt = 1|6|~");
    shows("99% confidence");
    point(editor.placeOf("WEIBULL"));
    shows("Here the mean is 8.86227");
    shoot("simulation");
  }

  @Test
  void explainsAndGoesToAStep() throws Exception {
    Editor editor = open("pair.ast", PAIR);
    editor.awaitMining("Explain");
    point(editor.placeOf("LAMBDA"));
    shows("Elasticity +1.990: lower is safer.");
    keys("alt+m", "e");
    press("Explain");
    awaitRow("LAMBDA: +1.990");
    doOnUi(
        () ->
            visible(Tree.class)
                .flatMap(it -> Screen.items(it.getItems()))
                .filter(it -> it.getText().startsWith("Path to"))
                .forEach(it -> it.getParent().setTopItem(it)));
    shoot("explanation");
    clickRow("UP 2→1", 2);
    eventually(() -> assertThat(editor.selection().getText()).startsWith("TRANTO"));
  }

  @Test
  void theReportFollowsEditsAndGoesToALine() throws Exception {
    Editor editor = open("pair.ast", PAIR);
    editor.awaitMining("Report");
    keys("alt+m", "p");
    Browser report = find(Browser.class, it -> true);
    Consumer<String> reads =
        words ->
            eventually(
                () ->
                    assertThat(
                            String.valueOf(
                                report.evaluate("return document.body && document.body.innerText")))
                        .contains(words, "Save as SVG"));
    reads.accept("9.90058e-05");
    eventually(() -> assertThat(Screen.isPainted(report)).isTrue());
    shoot("report");
    doOnUi(() -> editor.viewer().getDocument().set(PAIR.replace("1E-3", "1E-2")));
    reads.accept("9.05592e-03");
    doOnUi(() -> report.execute("document.querySelector('td a[data-line]').click()"));
    eventually(() -> assertThat(editor.selection().getText()).isEqualTo("DEATHIF UP = 0;"));
    doOnUi(() -> Screen.page().hideView(Screen.page().findView("org.relmodel.dsl.ui.report")));
  }

  @Test
  void aLongSimulationIsCancelled() throws Exception {
    open("lamp.rel", LAMP.formatted("3E4"));
    keys("alt+m", "s");
    press("Simulate");
    eventually(() -> assertThat(jobs()).hasSize(1));
    Job simulating = jobs()[0];
    onUi(() -> Screen.page().showView("org.eclipse.ui.views.ProgressView"));
    eventually(
        () ->
            assertThat(visible(Link.class).map(Link::getText))
                .anyMatch(it -> it.contains("simulating: ")));
    clickTool("Cancel Operation");
    eventually(() -> assertThat(simulating.getResult().getSeverity()).isEqualTo(IStatus.CANCEL));
  }

  @Test
  void tellsADetectorsShare() throws Exception {
    Editor editor =
        open(
            "race.rel",
            """
        DETECTION race
           DETECTOR watchdog DETECT = IMPULSE(0.75); ENDDETECTOR;
           DETECTOR self_test DETECT = FLAT(0.8, 2); PERIOD = 10; ENDDETECTOR;
        ENDDETECTION;
        STAGE cpu: STANDBY RATE = 1E-3; SPARES = 1; COVERAGE = COVERED(race, 1); ENDSTAGE;
        """);
    editor.awaitMining("Unreliability");
    point(editor.placeOf("self_test"));
    shows("0.2");
    shoot("detector");
  }

  @Test
  void theChosenTimeGoesWithTheFileAndIsShownOnExport() throws Exception {
    Editor editor = open("before.ast", PAIR);
    keys("ctrl+alt+Return");
    dialog("Solve");
    type("77\n");
    editor.awaitMining("at time 77");
    project.getFile("before.ast").move(project.getFile("after.ast").getFullPath(), true, null);
    eventually(() -> assertThat(editor.part().getTitle()).isEqualTo("after.ast"));
    editor.awaitMining("at time 77");
    clickTool("Export SURE");
    shows("exported with TIME = 77");
    keys("Escape");
    open("before.ast", PAIR).awaitMining("at time 10");
  }

  @Test
  void aSplitEditorFollowsAnEdit() throws Exception {
    Editor editor = open("pair.ast", PAIR);
    editor.awaitMining("9.901e-05");
    keys("ctrl+braceleft");
    eventually(() -> assertThat(visible(StyledText.class)).hasSize(2));
    editor.select("1E-3");
    doOnUi(editor.part()::setFocus);
    type("2E-3");
    editor.awaitMining("3.921e-04");
  }

  @Test
  void theAnswerComesBackIfItsAnnotationIsLost() throws Exception {
    Editor editor = open("pair.ast", PAIR);
    editor.awaitMining("Unreliability");
    doOnUi(
        () ->
            ((IAnnotationModelExtension) editor.viewer().getAnnotationModel())
                .removeAllAnnotations());
    keys("ctrl+End", "space");
    editor.awaitMining("Unreliability");
  }

  @Test
  void solveSaysWhyItCannot() throws Exception {
    Editor editor = open("wrong.ast", PAIR.replace("(2);", "(7);"));
    editor.awaitMining("No answer");
    point(editor.placeOf("TRANTO"));
    xdotool("click", "3", "sleep", "1");
    shoot("context-menu");
    keys("o");
    press("Solve");
    dialog("Solving wrong.ast failed");
    shows("Line 4: ");
  }

  @Test
  void aLongSolveIsCancelledByTheUserOrByClosing() throws Exception {
    open("endless.ast", ENDLESS);
    clickTool("Solve");
    press("Solve");
    eventually(() -> assertThat(jobs()).hasSize(1));
    Job solving = jobs()[0];
    onUi(() -> Screen.page().showView("org.eclipse.ui.views.ProgressView"));
    eventually(
        () ->
            assertThat(visible(Link.class).map(Link::getText))
                .anyMatch(it -> it.contains("exploring: ")));
    shoot("progress");
    clickTool("Cancel Operation");
    eventually(() -> assertThat(solving.getResult().getSeverity()).isEqualTo(IStatus.CANCEL));

    clickTool("Solve");
    press("Solve");
    eventually(() -> assertThat(jobs()).hasSize(1));
    Job abandoned = jobs()[0];
    onUi(() -> Screen.page().closeAllEditors(false));
    eventually(() -> assertThat(abandoned.getResult().getSeverity()).isEqualTo(IStatus.CANCEL));
  }

  @Test
  void exportsAndAsksBeforeItOverwrites() throws Exception {
    Editor editor = open("pair.ast", PAIR);
    Path exported = project.getFile("pair.mod").getLocation().toPath();
    clickTool("Export SURE");
    dialog("Export");
    shoot("export-dialog");
    press("Export");
    eventually(() -> assertThat(Screen.page().getActiveEditor().getTitle()).isEqualTo("pair.mod"));
    assertThat(project.getFile("pair.mod").isSynchronized(IResource.DEPTH_ZERO)).isTrue();
    assertThat(exported).content().contains("LAMBDA = 1E-3;", "2*LAMBDA");

    Editor.of(() -> IDE.openEditor(Screen.page(), project.getFile("pair.ast"))).select("1E-3");
    type("5E-3");
    editor.awaitText("5E-3");
    clickTool("Export SURE");
    dialog("Export");
    type("pair.ast");
    shows("it is the model itself");
    keys("ctrl+a");
    type("pair.mod\n");
    dialog("Replace the file?");
    shoot("overwrite");
    keys("Escape");
    dialog("Export");
    assertThat(exported).content().contains("1E-3");
    press("Export");
    press("Replace");
    eventually(() -> assertThat(exported).content().contains("LAMBDA = 5E-3;"));
    eventually(() -> assertThat(Screen.page().getActiveEditor().getTitle()).isEqualTo("pair.mod"));
  }

  @Test
  void exportsAnotherFormatAfterAskingForInputs() throws Exception {
    open("inputs.ast", OPEN_RATE);
    keys("alt+m", "a");
    shoot("menu");
    keys("p");
    dialog("Export");
    type("0.25\n");
    shows("Export PRISM model");
    press("Export");
    eventually(
        () -> assertThat(Screen.page().getActiveEditor().getTitle()).isEqualTo("inputs.prism"));
    assertThat(project.getFile("inputs.prism").getLocation().toPath()).content().contains("ctmc");
  }
}
