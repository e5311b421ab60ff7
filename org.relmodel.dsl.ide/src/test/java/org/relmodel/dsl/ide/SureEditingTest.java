package org.relmodel.dsl.ide;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.completion.Proposal;
import org.relmodel.dsl.ide.edit.Layout;
import org.relmodel.dsl.ide.hover.Hovers;
import org.relmodel.dsl.ide.live.Background;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ide.live.LiveModel;
import org.relmodel.dsl.ide.structure.Outline;
import org.relmodel.engine.model.Span;

/** A SURE file in an editor. */
class SureEditingTest {
  @TempDir Path folder;

  private Status settled(String text, Choices choices) throws Exception {
    try (Background background = new Background();
        LiveModel model =
            new LiveModel(
                background, Optional.of(folder.resolve("m.mod")), choices, unused -> {})) {
      model.update(1, new SourceText("m.mod", text));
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,2=1E-3;2 , 3=FAST 2 * L ;                | 1, 2 = 1E-3;¶2, 3 = FAST 2*L;¶
      l=1E-6 to * 1E-4 by 10;1,2= < 1 , - - 2 > ; | l = 1E-6 to* 1E-4 by 10;¶1, 2 = <1, --2>;¶
      IF(L)<=2 THEN 1,2=-EXP( L )+1;RUN (3,1) out.run; | IF (L) <= 2 THEN 1, 2 = -EXP(L) + 1;¶RUN (3,1) out.run;¶
      (* a *)¶¶¶1,2=1;(* b *)¶20,3=¶1; {c}¶ READ  my-arcs.v2.mod | (* a *)¶¶1, 2 = 1;   (* b *)¶20, 3 =¶   1;   {c}¶READ my-arcs.v2.mod¶
      INITIAL_PROBS(1 :0.5,2:[0.1,0.5]);1,2=1;   | INITIAL_PROBS(1: 0.5, 2: [0.1, 0.5]);¶1, 2 = 1;¶
      """)
  void itIsFormatted(String text, String formatted) {
    Marked marked = Marked.ofSure(text);

    assertThat(marked.apply(Layout.format(marked.snapshot()).orElseThrow()))
        .isEqualTo(Marked.expand(formatted));
    assertThat(Layout.format(Marked.ofSure(formatted).snapshot())).contains(List.of());
  }

  @Test
  void aSyntaxErrorStopsTheFormatter() {
    assertThat(Layout.format(Marked.ofSure("1,2 = 1¶2,3 = 1;").snapshot())).isEmpty();
    assertThat(Layout.format(Marked.ofSure("1,2 = 1; (* open").snapshot())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      L = 1; 1,2 = ‸; LATER = 2;     | L FAST
      L = 1; INPUT _M; 1,2 = 2*_‸    | L _M
      L = 1; CLEAR; M = 2; X = (‸    | M
      L = 1; IF L > 0 ‸              | THEN
      L = 1 ‸                        | TO
      L = 1 TO* 10 ‸                 | BY
      L = 1; 1, ‸                    | ''
      L = 1; READ ‸                  | ''
      L = 1; (* ‸ *)                 | ''
      L = 1; R‸                      | INPUT IF READ RUN ORPROB CLEAR EXIT TIME START INITIAL_PROBS PRUNESTATES PRUNE POINTS AUTOFAST
      """)
  void completionOffersWhatCanStandThere(String text, String expected) {
    Marked marked = Marked.ofSure(text);

    assertThat(
            new Completion(marked.snapshot(), marked.offset())
                .proposals().stream().filter(it -> it.role() != Role.FUNCTION).map(Proposal::label))
        .containsExactlyInAnyOrder(expected.isEmpty() ? new String[0] : expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A = 1/4; (* a quarter *)¶1,2 = ‸a; A = 3; 2,3 = A; | A = 0.25\\n```\\n\\na quarter
      A = 1/4; 1,2 = A; A = 3; 2,3 = ‸A;                 | A = 3
      A = 1/4; ‸A = 2*A; 1,2 = A;                        | A = 0.5
      A = 1; IF A > 1 THEN A = 7; 1,2 = ‸A;              | A = 1\\n
      A = 1 TO 3; B = 2*A; 1,2 = ‸B;                     | B = 2\\*A
      1,2 = 1; ‸2,3 = 1; 2,4 = 1; RUN; 2,5 = 1;          | 1 transition in, and 2 out
      1,2 = ‸FAST 1;                                     | as a recovery
      """)
  void hoverGivesTheValueAtThatPlace(String text, String pattern) {
    Marked marked = Marked.ofSure(text);

    assertThat(
            new Hovers(marked.snapshot(), Status.without(Status.Stage.PENDING, "", List.of()))
                .at(marked.offset())
                .orElseThrow()
                .markdown())
        .containsPattern(pattern);
  }

  @Test
  void theOutlineHasAnEntryForEachRun() {
    List<Outline> outline =
        Outline.of(
            Marked.ofSure("INPUT A, B; 1,2 = 2*A; RUN; L = 1; 1,2 = L; RUN; ORPROB;").snapshot());

    assertThat(outline).extracting(Outline::name).containsExactly("Run 1", "Run 2", "ORPROB");
    assertThat(outline.get(0).children())
        .extracting(it -> it.name() + "|" + it.detail())
        .containsExactly("A|INPUT", "B|INPUT", "1, 2|2*A", "RUN|");
  }

  @Test
  void aHintFollowsItsStatementAndStaysInItsFile() throws Exception {
    Files.writeString(folder.resolve("arcs.mod"), "1,3 = 1;");
    String text = "READ arcs; 1,2 = 2*\n3; TIME = 1;";

    assertThat(settled(text, Choices.NONE).display().hints())
        .extracting(Hint::offset)
        .containsExactly(text.indexOf(" TIME"));
  }

  @Test
  void everyServiceAnswersInAnyUnfinishedText() {
    String whole =
        "INPUT _A; L = 1 TO* 9 BY 3; (* c *) IF L > 1 THEN 1,2 = <L, EXP(_A)>; {d} START = 1; READ x; RUN (2) f; 2,3 = FAST 1;";
    for (int at = 0; at < whole.length(); at++) {
      for (String rest : List.of("", whole.substring(at + 1))) {
        Marked marked = Marked.ofSure(whole.substring(0, at) + "‸" + rest);
        assertThat(EditingTest.askEverything(marked))
            .allMatch(span -> span.end() <= marked.snapshot().source().text().length());
        Layout.format(marked.snapshot())
            .ifPresent(
                edits ->
                    assertThat(marked.apply(edits))
                        .isEqualToIgnoringWhitespace(marked.snapshot().source().text()));
      }
    }
  }

  @Test
  void aNewFileHasNoMarksAndAPdfHasOne() throws Exception {
    assertThat(settled("\n", Choices.NONE).diagnostics()).isEmpty();
    assertThat(settled("%PDF-1.7\n4 0 obj; endobj;", Choices.NONE).diagnostics())
        .singleElement()
        .satisfies(it -> assertThat(it.message()).contains("a PDF"));
  }
}
