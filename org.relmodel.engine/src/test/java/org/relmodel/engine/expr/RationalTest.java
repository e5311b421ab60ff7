package org.relmodel.engine.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RationalTest {
  @Test
  void agreesWithBigIntegersAcrossTheEdgeOfLong() {
    Random random = new Random(3);
    for (int trial = 0; trial < 2000; trial++) {
      long left = trial == 0 ? Long.MIN_VALUE : random.nextLong() >> random.nextInt(40);
      long right = random.nextLong() >> random.nextInt(64);
      BigDecimal x = BigDecimal.valueOf(left);
      BigDecimal y = BigDecimal.valueOf(right);
      Rational result =
          Rational.of(left)
              .multiply(Rational.of(right))
              .add(Rational.of(right))
              .subtract(Rational.of(left));

      assertThat(result.toBigDecimal(MathContext.UNLIMITED))
          .isEqualByComparingTo(x.multiply(y).add(y).subtract(x));
    }
  }

  @Test
  void aLongFractionKeepsThirtyOneDigitsAsADoubleDouble() {
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      BigDecimal exact =
          new BigDecimal(new BigInteger(200, random), random.nextInt(-200, 320))
              .multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1));

      BigDecimal found = Rational.of(exact).toDoubleDouble().bigDecimalValue();

      assertThat(found.subtract(exact).abs()).isLessThan(exact.abs().scaleByPowerOfTen(-31));
    }
  }

  @Test
  void ordersFractionsOfEitherSign() {
    Rational third = Rational.of(-3).reciprocal();

    assertThat(List.of(Rational.parse("-0.34"), third, Rational.parse("-0.33"), third.negate()))
        .isSorted();
    assertThat(third.multiply(Rational.of(-6)).toWhole()).hasValue(2);
  }

  @ParameterizedTest
  @CsvSource({"3., 3", ".5, 0.5", "1d-4, 1E-4", "3.6E3, 3600", "1E-9999, 0", "2.5e30, 2.5E30"})
  void readsAndWritesDecimals(String written, String shown) {
    assertThat(Rational.parse(written).toString()).isEqualTo(shown);
  }
}
