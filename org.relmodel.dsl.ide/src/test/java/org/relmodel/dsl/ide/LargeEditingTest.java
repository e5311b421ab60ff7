package org.relmodel.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.relmodel.dsl.ide.hover.Hovers;

class LargeEditingTest {
  private static final String BANK =
      """
      SPACE = (DOWN: ARRAY[1..%s] OF BOOLEAN); START = (SIZE(DOWN) OF FALSE);
      DEATHIF ALL(DOWN);
      FOR I = 1, SIZE(DOWN)
         IF NOT DOWN[I] TRANTO DOWN[I] = TRUE BY %s + 0*COUNT(DOWN);
      ENDFOR;
      """;

  @Test
  void hoversSpeakOfTheModelAsItIsWritten() throws Exception {
    String text = BANK.formatted(40, "0.3");
    Hovers hovers = new Hovers(Marked.of(text).snapshot(), Marked.solved(text));

    // (1 - exp(-3))**40
    assertThat(hovers.at(text.indexOf("DEATHIF")).orElseThrow().markdown())
        .contains("**1.297e-01**");
    assertThat(hovers.at(0).orElseThrow().markdown())
        .contains("40 members of DOWN are interchangeable");
  }

  @Test
  void aNoteNamesTheLineThatPreventsSymmetry() throws Exception {
    String text = BANK.formatted(15, "0.3*I");

    assertThat(Marked.solved(text).diagnostics())
        .filteredOn(it -> it.message().contains("members of DOWN apart"))
        .extracting(it -> it.span().offset())
        .containsExactly(text.indexOf("TRANTO"));
  }
}
