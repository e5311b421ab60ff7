package org.relmodel.dsl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.generator.model.CompiledModel;

class SyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A = 1«»¶B = A;                             | MISSING_SEMICOLON | a ; is missing after 1
          $ TRANTO N = 0 BY 1«»                      | MISSING_SEMICOLON | a ; is missing
          $ IF N > 0 THEN TRANTO N = 0 BY 1«» ENDIF; | MISSING_SEMICOLON | a ; is missing
          A = 0«,»5; B = A;                          | SYNTAX | write 0.5
          $ TRANTO N = 0«,»5 BY 1;                   | SYNTAX | not a comma
          A = «(»1 + 2; B = A;                       | SYNTAX | never closed with )
          A = (1 + 2«]»;                             | SYNTAX | does not match
          A = 1 + 2«)»;                              | SYNTAX | closes nothing
          A = 1 + «;»                                | SYNTAX | a value is missing before ;
          A = 1; B = 2«A»;                           | SYNTAX | an operator is missing between 2 and A
          A = 2«^»3;                                 | SYNTAX | a power is written **
          A = «😀»;                                  | SYNTAX | U+1F600
          «A» 3; B = A;                              | SYNTAX | a definition is written A = value;
          «)» A = 1; B = A;                          | SYNTAX | cannot begin with )
          $ DEATHIF 0 < N «<» 2;                     | SYNTAX | cannot be chained
          $ IF N > 0«;» TRANTO N = 0 BY 1;           | SYNTAX | THEN or TRANTO is missing
          $ IF N > «THEN» TRANTO N = 0 BY 1; ENDIF;  | SYNTAX | a value is missing before THEN
          $ TRANTO N = 0«;»                          | SYNTAX | BY, with a rate, is missing
          $ TRANTO N = 0 BY «;»                      | SYNTAX | a rate is missing
          $ TRANTO «BY» 1;                           | SYNTAX | a destination
          $ TRANTO N «-» 1 BY 1;                     | SYNTAX | an = is missing
          $ TRANTO N = 0 BY <1, 1«;»                 | SYNTAX | the > that ends
          SPACE = (N: 3«)»; START = (0); DEATHIF N = 1; | SYNTAX | the .. of a range
          SPACE = (N: ARRAY «1»..2); START = (0, 0); | SYNTAX | a [ is missing
          SPACE = (N); START = «0»; TRANTO N = 1 BY 1; | SYNTAX | a ( is missing
          INPUT «;»                                  | SYNTAX | a name is missing
          $ FOR I = 1 «3» DEATHIF N = I; ENDFOR;     | SYNTAX | a comma is missing
          $ IF N > 0 THEN «(*» TRANTO N = 0 BY 1; ENDIF; | SYNTAX | comment is never closed
          A = 1; «"»LIST = 2;¶B = A;                 | SYNTAX | quoted text is never closed
          A = 1; «(*» one¶B = 2; (* two *)           | NESTED_COMMENT | is its *) missing
          $ «DEATIF» N = 1;                          | MISSPELT_KEYWORD | did you mean DEATHIF?
          $ IF N > 0 «TRANSTO» N = 0 BY 1;           | MISSPELT_KEYWORD | did you mean TRANTO?
          $ IF N > 0 «THNE» TRANTO N = 0 BY 1; ENDIF; | MISSPELT_KEYWORD | did you mean THEN?
          $ IF N > 0 THEN DEATHIF N = 1; «END IF»;   | MISSPELT_KEYWORD | did you mean ENDIF?
          $ FOR I = 1, 2 DEATHIF N = I; «ENDIF»;     | MISSPELT_KEYWORD | did you mean ENDFOR?
          «FAST» = 3; $ TRANTO N = 0 BY FAST;        | RESERVED_WORD | FAST is a reserved word
          SPACE = («OF»: 0..1); START = (0); DEATHIF OF = 1; | RESERVED_WORD | OF
          $ «IF» N > 0 THEN TRANTO N = 0 BY 1;       | UNCLOSED_BLOCK | this IF has no ENDIF
          $¶«FOR» I = 1, 2¶  DEATHIF N = I;¶FOR I = 1, 2¶  DEATHIF N = I;¶ENDFOR; | UNCLOSED_BLOCK | no ENDFOR
          $¶IF N > 0 THEN¶  «IF» N > 1 THEN¶    DEATHIF N = 2;¶ENDIF;¶A = 1; | UNCLOSED_BLOCK | no ENDIF
          $ FOR I = 1, 2 «IF» N > I THEN DEATHIF N = 2; ENDFOR; ENDIF; | UNCLOSED_BLOCK | before the ENDFOR
          $ TRANTO N = 0 BY 1; «ENDIF»;              | SYNTAX | this ENDIF has no IF
          $¶IF N > 0 THEN¶«IF» N > 1¶TRANTO N = 0 BY 1;¶ELSE¶TRANTO N = 1 BY 1;¶ENDIF;¶TRANTO N = 2 BY 1;¶ENDIF; | MISSING_THEN | needs THEN
          $ «IF» N > 0 TRANTO N = 0 BY 1; ENDIF;     | MISSING_THEN | needs THEN
          $¶«IF» N > 0¶  TRANTO N = 0 BY 1;¶  IF N > 1 TRANTO N = 1 BY 1;¶ENDIF; | MISSING_THEN | needs THEN
          $¶IF N > 0 THEN¶  «IF» N > 1¶    TRANTO N = 0 BY 1;¶  ENDIF;¶ENDIF; | MISSING_THEN | needs THEN
          $¶«IF» N > 0¶  IF N > 1 THEN¶    TRANTO N = 0 BY 1;¶  ENDIF;¶ENDIF; | MISSING_THEN | needs THEN
          $ IF N = 1 THEN DEATHIF N = 1; «ELSIF» N = 2 THEN DEATHIF N = 2; ENDIF | SYNTAX | write ELSE IF
          $ N = 1 «BY» 1; TRANTO N = 0 BY 1;         | SYNTAX | this BY has no TRANTO
          «//» start¶$                               | SYNTAX | a comment is written
          A = 10«–»4;                                | SYNTAX | a power of ten is written 1E-4
          $ «ENDFOR»;                                | SYNTAX | this ENDFOR has no FOR
          $ «IF» N > 1 TRANTO N = 0 BY 1; ELSE TRANTO N = 0 BY 2; ENDIF; | MISSING_THEN | needs THEN
          $ IF N > 1 TRANTO N = 0 BY 1; «ELSE» TRANTO N = 0 BY 2; | SYNTAX | this ELSE has no IF
          $ «IF» N > 0 IF N > 1 TRANTO N = 0 BY 1; ENDIF; | MISSING_THEN | needs THEN
          """)
  void oneMistakeGivesOneMessageAtItsPlace(String model, Code code, String message) {
    Models.assertOnly(Models.compile(model).diagnostics(), model, code, message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(* nothing but a comment *)",
        "A = 3.; B = .5; C = 1D-4; D = 1.e+2;; E = [1 + 2] * sqrt[4];",
        "$ IF N > 0 THEN TRANTO N = 0 BY <1, 1> ENDIF FOR I = 1, 2; DEATHIF N = I; ENDFOR",
        "$¶IF N > 0 THEN¶  IF N > 1 THEN¶DEATHIF N = 2;¶ENDIF;¶    ENDIF;",
        "TEN = 1; ENDIFS = 2; END = 3; STAGE = 4; IN = 5;\u001A"
      })
  void acceptsEverySpelling(String model) {
    assertThat(Models.compile(model).diagnostics()).isEmpty();
  }

  @Test
  void reportsIndependentMistakesTogether() {
    CompiledModel model =
        Models.compile("A = (1;¶B = 2¶$¶IF N > TRANTO N = 0 BY C;¶IF N > 0 THEN¶DEATHIF N;");

    assertThat(model.diagnostics())
        .extracting(it -> model.parsed().source().lineAt(it.span().offset()))
        .containsExactly(1, 2, 4, 4, 5, 6);
  }

  @ParameterizedTest
  @CsvSource({
    "A = ,(,1,),;",
    "A = ,-,1,'',;",
    "A = ,2**,1,'',;",
    "$,' IF N > 0 THEN ','',' ENDIF',''"
  })
  void refusesDeepNesting(String start, String open, String middle, String close, String end)
      throws Exception {
    String text = start + open.repeat(5000) + middle + close.repeat(5000) + end;
    FutureTask<List<Diagnostic>> task = new FutureTask<>(() -> Models.compile(text).diagnostics());
    new Thread(null, task, "default stack", 1 << 20).start();

    assertThat(task.get()).singleElement().asString().contains("nested more than 200");
  }

  /** Whatever is done to a model, the checker answers, and in the model's terms. */
  @Test
  void survivesRandomDamage() {
    List<String> words =
        List.of(
            """
            INPUT K ; L = ( 2 OF 1E-4 , 3 ) ; " X = 1; " SPACE = ( A : ARRAY [ 1 .. 2 ] OF 0 .. K , B ) ;
            START = ( 2 OF 0 , 1 ) ; S = A [ 1 ] + B ; FOR I = 1 , 2 DEATHIF NOT A [ I ] < 2 OR S = 9 ;
            IF B > 0 THEN TRANTO A [ I ] = 1 , B = 0 BY FAST - L [ I ] ** 2 * EXP ( X ) ; ELSE
            IF B = 0 TRANTO ( 0 , 0 , 1 ) BY < 1 , 2 , 1 / 2 > ENDIF ; ENDFOR ; (* end *)"""
                .split("\\s+"));
    Random random = new Random(1986);
    for (int trial = 0; trial < 3000; trial++) {
      List<String> damaged = new ArrayList<>(words);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(damaged.size());
        String other = words.get(random.nextInt(words.size()));
        switch (random.nextInt(4)) {
          case 0 -> damaged.remove(at);
          case 1 -> damaged.add(at, other);
          case 2 -> damaged.set(at, other);
          default -> damaged.subList(at + 1, damaged.size()).clear();
        }
        damaged.add("");
      }
      String text = String.join(" ", damaged);

      assertThat(checkWithoutThrowing(text))
          .as(text)
          .allMatch(it -> it.span().end() <= text.length() && !it.message().contains("null"));
    }
  }

  private static List<Diagnostic> checkWithoutThrowing(String text) {
    try {
      return Models.compile(text, "K=3").diagnostics();
    } catch (RuntimeException crash) {
      throw new AssertionError(text, crash);
    }
  }
}
