package org.relmodel.dsl.ide;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.completion.Signature;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.ide.edit.QuickFix;
import org.relmodel.dsl.ide.hover.Hovers;
import org.relmodel.dsl.ide.structure.Colour;
import org.relmodel.dsl.ide.structure.Fold;
import org.relmodel.dsl.ide.structure.Outline;
import org.relmodel.engine.model.Span;

class EditingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RATE = 1; A = RAET + raet;                     | RATE = 1; A = RATE + RATE;
          A = 1 (* one *)¶B = 2;                         | A = 1; (* one *)¶B = 2;
          (* wear *)¶L = 2*M;                            | M = 1;   (* give the real value *)¶(* wear *)¶L = 2*M;
          $ DEATIF N = 0;                                 | $ DEATHIF N = 0;
          $¶FOR I = 1, 2¶  IF N > I THEN¶    DEATHIF N = 0; (* c *)¶ENDFOR; | $¶FOR I = 1, 2¶  IF N > I THEN¶    DEATHIF N = 0; (* c *)¶  ENDIF;¶ENDFOR;
          SPACE = (N); START = (1); TRANTO N = 0 BY MU;  | MU = 1;   (* give the real value *)¶SPACE = (N); START = (1); TRANTO N = 0 BY MU;
          """)
  void theFirstQuickFixMendsTheMistake(String broken, String mended) {
    Marked marked = Marked.of(broken);

    assertThat(
            marked.apply(
                QuickFix.of(marked.snapshot(), marked.diagnostics().get(0)).get(0).edits()))
        .isEqualTo(Marked.expand(mended));
    assertThat(Marked.of(mended).diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Mu = 1; A = mu‸ + (MU; (* MU *)                         | J = 1; A = J + (J; (* MU *)
          $ FOR J = 1, 2 ENDFOR FOR I = 1, 2 DEATHIF N = ‸I; ENDFOR FOR I = 1, 2 ENDFOR | $ FOR J = 1, 2 ENDFOR FOR J = 1, 2 DEATHIF N = J; ENDFOR FOR I = 1, 2 ENDFOR
          """)
  void renamesEveryUseAndNoOther(String text, String renamed) throws Exception {
    Marked marked = Marked.of(text);

    assertThat(marked.apply(Navigation.rename(marked.snapshot(), marked.offset(), "J")))
        .isEqualTo(Marked.expand(renamed));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ‸A = 1;                    | by   | not a reserved word
          ‸A = 1;                    | B C  | a name is
          ‸A = 1; B = 2;             | b    | already uses
          ‸A = 1; B = EXP(A);        | EXP  | already uses
          $ FOR ‸I = 1, 2 ENDFOR     | K    | already uses
          ‸A = 1;                    | TIME | a meaning of its own
          ‸TIME = 1;                 | T    | a meaning of its own
          ‸A = 1; "B = 2*A;"         | C    | quoted SURE text
          A = ‸EXP(1);               | C    | no name
          """)
  void refusesARenameThatWouldChangeTheMeaning(String text, String name, String reason) {
    Marked marked = Marked.of(text);

    assertThatThrownBy(() -> Navigation.rename(marked.snapshot(), marked.offset(), name))
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      $¶IF N > 0 THEN¶TRANTO N-- BY 1;¶IF N > 1 TRANTO N = 0 BY 2;¶A = 1;      | ENDIF after line 3: TRANTO N-- BY 1;, ENDIF after line 4: IF N > 1 TRANTO N = 0 BY 2;
      $¶IF N > 0 THEN¶  ASSERT N > 0;¶  ASSERT N > 1;¶ASSERT N > 2;¶A = 1;     | ENDIF after line 4: ASSERT N > 1;, ENDIF after line 5: ASSERT N > 2;, ENDIF after line 3: ASSERT N > 0;
      $¶IF N > 0 THEN¶IF N > 1 THEN¶ASSERT N > 0;¶ASSERT N > 1;¶ENDIF;        | ENDIF after line 4: ASSERT N > 0;, ENDIF after line 6: ENDIF;
      STAGE s¶MODULES = 1;¶FAULT BY 1;¶TIME = 5;                               | ENDSTAGE after line 3: FAULT BY 1;, ENDSTAGE after line 4: TIME = 5;
      $¶IF N > 0¶  TRANTO N-- BY 1;¶ENDIF;                                     | THEN in line 2: IF N > 0, Remove the ENDIF in line 4, so that the IF guards one transition
      $¶IF N > 0 TRANTO N-- BY 1;¶IF N > 1 TRANTO N-- BY 1;¶ELSE¶ENDIF;        | THEN in line 3: IF N > 1, THEN in line 2: IF N > 0
      LINK a = 0; UNITTYPE t MEMORY m = 0; BEHAVIOR¶IF m = 0¶m = 1;¶ENDIF; ENDUNITTYPE; | THEN in line 2: IF m = 0
      """)
  void offersEachPlaceForAMissingKeywordByName(String broken, String titles) {
    Marked marked = Marked.of(broken);
    List<QuickFix> fixes =
        QuickFix.of(marked.snapshot(), marked.snapshot().parsed().syntax().diagnostics().get(0));

    assertThat(fixes.stream().map(it -> it.title().replace("Insert ", "")).collect(joining(", ")))
        .isEqualTo(titles);
    assertThat(fixes)
        .allSatisfy(
            it ->
                assertThat(
                        Marked.of(marked.apply(it.edits()))
                            .snapshot()
                            .parsed()
                            .syntax()
                            .diagnostics())
                    .isEmpty());
  }

  @Test
  void theEndOfALongRunOfRulesIsAmongThePlaces() {
    Marked marked =
        Marked.of(
            "$¶IF N > 0 THEN¶" + "TRANTO N-- BY 1;¶".repeat(40) + "IF N > 1 TRANTO N = 0 BY 2;");

    assertThat(QuickFix.of(marked.snapshot(), marked.diagnostics().get(0)))
        .extracting(QuickFix::title)
        .contains("Insert ENDIF after line 42: TRANTO N-- BY 1;");
  }

  @Test
  void outlinesFoldsAndColours() {
    Snapshot snapshot =
        Marked.of(
                "$¶(* two¶lines *)¶FOR I = 1, K¶IF N > I THEN¶DEATHIF V = EXP(I);¶ELSE¶TRANTO N = 0¶BY 1;¶ENDIF¶ENDFOR")
            .snapshot();

    assertThat(Outline.of(snapshot))
        .extracting(Outline::name)
        .containsExactly("K", "SPACE", "START", "V", "FOR I = 1, K");
    assertThat(Outline.of(snapshot).get(4).children().get(0).children())
        .extracting(Outline::name)
        .containsExactly("DEATHIF V = EXP(I)", "TRANTO N = 0");
    assertThat(Fold.of(snapshot))
        .extracting(it -> it.firstLine() + "-" + it.lastLine())
        .containsExactly("2-3", "4-10", "5-6", "7-9", "8-9");
    assertThat(
            Colour.of(snapshot).stream()
                .map(it -> snapshot.source().text(it.span()) + " " + it.role()))
        .contains(
            "K CONSTANT",
            "N STATE_VARIABLE",
            "V VARIABLE",
            "I LOOP_VARIABLE",
            "EXP FUNCTION",
            "BY KEYWORD");
  }

  /** A model is typed, or a character is taken out, and every service is asked at the cursor. */
  @Test
  void everyServiceAnswersInAnyUnfinishedText() {
    String whole =
        Marked.expand(
            "INPUT M; (* m *) R = (2 OF 1, M); \"L = 1;\" SPACE = (A: ARRAY[1..2] OF 0..3, B); START = (2 OF 0, 1);¶"
                + "FOR I = 1, 2 IF B > 0 THEN DEATHIF NOT A[I] < 2; ELSE TRANTO (0, 0, B) BY <1, SQRT(R[I])> ENDIF; TRANTO A[I] = 1 BY FAST L; ENDFOR;");
    for (int at = 0; at < whole.length(); at++) {
      for (String rest : List.of("", whole.substring(at + 1))) {
        Marked marked = Marked.of(whole.substring(0, at) + "‸" + rest);

        assertThat(askEverything(marked))
            .allMatch(span -> span.end() <= marked.snapshot().source().text().length());
      }
    }
  }

  static List<Span> askEverything(Marked marked) {
    Snapshot snapshot = marked.snapshot();
    List<Span> spans = new ArrayList<>(Navigation.occurrences(snapshot, marked.offset()));
    spans.add(new Completion(snapshot, marked.offset()).replaced());
    Hovers hovers = new Hovers(snapshot, Status.without(Status.Stage.PENDING, "", List.of()));
    for (Colour colour : Colour.of(snapshot)) {
      hovers.at(colour.span().offset()).ifPresent(text -> spans.add(text.span()));
    }
    Outline.of(snapshot).forEach(entry -> spans.add(entry.span()));
    Fold.of(snapshot).forEach(fold -> spans.add(snapshot.source().line(fold.lastLine())));
    Signature.at(snapshot, marked.offset())
        .ifPresent(signature -> assertThat(signature.active()).isNotNegative());
    for (Diagnostic diagnostic : marked.diagnostics()) {
      QuickFix.of(snapshot, diagnostic)
          .forEach(fix -> fix.edits().forEach(edit -> spans.add(edit.span())));
    }
    return spans;
  }
}
