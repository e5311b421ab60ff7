package org.relmodel.engine.expr;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/**
 * The exponential and the square root in integer arithmetic. A rate may need one in every state of
 * a large model, and the decimal routines of the libraries are many times slower.
 */
final class FixedPoint {
  /** The argument of the exponential is halved until it is below 2 to the minus this. */
  private static final int REDUCTION = 10;

  private static final int GUARD_BITS = 64;

  private FixedPoint() {}

  /**
   * Taylor's series at x/2^k, squared k times. Each squaring doubles the relative error, so k more
   * bits are kept, and the result is within 2^-50 of a unit in its last digit before it is rounded.
   */
  static BigDecimal exp(BigDecimal x, MathContext digits) {
    int halvings = REDUCTION + x.toBigInteger().abs().bitLength();
    int bits = digits.getPrecision() * 10 / 3 + halvings + GUARD_BITS;
    BigInteger one = BigInteger.ONE.shiftLeft(bits);
    BigInteger reduced = x.abs().multiply(new BigDecimal(one.shiftRight(halvings))).toBigInteger();
    BigInteger sum = one;
    BigInteger term = reduced;
    for (int order = 2; term.signum() > 0; order++) {
      sum = sum.add(term);
      term = term.multiply(reduced).shiftRight(bits).divide(BigInteger.valueOf(order));
    }
    for (int done = 0; done < halvings; done++) {
      sum = sum.multiply(sum).shiftRight(bits);
    }
    return x.signum() < 0
        ? new BigDecimal(one).divide(new BigDecimal(sum), digits)
        : new BigDecimal(sum).divide(new BigDecimal(one), digits);
  }

  /** The root of a number that is not negative, correctly rounded to the nearest. */
  static BigDecimal sqrt(BigDecimal x, MathContext digits) {
    // Cutting the root off after more digits than are kept cannot change how it rounds half up.
    int scale = digits.getPrecision() + 2 - Math.floorDiv(x.precision() - x.scale(), 2);
    return new BigDecimal(root(x.scaleByPowerOfTen(2 * scale).toBigInteger()), scale).round(digits);
  }

  /** The whole part of the root, by Newton's method from above. */
  private static BigInteger root(BigInteger square) {
    if (square.signum() == 0) {
      return square;
    }
    int half = Math.max(0, square.bitLength() - 100) / 2;
    long leading = (long) Math.sqrt(square.shiftRight(2 * half).doubleValue());
    BigInteger root = BigInteger.valueOf(leading + 2).shiftLeft(half);
    while (true) {
      BigInteger next = root.add(square.divide(root)).shiftRight(1);
      if (next.compareTo(root) >= 0) {
        return root;
      }
      root = next;
    }
  }
}
