package org.relmodel.dsl.format;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;

class FormatterTest {
  private static final String TIDY =
      """
      (* A heading,
           of two lines. *)
      INPUT K, M;
      L = -1E-4*(K + 1)/2**-M;   (* per hour *)
      R = (2 OF 3., .5);         (* two *) (* comments *)
      "LIST  =  2;"

      SPACE = (A: ARRAY[1..K] OF 3. ..5,
               b);
      START = (K OF 3, 0);
      FOR I = 1, K
         (* each unit *)
         IF NOT (A[I] > 0 OR b <> 1) THEN
            TRANTO A[I] = A[I] - 1, b = (* reset *) 0
               BY FAST EXP(-L);
         ELSE
            IF b = 0 TRANTO (K OF 3, 1) BY <L, R[1], 1 - L>
            (* nothing more *)
         ENDIF;
      ENDFOR;
      """;

  private static String format(String text) {
    return Formatter.format(Models.parse(text)).orElseThrow();
  }

  private static List<String> words(String text) {
    return Lexeme.of(text).stream()
        .map(it -> TokenKind.KEYWORDS.contains(it.kind()) ? it.kind().name() : it.text())
        .toList();
  }

  @Test
  void laysOutEveryConstruct() {
    String untidy =
        TIDY.replace("\n   ", "\n\t")
            .replaceAll("(?<! ) = ", "=")
            .replace("ENDIF", "endif")
            .replace("\n\n", "\n\n\n")
            .replace("\n\t  of", "\n     of")
            .replace("0);\nFOR", "0) ; FOR");

    assertThat(format(untidy)).isEqualTo(TIDY);
  }

  @Test
  void keepsEveryWordAndIsIdempotentUnderAnySpacing() {
    List<String> gaps =
        List.of(
            " ", " ", " ", "\t  ", "\n", "\n\n\n", " (* c *) ", "\n(* d\n e *)\n", " (* f\n *) ");
    Random random = new Random(4);
    for (int trial = 0; trial < 300; trial++) {
      String text =
          words(TIDY).stream()
              .map(word -> word + gaps.get(random.nextInt(gaps.size())))
              .collect(joining());
      String once = format(text);

      assertThat(words(once)).isEqualTo(words(text));
      assertThat(format(once)).isEqualTo(once);
    }
  }

  @Test
  void keepsTheLineBreaksAndTheMark() {
    assertThat(format("\uFEFFA=1;\r\nB=2;")).isEqualTo("\uFEFFA = 1;\r\nB = 2;\r\n");
  }

  @Test
  void leavesABrokenTextAlone() {
    assertThat(Formatter.format(Models.parse("A = (1;"))).isEmpty();
  }
}
