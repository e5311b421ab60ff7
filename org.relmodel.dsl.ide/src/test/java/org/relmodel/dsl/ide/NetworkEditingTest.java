package org.relmodel.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.completion.Proposal;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.ide.hover.Hovers;

class NetworkEditingTest {
  private static final String TYPE =
      "LINK a = 0; UNITTYPE t INPUTS x; OUTPUTS y; MEMORY m = 0; FAULT f OCCURS GAMMA(2, 3); ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ENDUNITTYPE; UNIT u: ‸                      | t
          ENDUNITTYPE; UNIT u: t (x = a, ‸            | y m
          ENDUNITTYPE; UNIT u: t (x = ‸               | a
          ENDUNITTYPE; UNIT u: t (x = a ‸             | PASSIVE
          ENDUNITTYPE; UNIT u: t; DEATHIF u.‸         | m f
          ENDUNITTYPE; UNIT u: t; AT 1 SET u.‸        | f
          FAULT g LASTS 1 ‸                           | OCCURS COPIES INITIALLY
          BEHAVIOR ‸                                  | IF FOR STOP RECORD ENDUNITTYPE y m
          """)
  void proposesWhatCanStand(String rest, String labels) {
    Marked marked = Marked.of(TYPE + rest);
    assertThat(new Completion(marked.snapshot(), marked.offset()).proposals())
        .extracting(Proposal::label)
        .containsExactly(labels.split(" "));
  }

  @Test
  void proposesLawsWhereADelayBegins() {
    for (String text : List.of(TYPE + "FAULT g OCCURS ‸", "$ TRANTO N = 1 AFTER ‸")) {
      Marked marked = Marked.of(text);
      assertThat(new Completion(marked.snapshot(), marked.offset()).proposals())
          .extracting(Proposal::label)
          .contains("PASCAL", "LOGNORMAL");
    }
  }

  @Test
  void aLawShowsItsFormulaAndItsMean() {
    Marked marked = Marked.of(TYPE.replace("GAMMA", "GA‸MMA") + "ENDUNITTYPE;");
    assertThat(
            new Hovers(marked.snapshot(), Status.without(Status.Stage.PENDING, "", List.of()))
                .at(marked.offset())
                .orElseThrow()
                .markdown())
        .contains("EXP(-rate*t)", "order/rate", "**1.5**");
  }

  @Test
  void aPortIsRenamedInItsBindingsToo() throws Exception {
    Marked marked = Marked.of("LINK x = 0; UNITTYPE t INPUTS ‸x; ENDUNITTYPE; UNIT u: t (x = x);");
    assertThat(marked.apply(Navigation.rename(marked.snapshot(), marked.offset(), "z")))
        .isEqualTo("LINK x = 0; UNITTYPE t INPUTS z; ENDUNITTYPE; UNIT u: t (z = x);");
  }
}
