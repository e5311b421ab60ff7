package org.relmodel.dsl.ui.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.dsl.ui.tests.Screen.eventually;
import static org.relmodel.dsl.ui.tests.Screen.onUi;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.osgi.framework.Bundle;

/**
 * The files of others, and the models that are not open. These run first, before anything has
 * started the plug-in.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class NeighbourScenarios extends Scenarios {
  private String editorOf(String name, byte[] bytes) throws Exception {
    IFile file = save(name, bytes);
    return onUi(() -> IDE.getEditorDescriptor(file, true, false).getId());
  }

  /** The texts on which the VS Code extension is tested too. */
  private static List<String> modFiles(String kind) throws Exception {
    String list =
        Files.readString(Path.of("../vscode/test/mod-files.json"))
            .split("\"" + kind + "\"", -1)[1]
            .replaceFirst("(?s)\n  ].*", "");
    return Pattern.compile("(?m)^ +\"(.*)\",?$")
        .matcher(list)
        .results()
        .map(it -> it.group(1).translateEscapes())
        .toList();
  }

  @Test
  @Order(1)
  void theFilesOfOthersAreLeftAloneAndStartNothing() throws Exception {
    List<String> others = modFiles("others");
    assertThat(others).hasSizeGreaterThan(3);
    for (String text : others) {
      assertThat(editorOf(others.indexOf(text) + ".mod", text.getBytes(UTF_8)))
          .as(text)
          .doesNotContain("relmodel");
    }
    assertThat(editorOf("picture.ast", Files.readAllBytes(Path.of("../docs/hover.png"))))
        .doesNotContain("relmodel");
    open("go.mod", others.get(0));
    eventually(
        () ->
            assertThat(Job.getJobManager().find(null))
                .noneMatch(it -> it.getName().contains("reliability")));

    assertThat(problems()).isEmpty();
    assertThat(Platform.getBundle("org.relmodel.dsl.ui").getState()).isNotEqualTo(Bundle.ACTIVE);
  }

  @Test
  void aModFileThatLooksLikeAModelIsTaken() throws Exception {
    List<String> models = modFiles("models");
    assertThat(models).hasSizeGreaterThan(3);
    for (String text : models) {
      assertThat(editorOf(models.indexOf(text) + ".MOD", text.getBytes(UTF_8)))
          .as(text)
          .contains("relmodel");
    }
  }

  @Test
  void theProblemsOfAClosedModelAreMarkedAndFollowItsFiles() throws Exception {
    IFile model = save("closed.ast", PAIR.replace("(2);", "(7);").getBytes(UTF_8));
    eventually(() -> assertThat(problems()).singleElement().asString().startsWith("4: "));
    model.setContents(new ByteArrayInputStream(PAIR.getBytes(UTF_8)), true, false, null);
    eventually(() -> assertThat(problems()).isEmpty());

    save("reader.mod", "READ rates.txt; 1,2 = L;".getBytes(UTF_8));
    eventually(() -> assertThat(problems()).singleElement().asString().contains("rates.txt"));
    save("rates.txt", "L = 1;".getBytes(UTF_8));
    eventually(() -> assertThat(problems()).isEmpty());
  }
}
