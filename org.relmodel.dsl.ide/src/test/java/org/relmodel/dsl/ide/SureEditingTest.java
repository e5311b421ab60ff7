package org.relmodel.dsl.ide;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.edit.Layout;
import org.relmodel.dsl.ide.live.Background;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ide.live.LiveModel;
import org.relmodel.engine.model.Span;

/** A SURE file in an editor. */
class SureEditingTest {
  @TempDir Path folder;

  private Status settled(String text, Choices choices) throws Exception {
    try (Background background = new Background();
        LiveModel model =
            new LiveModel(background, Optional.of(folder.resolve("m.mod")), unused -> {})) {
      model.update(1, new SourceText("m.mod", text), choices);
      return model.current().whenSettled().get();
    }
  }

  @Test
  void itIsAnsweredWithItsInputsAndTheFilesThatItReads() throws Exception {
    Files.writeString(folder.resolve("arcs.mod"), "1,2 = 2*L;", UTF_16LE);
    String text = "INPUT L;\u00A0READ arcs;";
    assertThat(settled(text, Choices.NONE).summary()).isEqualTo("No answer without a value for L");
    Status status = settled(text, Choices.typed(Map.of("L", "0.01"), "5"));
    assertThat(status.diagnostics()).isEmpty();
    assertThat(status.answer().orElseThrow().solution().unreliability().value())
        .isCloseTo(-Math.expm1(-0.1), withinPercentage(1e-4));
  }

  @Test
  void aMistakeInAFileThatIsReadNamesItsPlace() throws Exception {
    Files.writeString(folder.resolve("arcs.mod"), "1,2 = 1;\n2,3 = ;");
    assertThat(settled("READ arcs;", Choices.NONE).diagnostics())
        .singleElement()
        .isEqualTo(
            Diagnostic.error(
                Code.SYNTAX, new Span(0, 0), "line 2 of arcs.mod: a value is missing here"));
  }

  @Test
  void theToolsForModelsLeaveItAlone() {
    Marked sure = Marked.of("1,2=1E-3;¶‸");
    assertThat(Layout.format(sure.snapshot())).isEmpty();
    assertThat(new Completion(sure.snapshot(), sure.offset()).proposals()).isEmpty();
  }

  @Test
  void aNewFileHasNoMarksAndAPdfHasOne() throws Exception {
    assertThat(settled("\n", Choices.NONE).diagnostics()).isEmpty();
    assertThat(settled("%PDF-1.7\n4 0 obj; endobj;", Choices.NONE).diagnostics())
        .singleElement()
        .satisfies(it -> assertThat(it.message()).contains("a PDF"));
  }
}
