package org.relmodel.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.engine.solve.Probability;

class FiguresTest {
  @ParameterizedTest
  @CsvSource({
    "1.2345671e-9, 1.2345679e-9, 1.23457e-09",
    "1.2345649e-9, 1.2345651e-9, 1.2346e-09",
    "0.9999998, 1, 1.00000e+00",
    "1.4e-9, 1.6e-9, < 1.7e-09",
    "0, 0, 0",
    "1, 1, 1"
  })
  void showsOnlyDigitsThatBothEndsShare(double lower, double upper, String shown) {
    assertThat(Figures.certainOrLimit(new Probability(lower, lower, upper), 6)).isEqualTo(shown);
  }

  @Test
  void roundsBoundsOutward() {
    Probability narrow = new Probability(0.12345, 0.123449, 0.123451);

    assertThat(Figures.lower(narrow, 3)).isEqualTo("1.23e-01");
    assertThat(Figures.upper(narrow, 3)).isEqualTo("1.24e-01");
  }

  @ParameterizedTest
  @CsvSource({"0, 0%", "1e-9, <0.1%", "0.125, 25.0%", "0.49999, >99.9%", "0.5, 100.0%"})
  void neverRoundsAShareToAllOrNothing(double part, String shown) {
    assertThat(Figures.share(new Probability(part, part, part), new Probability(0.5, 0.5, 0.5)))
        .isEqualTo(shown);
  }
}
