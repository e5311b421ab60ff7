package org.relmodel.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.completion.Proposal;
import org.relmodel.dsl.ide.completion.Signature;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.ide.edit.QuickFix;
import org.relmodel.dsl.ide.hover.Hovers;
import org.relmodel.dsl.ide.structure.Colour;
import org.relmodel.dsl.ide.structure.Fold;
import org.relmodel.dsl.ide.structure.Outline;

class StageEditingTest {
  private static final String MODEL =
      """
      FAULTTYPE hard DETECT = 30; ERROR = 10; PROPAGATE = 40; COVERAGE = 0.9; ENDFAULTTYPE;
      STAGE cpu
         MODULES = 2;
         FAULT hard BY 1E-3;
      ENDSTAGE;
      STAGE fan FAULT BY 1E-2; ENDSTAGE;
      CRITICAL cpu;
      DEATHIF FAILED(cpu) AND FAILED(fan);
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STAGE a ‸                                 | MODULES NEED IN_USE PAIRS_AFTER FAULT ENDSTAGE
          STAGE a NEED = 1; MO‸ IN_USE = 1; ENDSTAGE | MODULES PAIRS_AFTER FAULT ENDSTAGE
          STAGE a: ‸                                | HYBRID STANDBY HYBRID_SIMPLEX TMR SIMPLEX
          STAGE a: TMR RATE = 1; ‸                  | STUCK_AT_ZERO SECTIONS COPIES VOTER ENDSTAGE
          DUALMODE g STAGE a: STANDBY ENDSTAGE; ‸   | REASSIGN SWITCH_RATE SWITCH_COVERAGE FATAL_RATE STAGE ENDDUALMODE
          DUALMODE g REASSIGN = ‸                   | TRUE FALSE
          DETECTION c DETECTOR d CONTAIN = ‸        | FLAT DECAY PULSES
          DETECTION c DETECTOR d ENDDETECTOR; ENDDETECTION; X = COVERED(c, 1, ‸ | d
          STAGE ‸                                   | ''
          FAULTTYPE b DETECT = 1; ERROR = 1; PROPAGATE = 1; TO_BENIGN = 1; ‸ | COVERAGE TO_ACTIVE REMOVE_ACTIVE REMOVE_BENIGN ENDFAULTTYPE
          FAULTTYPE b DETECT = ‸                    | UNIFORM
          FAULTTYPE b COVERAGE = ‸                  | ''
          STAGE a FAULT ‸                           | hard BY
          STAGE a FAULT hard ‸                      | BY
          L = 1; STAGE a FAULT hard BY ‸            | L WEIBULL
          CRITICAL cpu[1], ‸                        | cpu fan
          L = 1; CRITICAL cpu[‸                     | L COUNT ANY ALL TRUE FALSE
          DEATHIF ‸                                 | FAILED COUNT ANY ALL TRUE FALSE NOT
          DEATHIF COUNT(FAILED(‸                    | cpu fan
          DEATHIF FAILED(cpu) ‸                     | AND OR XOR
          ‸                                         | DEATHIF IF FOR CRITICAL INPUT SPACE FUNCTION STAGE FAULTTYPE DUALMODE DETECTION
          """)
  void offersWhatIsLegalAndNothingElse(String text, String expected) {
    Marked marked = Marked.of(MODEL + text);

    assertThat(
            new Completion(marked.snapshot(), marked.offset())
                .proposals().stream()
                    .filter(
                        it ->
                            it.role() != Role.SNIPPET
                                && !it.detail().matches(".*\\((x|n, k|array|number, ...)\\)"))
                    .map(Proposal::label))
        .containsExactlyInAnyOrder(expected.isEmpty() ? new String[0] : expected.split(" "));
  }

  @Test
  void aPropertyComesWithItsMeaningAndDefault() {
    Marked marked = Marked.of("STAGE a ‸");

    Proposal first = new Completion(marked.snapshot(), marked.offset()).proposals().get(0);

    assertThat(first.plainText()).isEqualTo("MODULES = ");
    assertThat(first.detail()).isEqualTo("default: 1");
    assertThat(first.documentation()).contains("How many like modules", "CARE III called it N");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hard BY | Coverage 0.975: on its own it fails the system with probability 0.025. Mean handling time 0.03125.
          fan)    | On its own it fails by time 10 with probability **9.516e-02**. Exhaustion 9.516e-02.
          MODULES | Default: 1
          FAULT h | a share of 9
          FAILED  | lost more modules than it can spare
          """)
  void hoversTellWhatWasSolved(String place, String told) throws Exception {
    Hovers hovers = new Hovers(Marked.of(MODEL).snapshot(), Marked.solved(MODEL));

    assertThat(hovers.at(MODEL.indexOf(place)).orElseThrow().markdown()).contains(told);
  }

  @Test
  void aDeathTellsItsOwnBoundsWhereRecoveriesAreMeasured() throws Exception {
    String model =
        "\"L = 1E-3 TO 1 BY 1;\" SPACE = (N); START = (0); DEATHIF N = 2; TRANTO N++ BY L; IF N = 1 TRANTO N = 0 BY <1E-3, 0>;";
    Status status = Marked.solved(model);

    assertThat(
            new Hovers(Marked.of(model).snapshot(), status)
                .at(model.indexOf("DEATHIF"))
                .orElseThrow()
                .markdown())
        .containsPattern("It lies between 9\\.99\\d+e-09 and 9\\.99\\d+e-09")
        .contains("L = 0.001", "by white");
    assertThat(status.diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TIEM = 5; SPACE = (N); START = (0); DEATHIF N = 1; TRANTO N++ BY 1; | DEFAULT_TIME
          SPACE = (N); START = (0); TRANTO N = 1 - N BY 1;                    | CANNOT_FAIL
          STAGE a FAULT BY 1; ENDSTAGE; GONE = FAILED(a);                     | UNUSED_CONDITION
          """)
  void aDoubtIsMarkedBesideTheLiveAnswer(String model, Code code) throws Exception {
    assertThat(Marked.solved(model).diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(code);
  }

  @Test
  void aDetectorTellsWhatItAdds() {
    Marked marked =
        Marked.of(
            "DETECTION c DETECTOR a DETECT = IMPULSE(0.5); ENDDETECTOR DETECTOR ‸b DETECT = FLAT(0.8, 1); ENDDETECTOR ENDDETECTION");

    assertThat(
            new Hovers(marked.snapshot(), Status.without(Status.Stage.PENDING, "", List.of()))
                .at(marked.offset())
                .orElseThrow()
                .markdown())
        .contains("With 1 spare checked, it adds **0.4** to a coverage of 0.9.");
  }

  @Test
  void theAnswerIsSplitByKind() throws Exception {
    Status status = Marked.solved(MODEL);

    assertThat(status.display().hints())
        .extracting(it -> it.text().replaceFirst("\\d.*", ""))
        .containsExactly("single fault: ", "critical pair in cpu: ", "");
    assertThat(ResultRow.of(status.answer().stream().toList()).get(0).parts())
        .extracting(ResultRow::label)
        .containsExactly("Exhaustion", "Single fault", "Critical pair");
  }

  @Test
  void stagesThatAreTooLargeGetTheDecomposition() throws Exception {
    assertThat(Marked.solved(Files.readString(Path.of("../examples/multiprocessor.rel"))).summary())
        .endsWith("(estimate, by CARE III's method)");
  }

  @Test
  void outlinesFoldsAndRenames() throws Exception {
    Marked marked = Marked.of(MODEL.replace("STAGE cpu", "STAGE ‸cpu"));

    List<Outline> outline = Outline.of(marked.snapshot());

    assertThat(outline)
        .extracting(Outline::name)
        .containsExactly(
            "hard", "cpu", "fan", "CRITICAL cpu", "DEATHIF FAILED(cpu) AND FAILED(fan)");
    assertThat(outline.get(1).children())
        .extracting(Outline::name)
        .containsExactly("MODULES", "FAULT hard BY 1E-3");
    assertThat(Fold.of(marked.snapshot())).containsExactly(new Fold(2, 4, false));
    assertThat(marked.apply(Navigation.rename(marked.snapshot(), marked.offset(), "core")))
        .isEqualTo(MODEL.replace("cpu", "core"));
    assertThatThrownBy(() -> Navigation.rename(marked.snapshot(), MODEL.indexOf("MODULES"), "N"))
        .hasMessageContaining("is fixed");
  }

  /** Every service, at every stage of typing a model. */
  @Test
  void nothingBreaksOnAnUnfinishedModel() {
    String text =
        MODEL
            + """
        DETECTION c DETECTOR d DETECT = FLAT(1, 2); ENDDETECTOR; ENDDETECTION;
        DUALMODE g REASSIGN = TRUE; STAGE s: STANDBY RATE = COVERED(c, 1, d); ENDSTAGE; ENDDUALMODE;
        """;
    for (int length = 0; length <= text.length(); length++) {
      Snapshot snapshot = Marked.of(text.substring(0, length)).snapshot();
      int end = length;

      assertThatCode(
              () -> {
                new Completion(snapshot, end).proposals();
                new Hovers(snapshot, Status.without(Status.Stage.ERRORS, "none", List.of()))
                    .at(end);
                Signature.at(snapshot, end);
                Outline.of(snapshot);
                Colour.of(snapshot);
                Fold.of(snapshot);
                Lens.anchor(snapshot);
                new Marked(snapshot, end).diagnostics().forEach(it -> QuickFix.of(snapshot, it));
              })
          .as(snapshot.source().text())
          .doesNotThrowAnyException();
    }
  }
}
