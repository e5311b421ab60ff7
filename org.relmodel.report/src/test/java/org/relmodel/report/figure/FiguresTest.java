package org.relmodel.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Place;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.report.table.AnswerTable;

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
    assertThat(Decimals.certainOrLimit(new Probability(lower, lower, upper), 6)).isEqualTo(shown);
  }

  /** From an exact value to a wide interval, and often near a power of ten. */
  private static Probability randomInterval(Random random) {
    double digits =
        random.nextInt(4) == 0 ? 1 - Math.pow(10, -random.nextInt(12)) : random.nextDouble();
    double value = digits * Math.pow(10, -random.nextInt(random.nextInt(10) == 0 ? 320 : 12));
    double error = random.nextInt(10) == 0 ? 0 : Math.pow(10, 1 - 17 * random.nextDouble());
    return Probability.clamped(
        value,
        value * (1 - error * random.nextDouble()),
        value * (1 + error * random.nextDouble()));
  }

  private static void assertInOrder(
      Probability interval, String figure, String lower, String upper) {
    String row = String.join(" ", interval.toString(), figure, lower, upper);
    assertThat(new BigDecimal(lower)).as(row).isLessThanOrEqualTo(new BigDecimal(interval.lower()));
    assertThat(new BigDecimal(upper))
        .as(row)
        .isGreaterThanOrEqualTo(new BigDecimal(interval.upper()));
    if (!figure.startsWith("<")) {
      assertThat(new BigDecimal(figure.replace("~", "")))
          .as(row)
          .isBetween(new BigDecimal(lower), new BigDecimal(upper));
    }
  }

  @Test
  void noFigureLiesOutsideItsRoundedBounds() {
    Random random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      Probability interval = randomInterval(random);
      int digits = 1 + random.nextInt(15);
      for (Figures.Bounded shown :
          List.of(
              Figures.bounded(interval, digits, digits + random.nextInt(3)),
              Figures.sampledBounded(interval))) {
        assertInOrder(interval, shown.figure(), shown.lower(), shown.upper());
      }
    }
  }

  @Test
  void noTablePrintsAnAnswerOrACauseOutsideItsBounds() {
    Random random = new Random(2);
    for (int round = 0; round < 2000; round++) {
      Probability interval = randomInterval(random);
      Solution solution =
          new Solution(1, interval, List.of(interval, interval), Guarantee.BOUND, Method.WHITE, 0);
      Answer.Share cause =
          new Answer.Share(
              new Cause("lost", new Span(0, 0)),
              new Place("m.ast", false, new Span(0, 0), 1),
              interval,
              List.of());
      Answer answer =
          Answer.solved(
              Settings.NONE, solution, 1, List.of(cause, cause), Optional.empty(), Reduction.NONE);
      List<List<String>> rows =
          new AnswerTable(List.of(answer), Math.pow(10, -1 - random.nextInt(14)))
              .toString()
              .lines()
              .map(it -> Splitter.onPattern(" {3,}").splitToList(it))
              .toList();

      assertInOrder(interval, rows.get(1).get(1), rows.get(1).get(2), rows.get(1).get(3));
      assertInOrder(interval, rows.get(4).get(2), rows.get(4).get(4), rows.get(4).get(5));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.2345631e-9, 1.2345632e-9, 1.23456e-09 1.234560e-09 1.234564e-09",
    "2.4110001e-8, 2.4329999e-8, ~2.42e-08 2.411000e-08 2.433000e-08"
  })
  void onlyAFigureWithAllItsDigitsMovesAnEnd(double lower, double upper, String row) {
    assertThat(
            String.join(" ", Figures.bounded(new Probability(lower, lower, upper), 6, 7).cells()))
        .isEqualTo(row);
  }

  @Test
  void roundsBoundsOutward() {
    Probability narrow = new Probability(0.12345, 0.123449, 0.123451);

    assertThat(Decimals.lower(narrow, 3)).isEqualTo("1.23e-01");
    assertThat(Decimals.upper(narrow, 3)).isEqualTo("1.24e-01");
  }

  @ParameterizedTest
  @CsvSource({"0, 0%", "1e-9, <0.1%", "0.125, 25.0%", "0.49999, >99.9%", "0.5, 100.0%"})
  void neverRoundsAShareToAllOrNothing(double part, String shown) {
    assertThat(Figures.share(new Probability(part, part, part), new Probability(0.5, 0.5, 0.5)))
        .isEqualTo(shown);
  }
}
