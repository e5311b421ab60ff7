package org.relmodel.dsl.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relmodel.dsl.ui.tests.Screen.eventually;
import static org.relmodel.dsl.ui.tests.Screen.find;
import static org.relmodel.dsl.ui.tests.Screen.keys;
import static org.relmodel.dsl.ui.tests.Screen.onUi;
import static org.relmodel.dsl.ui.tests.Screen.point;
import static org.relmodel.dsl.ui.tests.Screen.rows;
import static org.relmodel.dsl.ui.tests.Screen.shoot;
import static org.relmodel.dsl.ui.tests.Screen.shows;
import static org.relmodel.dsl.ui.tests.Screen.type;
import static org.relmodel.dsl.ui.tests.Screen.xdotool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TypingScenarios extends Scenarios {
  private static final Pattern FIGURE = Pattern.compile("Unreliability ~?(\\S+)");

  static Stream<Arguments> models() throws IOException {
    List<Arguments> models = new ArrayList<>();
    try (Stream<Path> examples = Files.list(Path.of("../examples"))) {
      for (Path example : examples.sorted().toList()) {
        models.add(Arguments.of(example.getFileName().toString(), Files.readString(example)));
      }
    }
    Pattern.compile("(?s)```relmodel\n(.*?)```")
        .matcher(Files.readString(Path.of("../docs/tutorial.md")))
        .results()
        .forEach(it -> models.add(Arguments.of("tutorial" + models.size() + ".ast", it.group(1))));
    return models.stream();
  }

  /**
   * Whether a text ends inside a comment or a statement, where no editor can know the next line's
   * indent.
   */
  private static boolean isUnfinished(String text) {
    String code = text.replaceAll("(?s)\\(\\*.*?\\*\\)|\\{.*?}", "").strip();
    String last = code.substring(code.lastIndexOf('\n') + 1).strip();
    return code.contains("(*")
        || code.contains("{")
        || !last.matches(
            "(FOR|STAGE|FAULTTYPE|DUALMODE|DETECT(ION|OR)|UNITTYPE) .*|.*(;|THEN|ELSE|BEHAVIOR)|");
  }

  /** Types every key of a text but the indents of its statements, which are the editor's job. */
  private static void typeKeyByKey(String text) {
    StringBuilder done = new StringBuilder();
    StringBuilder waiting = new StringBuilder();
    boolean wasContinued = false;
    for (String line : text.lines().toList()) {
      boolean isContinued = isUnfinished(done.toString());
      boolean setsIndent = !line.isEmpty() && (isContinued || wasContinued);
      wasContinued = line.isEmpty() ? wasContinued : isContinued;
      if (setsIndent) {
        Screen.typeQuickly(waiting.append(' ').toString());
        waiting.setLength(0);
        xdotool("key", "shift+Home", "BackSpace");
      }
      waiting.append(setsIndent ? line : line.stripLeading()).append('\n');
      done.append(line).append('\n');
    }
    Screen.typeQuickly(waiting.toString());
  }

  private static String answerOf(Editor editor) {
    eventually(() -> assertThat(editor.minings()).containsPattern("Unreliability|without a value"));
    return Stream.of(onUi(editor::minings).split("\\|", -1))
        .filter(it -> it.matches("Unreliability.*|No answer.*"))
        .findAny()
        .orElseThrow();
  }

  private static double figureOf(String answer) {
    return FIGURE
        .matcher(answer)
        .results()
        .mapToDouble(it -> Double.parseDouble(it.group(1)))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest(name = "typing {0}")
  @MethodSource("models")
  void typingAModelGivesItsTextAndItsAnswer(String name, String text) throws Exception {
    String expected = answerOf(open(name, text));
    Editor editor = open("typed-" + name, "");

    typeKeyByKey(text);

    eventually(() -> assertThat(editor.text()).isEqualTo(text));
    if (expected.contains("simulated")) {
      // A simulation in the background stops early on a busy machine, so only its interval is
      // certain.
      assertThat(figureOf(answerOf(editor))).isCloseTo(figureOf(expected), withinPercentage(30));
    } else {
      assertThat(answerOf(editor)).isEqualTo(expected);
    }
  }

  private static void choose(String proposal) {
    find(Table.class, it -> it.getItemCount() > 0 && it.getItem(0).getText().startsWith(proposal));
    keys("Return");
  }

  @Test
  void aCompletedPropertyTakesItsValueAndACompletedWordLosesItsTail() throws Exception {
    Editor editor = open("words.rel", "LAMBDA = 1; X = LAMXX;\nFAULTTYPE t ERR");
    keys("ctrl+End", "ctrl+space");
    choose("ERROR");
    editor.awaitText("ERROR = 0;");
    type("400");
    editor.awaitText("ERROR = 400;");

    editor.moveTo("XX;");
    keys("ctrl+space");
    choose("LAMBDA");
    editor.awaitText("X = LAMBDA;");
  }

  @Test
  void aMissingEndIsOfferedAtEachPlaceAndAMissingThenAtItsIf() throws Exception {
    Editor editor =
        open(
            "blocks.ast",
            PAIR + "IF UP = 2 THEN\nTRANTO UP = 0 BY 1E-6;\nIF UP = 1 TRANTO UP = 2 BY 1;\n");
    editor.awaitMining("1 error");
    editor.moveTo("IF UP = 2");
    keys("ctrl+1");
    find(
        Table.class,
        it ->
            it.getItemCount() == 2
                && it.getItem(1).getText().startsWith("Insert ENDIF after line 9"));
    shoot("endif");
    choose("Insert ENDIF after line 8");
    editor.awaitText("1E-6;\nENDIF;\n");

    editor.select(" THEN");
    keys("Delete");
    eventually(
        () -> assertThat(problems()).containsExactly("7: this IF needs THEN after its condition"));
    keys("ctrl+1");
    choose("Insert THEN");
    editor.awaitText("IF UP = 2 THEN\n");
  }

  @Test
  void aSureFileGetsCompletionHoverAnOutlineAndFormatting() throws Exception {
    Editor editor = open("messy.mod", "RATE=1E-3; 1,2=2*RATE;\n2,3=RA");
    keys("ctrl+End", "ctrl+space");
    choose("RATE");
    type(";");
    editor.awaitMining("9.901e-05");
    keys("ctrl+shift+f");
    editor.awaitText("RATE = 1E-3;\n1, 2 = 2*RATE;\n2, 3 = RATE;\n");
    point(editor.placeOf("RATE;"));
    shows("RATE = 0.001");
    find(Tree.class, it -> rows(it).contains("2, 3  RATE"));
    eventually(() -> assertThat(problems()).isEmpty());
  }
}
