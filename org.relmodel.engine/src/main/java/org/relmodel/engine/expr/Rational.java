package org.relmodel.engine.expr;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalLong;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction, kept in a plain {@code long} while it is a whole number that fits one.
 *
 * <p>Three rules keep its size bounded. A magnitude past the largest {@code double} is an error.
 * One below 2^-8192 is zero. A fraction whose terms both outgrow 4096 bits is rounded to 1024.
 */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = new Rational(0, null, false);
  public static final Rational ONE = new Rational(1, null, false);

  public static final String OUT_OF_RANGE = "this number is out of range: numbers end at 1.8E308";

  private static final int EXACT_BITS = 4096;
  private static final int ROUNDED_BITS = 1024;
  private static final int UNDERFLOW_BITS = 8192;
  private static final int UNDERFLOW_DIGITS = 2500;
  private static final int OVERFLOW_DIGITS = 310;
  private static final int MAX_DIGITS = 5000;

  /**
   * The relative difference below which a rounded value counts as equal to another. LN(8)/LN(2)
   * misses 3 because irrational functions are rounded, but by far less than this.
   */
  private static final BigFraction EQUALITY_TOLERANCE =
      BigFraction.of(BigInteger.ONE, BigInteger.TEN.pow(40));

  private static final BigDecimal LONG_MAX = BigDecimal.valueOf(Long.MAX_VALUE);
  private static final MathContext DISPLAY_PRECISION = new MathContext(17);

  /** More bits than a double-double has. */
  private static final int QUOTIENT_BITS = 120;

  /** Within 2 to this power, either way, neither half of a double-double leaves the range. */
  private static final int MAX_PLAIN_EXPONENT = 800;

  private final long whole;
  private final @Nullable BigFraction fraction;

  /** Whether an irrational function contributed to the value. */
  private final boolean isRounded;

  private Rational(long whole, @Nullable BigFraction fraction, boolean isRounded) {
    this.isRounded = isRounded;
    this.whole = whole;
    this.fraction = fraction;
  }

  public static Rational of(long value) {
    return new Rational(value, null, false);
  }

  /** A condition's value: 1 if it holds, else 0. */
  public static Rational of(boolean holds) {
    return holds ? ONE : ZERO;
  }

  public static Rational of(BigDecimal value) {
    long magnitude = (long) value.precision() - value.scale();
    if (value.signum() == 0 || magnitude < -UNDERFLOW_DIGITS) {
      return ZERO;
    }
    if (magnitude > OVERFLOW_DIGITS) {
      throw overflow();
    }
    return value.scale() <= 0
        ? of(BigFraction.of(value.toBigInteger()))
        : of(BigFraction.of(value.unscaledValue(), BigInteger.TEN.pow(value.scale())));
  }

  private static Rational of(BigFraction value) {
    BigInteger numerator = value.getNumerator();
    BigInteger denominator = value.getDenominator();
    int magnitude = numerator.bitLength() - denominator.bitLength();
    if (numerator.bitLength() < Long.SIZE - 1 && denominator.abs().equals(BigInteger.ONE)) {
      return of(numerator.longValue() * denominator.signum());
    }
    if (magnitude >= Double.MAX_EXPONENT && Double.isInfinite(value.doubleValue())) {
      throw overflow();
    }
    if (magnitude < -UNDERFLOW_BITS) {
      return ZERO;
    }
    int shorter = Math.min(numerator.bitLength(), denominator.bitLength());
    int surplus = shorter > EXACT_BITS ? shorter - ROUNDED_BITS : 0;
    return surplus == 0
        ? new Rational(0, value, false)
        : of(BigFraction.of(numerator.shiftRight(surplus), denominator.shiftRight(surplus)));
  }

  /**
   * Reads a decimal number such as {@code -3.}, {@code .5}, {@code 1E-4} or {@code 1D-4}.
   *
   * @throws NumberFormatException if the text is not such a number
   */
  public static Rational parse(String text) {
    if (text.length() > MAX_DIGITS) {
      throw new EvaluationException(
          String.format(Locale.ROOT, "a number has at most %,d digits", MAX_DIGITS));
    }
    BigDecimal value = new BigDecimal(text.replace('D', 'E').replace('d', 'E'));
    try {
      return of(value);
    } catch (EvaluationException tooLarge) {
      throw new EvaluationException(OUT_OF_RANGE);
    }
  }

  /** The result of an irrational function. */
  static Rational rounded(BigDecimal value) {
    return of(value).roundedIf(true);
  }

  private Rational roundedIf(boolean rounded) {
    return rounded && fraction != null ? new Rational(0, fraction, true) : this;
  }

  public static EvaluationException overflow() {
    return new EvaluationException("the value is too large: numbers end at 1.8E308");
  }

  public Rational add(Rational other) {
    long sum = whole + other.whole;
    boolean overflows = ((whole ^ sum) & (other.whole ^ sum)) < 0;
    return bothLong(other) && !overflows
        ? of(sum)
        : of(toFraction().add(other.toFraction())).roundedIf(isRounded || other.isRounded);
  }

  public Rational subtract(Rational other) {
    return add(other.negate());
  }

  public Rational negate() {
    return fraction == null && whole != Long.MIN_VALUE
        ? of(-whole)
        : of(toFraction().negate()).roundedIf(isRounded);
  }

  public Rational multiply(Rational other) {
    long product = whole * other.whole;
    boolean overflows = Math.multiplyHigh(whole, other.whole) != product >> (Long.SIZE - 1);
    return bothLong(other) && !overflows
        ? of(product)
        : of(toFraction().multiply(other.toFraction())).roundedIf(isRounded || other.isRounded);
  }

  public Rational reciprocal() {
    if (signum() == 0) {
      throw new EvaluationException("division by zero");
    }
    return of(toFraction().reciprocal()).roundedIf(isRounded);
  }

  public Rational divide(Rational other) {
    return multiply(other.reciprocal());
  }

  public int signum() {
    return fraction == null ? Long.signum(whole) : fraction.signum();
  }

  /** This as an integer, if it is whole. One past 64 bits gives the nearest {@code long}. */
  public OptionalLong toWhole() {
    if (fraction == null) {
      return OptionalLong.of(whole);
    }
    BigDecimal value = toBigDecimal(new MathContext(OVERFLOW_DIGITS + 50));
    BigDecimal nearest = value.setScale(0, RoundingMode.HALF_EVEN);
    return order(of(nearest)) == 0
        ? OptionalLong.of(nearest.min(LONG_MAX).max(LONG_MAX.negate()).longValueExact())
        : OptionalLong.empty();
  }

  /** Whether this is a {@code long} with no rounding at all. */
  public boolean isLong() {
    return fraction == null;
  }

  public BigInteger denominator() {
    return toFraction().getDenominator().abs();
  }

  /** The nearest {@code double}. */
  public double doubleValue() {
    return fraction == null ? (double) whole : fraction.doubleValue();
  }

  /** The nearest double-double: about 32 digits. */
  public DD toDoubleDouble() {
    if (fraction == null) {
      return DD.of(whole);
    }
    BigInteger numerator = fraction.getNumerator();
    BigInteger denominator = fraction.getDenominator();
    if (Math.max(numerator.bitLength(), denominator.bitLength()) < Long.SIZE) {
      return DD.of(numerator.longValue()).divide(DD.of(denominator.longValue()));
    }
    int exponent = numerator.bitLength() - denominator.bitLength();
    if (Math.abs(exponent) < MAX_PLAIN_EXPONENT) {
      // A quotient of whole numbers spares the greatest common divisors of fractions.
      int shift = QUOTIENT_BITS - exponent;
      BigInteger quotient =
          numerator
              .shiftLeft(Math.max(0, shift))
              .divide(denominator.shiftLeft(Math.max(0, -shift)));
      double high = quotient.doubleValue();
      double low = quotient.subtract(new BigDecimal(high).toBigInteger()).doubleValue();
      return DD.ofSum(high, low).scalb(-shift);
    }
    double head = fraction.doubleValue();
    return DD.ofSum(head, fraction.subtract(BigFraction.from(head)).doubleValue());
  }

  public BigDecimal toBigDecimal(MathContext digits) {
    BigFraction value = toFraction();
    BigDecimal numerator = new BigDecimal(value.getNumerator());
    BigDecimal denominator = new BigDecimal(value.getDenominator());
    // Java pads an exact quotient to all the digits, and then strips its zeros one at a time. If
    // the
    // quotient ends at all, it does so within as many places as the denominator has bits.
    int places = value.getDenominator().bitLength();
    int enough = numerator.precision() + places;
    if (enough < digits.getPrecision()) {
      BigDecimal quotient = numerator.divide(denominator, new MathContext(enough));
      if (quotient.multiply(denominator).compareTo(numerator) == 0) {
        return quotient;
      }
    }
    return numerator.divide(denominator, digits);
  }

  private boolean bothLong(Rational other) {
    return fraction == null && other.fraction == null;
  }

  private BigFraction toFraction() {
    return fraction == null ? BigFraction.of(whole) : fraction;
  }

  /** As {@link #compareTo}, except that a rounded value equals whatever it matches to 40 digits. */
  int order(Rational other) {
    if (isRounded || other.isRounded) {
      BigFraction gap = toFraction().subtract(other.toFraction()).abs();
      if (gap.subtract(toFraction().abs().multiply(EQUALITY_TOLERANCE)).signum() < 0) {
        return 0;
      }
    }
    return compareTo(other);
  }

  @Override
  public int compareTo(Rational other) {
    return bothLong(other)
        ? Long.compare(whole, other.whole)
        : toFraction().subtract(other.toFraction()).signum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(doubleValue());
  }

  /** A decimal of at most 17 digits, spelt as a model would: {@code 0.25}, {@code 1E-5}. */
  @Override
  public String toString() {
    if (fraction == null) {
      return Long.toString(whole);
    }
    BigDecimal value = toBigDecimal(DISPLAY_PRECISION).stripTrailingZeros();
    int exponent = value.precision() - value.scale() - 1;
    return exponent >= -3 && exponent < DISPLAY_PRECISION.getPrecision()
        ? value.toPlainString()
        : value.scaleByPowerOfTen(-exponent).toPlainString() + "E" + exponent;
  }
}
