package org.relmodel.dsl.ui.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.dsl.ui.tests.Screen.clickRow;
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
import static org.relmodel.dsl.ui.tests.Screen.visible;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class EditingScenarios extends Scenarios {
  private static final String MISSPELT = PAIR.replace("UP*LAMBDA", "UP*LAMDA");

  @Test
  void anErrorIsMarkedAndFixed() throws Exception {
    Editor editor = open("PAIR.AST", MISSPELT);
    eventually(
        () ->
            assertThat(problems())
                .singleElement()
                .asString()
                .startsWith("6: ")
                .contains("did you mean LAMBDA?"));
    eventually(() -> assertThat(editor.marked("error")).containsExactly("LAMDA"));
    point(editor.placeOf("LAMDA"));
    shows("Error: ");
    shoot("error");
    point(new Point(5, 400));

    editor.moveTo("TRANTO");
    keys("ctrl+1");
    find(
        Table.class,
        it -> it.getItemCount() > 0 && it.getItem(0).getText().equals("Change to LAMBDA"));
    shoot("quick-fix");
    keys("Return");
    editor.awaitText(PAIR);
    eventually(() -> assertThat(problems()).isEmpty());
    eventually(() -> assertThat(editor.marked("error")).isEmpty());
  }

  @Test
  void theProblemsViewOffersTheFixToo() throws Exception {
    Editor editor = open("pair.ast", PAIR.replace("(2);", "(2)"));
    clickRow("Errors", 2);
    Tree problems =
        find(Tree.class, it -> rows(it).size() == 2 && rows(it).get(0).startsWith("Errors"));
    clickRow(onUi(() -> problems.getItem(0).getItem(0).getText()), 1);
    keys("ctrl+1");
    dialog("Quick Fix");
    press("Finish");
    editor.awaitText(PAIR);
  }

  @Test
  void theAnswerFollowsTheTyping() throws Exception {
    Editor editor = open("pair.rel", PAIR);
    editor.awaitMining("Unreliability 9.901e-05 at time 10");
    editor.awaitMining("9.901e-05 (100.0%)");
    point(editor.placeOf("DEATHIF"));
    shows("Probability 9.901e-05");
    shoot("hover");

    editor.select("1E-3");
    type("1E-2");
    editor.awaitMining("Unreliability 9.056e-03");
    keys("BackSpace");
    editor.awaitMining("No answer");
    assertThat(onUi(editor::minings)).doesNotContain("e-0");
  }

  @Test
  void completesNamesAndTemplates() throws Exception {
    Editor editor = open("pair.ast", PAIR);
    keys("ctrl+End");
    type("TRA");
    keys("ctrl+space");
    find(
        Table.class,
        it -> it.getItemCount() == 2 && it.getItem(1).getText().startsWith("TRANTO ... BY"));
    shoot("completion");
    keys("Down", "Return");
    editor.awaitText("TRANTO variable = value BY rate;");
    type("UP\t0\tlam");
    keys("ctrl+space");
    find(Table.class, it -> it.getItemCount() == 1 && it.getItem(0).getText().startsWith("LAMBDA"));
    keys("Return");
    editor.awaitText("TRANTO UP = 0 BY LAMBDA;");
  }

  @Test
  void showsTheSignatureOfAList() throws Exception {
    open("list.ast", "SPACE = (UP: 0..2, BAD: 0..1);\nSTART = ");
    keys("ctrl+End");
    type("(");
    StyledText popup = find(StyledText.class, it -> it.getText().equals("(UP: 0..2, BAD: 0..1)"));
    type("2, ");
    eventually(
        () ->
            assertThat(
                    visible(StyledText.class)
                        .filter(it -> it.getText().equals("(UP: 0..2, BAD: 0..1)"))
                        .flatMap(it -> Arrays.stream(it.getStyleRanges())))
                .singleElement()
                .returns(11, it -> it.start));
    keys("Escape");
    eventually(() -> assertThat(popup.isDisposed() || !popup.isVisible()).isTrue());
  }

  @Test
  void findsAndRenamesAName() throws Exception {
    Editor editor = open("pair.ast", PAIR);
    editor.moveTo("UP*LAMBDA");
    eventually(() -> assertThat(editor.marked("occurrence")).hasSize(5).containsOnly("UP"));
    keys("F3");
    eventually(() -> assertThat(editor.selection().getOffset()).isEqualTo(PAIR.indexOf("UP:")));

    keys("alt+shift+r");
    dialog("Rename UP");
    type("LAMBDA");
    shows("The model already uses the name LAMBDA.");
    shoot("rename");
    keys("ctrl+a");
    type("WORKING\n");
    editor.awaitText(PAIR.replace("UP", "WORKING"));
    eventually(() -> assertThat(editor.widget().isFocusControl()).isTrue());
    keys("ctrl+z");
    editor.awaitText(PAIR);
  }

  @Test
  void formatsIndentsAndComments() throws Exception {
    Editor editor = open("pair.ast", PAIR.replace("DEATHIF UP = 0", "  deathif UP=0 "));
    keys("ctrl+shift+f");
    editor.awaitText(PAIR);

    editor.moveTo("LAMBDA");
    keys("ctrl+slash");
    editor.awaitText("(* LAMBDA = 1E-3;   ( * a unit fails * ) *)");
    keys("ctrl+slash");
    editor.awaitText(PAIR);

    keys("ctrl+End");
    type("IF UP = 2 THEN\nDEATHIF UP > 2;\nENDIF;\n");
    editor.awaitText("IF UP = 2 THEN\n   DEATHIF UP > 2;\nENDIF;\n");
  }

  @Test
  void outlinesAndFolds() throws Exception {
    Editor editor = open("pair.ast", PAIR + "IF UP = 2 THEN\n   TRANTO UP = 0 BY 1E-9;\nENDIF;\n");
    clickRow("DEATHIF UP = 0", 1);
    eventually(() -> assertThat(editor.selection().getText()).isEqualTo("DEATHIF"));

    doOnUi(() -> Screen.page().activate(editor.part()));
    keys("ctrl+shift+KP_Divide");
    eventually(() -> assertThat(editor.widget().getText()).doesNotContain("1E-9"));
    editor.select("1E-3");
    type("1E-2");
    editor.awaitMining("9.056e-03");
    assertThat(onUi(() -> editor.widget().getText())).doesNotContain("1E-9");
  }

  @Test
  void worksOutsideTheWorkspace() throws Exception {
    Path file = Files.writeString(Driver.WORK.resolve("Outside é.Ast"), MISSPELT);
    Editor editor =
        Editor.of(() -> IDE.openEditorOnFileStore(Screen.page(), EFS.getStore(file.toUri())));
    eventually(() -> assertThat(editor.marked("error")).containsExactly("LAMDA"));
    editor.select("LAMDA");
    type("LAMBDA");
    editor.awaitMining("9.901e-05");
  }

  @Test
  void losesNoCharacterInAnyEncoding() throws Exception {
    String text = "(* d\u00e9j\u00e0 vu *)\r\n" + PAIR.replace("\n", "\r\n");
    Map<String, byte[]> files =
        Map.of(
            "latin.ast",
            text.getBytes("windows-1252"),
            "wide.ast",
            ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE),
            "marked.ast",
            ("\ufeff" + text).getBytes(UTF_8),
            "widest.ast",
            ("\ufeff" + text).getBytes("UTF-32LE"),
            "bare.ast",
            text.getBytes(StandardCharsets.UTF_16BE));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Editor editor = open(file.getKey(), file.getValue());
      editor.awaitMining("9.901e-05");
      assertThat(onUi(editor::text)).as(file.getKey()).isEqualTo(text);
      type(" ");
      keys("ctrl+s");
      eventually(() -> assertThat(editor.part().isDirty()).isFalse());
      onUi(() -> Screen.page().closeAllEditors(false));
      assertThat(
              onUi(
                  Editor.of(() -> IDE.openEditor(Screen.page(), project.getFile(file.getKey())))
                      ::text))
          .as(file.getKey())
          .isEqualTo(" " + text);
    }
  }

  @Test
  void aSureFileAndPastedSignsGetTheirAnswer() throws Exception {
    open("pasted.ast", PAIR.replace('-', '−').replace(" = ", "\u00A0= ")).awaitMining("9.901e-05");
    project
        .getFile("arcs.mod")
        .create(new ByteArrayInputStream("1,2 = 2*L; 2,3 = L;".getBytes(UTF_8)), false, null);
    open("PAIR.MOD", "L = 1E-3; READ arcs;").awaitMining("9.901e-05");
    eventually(() -> assertThat(problems()).isEmpty());
  }
}
