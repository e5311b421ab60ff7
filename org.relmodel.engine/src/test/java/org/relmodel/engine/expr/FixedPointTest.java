package org.relmodel.engine.expr;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FixedPointTest {
  private final Random random = new Random(1);

  private BigDecimal draw(int leastExponent, int greatestExponent) {
    BigDecimal digits = new BigDecimal(new BigInteger(random.nextInt(1, 400), random));
    return digits.scaleByPowerOfTen(
        random.nextInt(leastExponent, greatestExponent) - digits.precision());
  }

  @Test
  void theExponentialIsThatOfTheLibraryWithMoreDigits() {
    for (int trial = 0; trial < 300; trial++) {
      BigDecimal x = random.nextBoolean() ? draw(-30, 4) : draw(-3, 4).negate();
      MathContext digits = new MathContext(random.nextInt(50, 120));

      assertThat(FixedPoint.exp(x, digits))
          .isEqualByComparingTo(BigDecimalMath.exp(x, new MathContext(160)).round(digits));
    }
  }

  @Test
  void theRootIsThatOfJava() {
    for (int trial = 0; trial < 1000; trial++) {
      BigDecimal x = random.nextBoolean() ? draw(-300, 300) : draw(-20, 20).pow(2);
      MathContext digits = new MathContext(random.nextInt(50, 120));

      assertThat(FixedPoint.sqrt(x, digits)).isEqualByComparingTo(x.sqrt(digits));
    }
  }
}
