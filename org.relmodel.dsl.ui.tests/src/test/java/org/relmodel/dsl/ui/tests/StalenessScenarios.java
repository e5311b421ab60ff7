package org.relmodel.dsl.ui.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import static org.relmodel.dsl.ui.tests.Screen.press;
import static org.relmodel.dsl.ui.tests.Screen.shoot;
import static org.relmodel.dsl.ui.tests.Screen.shows;
import static org.relmodel.dsl.ui.tests.Screen.type;
import static org.relmodel.dsl.ui.tests.Screen.visible;
import static org.relmodel.dsl.ui.tests.Screen.xdotool;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.browser.Browser;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

/** No answer stays unmarked once its model, a file that it reads, or a chosen value has changed. */
class StalenessScenarios extends Scenarios {
  private static final String OUTDATED = "have changed since";

  private static void evaluates(Browser page, String expression) {
    eventually(
        () ->
            assertThat(
                    page.evaluate(
                        "return Boolean(document.querySelector('.tools') && (" + expression + "))"))
                .as(expression)
                .isEqualTo(true));
  }

  private static void showsFigure(Browser report, String figure) {
    evaluates(
        report,
        "document.getElementById('stale').hidden && document.body.innerText.includes('"
            + figure
            + "')");
  }

  private static void hideReport() {
    doOnUi(() -> Screen.page().hideView(Screen.page().findView("org.relmodel.dsl.ui.report")));
  }

  @Test
  void anAnswerFollowsTheFilesThatItReadsAndACauseLeadsToItsOwnFile() throws Exception {
    IFile rates = save("rates.txt", "L = 1E-3;".getBytes(UTF_8));
    save("arcs.mod", "(* the pair *)\n\n1,2 = 2*L;\n2,3 = L;\n".getBytes(UTF_8));
    Editor main = open("main.mod", "READ rates.txt;\nREAD arcs;\n");
    main.awaitMining("9.901e-05");
    keys("alt+m", "p");
    Browser report = find(Browser.class, it -> true);
    showsFigure(report, "9.90058e-05");
    keys("ctrl+alt+Return");
    press("Solve");
    awaitRow("death state 3|4 of arcs.mod|");
    clickRow("death state 3", 2);
    eventually(() -> assertThat(Screen.page().getActiveEditor().getTitle()).isEqualTo("arcs.mod"));
    Editor arcs = Editor.of(Screen.page()::getActiveEditor);
    eventually(() -> assertThat(arcs.selection().getStartLine()).isEqualTo(3));
    assertThat(onUi(Screen::texts)).noneMatch(it -> it.contains(OUTDATED));

    Editor.of(() -> IDE.openEditor(Screen.page(), rates)).select("1E-3");
    type("2E-3");
    shows(OUTDATED);
    showsFigure(report, "3.92093e-04");

    onUi(() -> Screen.page().closeEditor(Screen.page().getActiveEditor(), false));
    Files.writeString(rates.getLocation().toPath(), "L = 1E-2;");
    showsFigure(report, "9.05592e-03");
    main.awaitMining("9.056e-03");
    hideReport();
  }

  @Test
  void theReportKeepsItsViewAcrossAnEditAndFollowsTheTheme() throws Exception {
    Editor editor = open("pair.ast", PAIR);
    editor.awaitMining("Report");
    keys("alt+m", "p");
    Browser report = find(Browser.class, it -> true);
    showsFigure(report, "9.90058e-05");
    evaluates(report, "isRestored");
    doOnUi(() -> report.execute("document.querySelector('input').click(); scrollTo(0, 400)"));
    xdotool("sleep", "0.5");

    doOnUi(() -> editor.viewer().getDocument().set(PAIR.replace("1E-3", "1E-2")));
    showsFigure(report, "9.05592e-03");
    evaluates(report, "!document.querySelector('input').checked && scrollY == 400");

    IThemeEngine themes = Screen.window().getService(IThemeEngine.class);
    for (String theme : List.of("dark", "default")) {
      doOnUi(() -> themes.setTheme("org.eclipse.e4.ui.css.theme.e4_" + theme, false));
      evaluates(
          report, "document.documentElement.classList.contains('dark') == " + theme.equals("dark"));
      shoot("report-" + theme);
    }
    hideReport();
  }

  @Test
  void chosenValuesAreMarkedAskedForAgainKeptAndReset() throws Exception {
    Editor editor =
        open("chosen.ast", PAIR.replace("LAMBDA = 1E-3;", "INPUT LAMBDA;") + "TIME = 10;\n");
    keys("ctrl+alt+Return");
    dialog("Solve");
    type("-1\t100\n");
    dialog("Solving chosen.ast failed");
    shows("(with LAMBDA = -1)");
    press("OK");
    dialog("Solve");
    type("1E-3\n");
    editor.awaitMining("overridden by the chosen time, 100");
    editor.awaitMining("chosen: LAMBDA = 0.001");
    shoot("chosen");

    doOnUi(() -> editor.viewer().getDocument().set(editor.text().replace("LAMBDA", "RATE")));
    editor.awaitMining("9.056e-03 at time 100, RATE = 0.001");
    Editor.of(editor::part);
    keys("alt+m", "t");
    editor.awaitMining("9.901e-05 at time 10, RATE = 0.001");
    keys("alt+m", "i");
    editor.awaitMining("without a value for RATE");
  }

  @Test
  void anInputInAFileThatIsReadIsMarkedAndKeepsItsValueWhenRenamed() throws Exception {
    IFile inputs = save("inputs.txt", "INPUT GIVEN; L = GIVEN;".getBytes(UTF_8));
    Editor editor = open("asks.mod", "READ inputs.txt;\n1,2 = 2*L;\n2,3 = L;\n");
    editor.awaitMining("without a value for GIVEN");
    keys("ctrl+alt+Return");
    dialog("Solve");
    type("1E-3\n");
    editor.awaitMining("inputs.txt:1: chosen: GIVEN = 0.001");

    inputs.setContents(
        new ByteArrayInputStream("INPUT RATE; L = RATE;".getBytes(UTF_8)), true, false, null);
    editor.awaitMining("inputs.txt:1: chosen: RATE = 0.001");
    editor.awaitMining("9.901e-05");
  }

  @Test
  void aCopyOfAFileHasChoicesOfItsOwn() throws Exception {
    open("original.ast", PAIR).awaitMining("at time 10");
    project.getFile("original.ast").copy(project.getFile("copy.ast").getFullPath(), true, null);
    Editor copy = Editor.of(() -> IDE.openEditor(Screen.page(), project.getFile("copy.ast")));
    keys("ctrl+alt+Return");
    dialog("Solve");
    type("77\n");
    copy.awaitMining("at time 77");

    onUi(() -> Screen.page().closeAllEditors(false));

    Editor.of(() -> IDE.openEditor(Screen.page(), project.getFile("original.ast")))
        .awaitMining("at time 10");
    Editor.of(() -> IDE.openEditor(Screen.page(), project.getFile("copy.ast")))
        .awaitMining("at time 77");
  }

  @Test
  void theMenuOffersOnlyWhatFitsAndTwoClicksAskOnce() throws Exception {
    Editor editor = open("timed.rel", PAIR.replace("BY UP*LAMBDA", "AFTER UNIFORM(1, 9)"));
    editor.awaitMining("simulated");
    keys("alt+m");
    shoot("menu-of-a-simulation");
    assertThat(
            onUi(
                () ->
                    Arrays.stream(Screen.window().getShell().getMenuBar().getItems())
                        .filter(it -> it.getText().equals("&Model"))
                        .flatMap(it -> Arrays.stream(it.getMenu().getItems()))
                        .map(it -> it.getText().replaceAll("&|\\W*(\t.*)?$", ""))
                        .toList()))
        .contains("Simulate", "Show Report")
        .doesNotContain("Solve", "Explain", "Export SURE File", "Reset Time");
    keys("Escape");

    Point space = editor.placeOf("SPACE");
    click(new Point(space.x + 30, space.y - onUi(() -> editor.widget().getLineHeight())), 2);
    dialog("Simulate");
    assertThat(
            onUi(() -> visible(Shell.class).filter(it -> it.getText().equals("Simulate")).count()))
        .isOne();
  }
}
