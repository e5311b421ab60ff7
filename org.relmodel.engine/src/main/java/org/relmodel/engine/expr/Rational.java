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
  private static final int VANISHING_BITS = 8192;
  private static final int VANISHING_DIGITS = 2500;
  private static final int OVERFLOW_DIGITS = 310;
  private static final int MAX_DIGITS = 5000;

  /** Irrational functions are rounded, so LN(8)/LN(2) misses 3, but by far less than this part. */
  private static final BigFraction INDISTINCT =
      BigFraction.of(BigInteger.ONE, BigInteger.TEN.pow(40));

  private static final BigDecimal LONG_MAX = BigDecimal.valueOf(Long.MAX_VALUE);
  private static final MathContext SHOWN = new MathContext(17);

  private final long whole;
  private final @Nullable BigFraction fraction;

  /** Whether an irrational function had a part in it. */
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
    if (value.signum() == 0 || magnitude < -VANISHING_DIGITS) {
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
    BigInteger top = value.getNumerator();
    BigInteger bottom = value.getDenominator();
    int magnitude = top.bitLength() - bottom.bitLength();
    if (top.bitLength() < Long.SIZE - 1 && bottom.abs().equals(BigInteger.ONE)) {
      return of(top.longValue() * bottom.signum());
    }
    if (magnitude >= Double.MAX_EXPONENT && Double.isInfinite(value.doubleValue())) {
      throw overflow();
    }
    if (magnitude < -VANISHING_BITS) {
      return ZERO;
    }
    int shorter = Math.min(top.bitLength(), bottom.bitLength());
    int surplus = shorter > EXACT_BITS ? shorter - ROUNDED_BITS : 0;
    return surplus == 0
        ? new Rational(0, value, false)
        : of(BigFraction.of(top.shiftRight(surplus), bottom.shiftRight(surplus)));
  }

  /**
   * Reads a decimal number such as {@code -3.}, {@code .5}, {@code 1E-4} or {@code 1D-4}.
   *
   * @throws NumberFormatException if the text is none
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
    boolean wrapped = ((whole ^ sum) & (other.whole ^ sum)) < 0;
    return bothSmall(other) && !wrapped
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
    boolean wrapped = Math.multiplyHigh(whole, other.whole) != product >> (Long.SIZE - 1);
    return bothSmall(other) && !wrapped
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
    BigInteger top = fraction.getNumerator();
    BigInteger bottom = fraction.getDenominator();
    if (Math.max(top.bitLength(), bottom.bitLength()) < Long.SIZE) {
      return DD.of(top.longValue()).divide(DD.of(bottom.longValue()));
    }
    double head = fraction.doubleValue();
    return DD.ofSum(head, fraction.subtract(BigFraction.from(head)).doubleValue());
  }

  public BigDecimal toBigDecimal(MathContext digits) {
    BigFraction value = toFraction();
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), digits);
  }

  private boolean bothSmall(Rational other) {
    return fraction == null && other.fraction == null;
  }

  private BigFraction toFraction() {
    return fraction == null ? BigFraction.of(whole) : fraction;
  }

  /** As {@link #compareTo}, except that a rounded value equals whatever it matches to 40 digits. */
  int order(Rational other) {
    if (isRounded || other.isRounded) {
      BigFraction gap = toFraction().subtract(other.toFraction()).abs();
      if (gap.subtract(toFraction().abs().multiply(INDISTINCT)).signum() < 0) {
        return 0;
      }
    }
    return compareTo(other);
  }

  @Override
  public int compareTo(Rational other) {
    return bothSmall(other)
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
    BigDecimal value = toBigDecimal(SHOWN).stripTrailingZeros();
    int exponent = value.precision() - value.scale() - 1;
    return exponent >= -3 && exponent < SHOWN.getPrecision()
        ? value.toPlainString()
        : value.scaleByPowerOfTen(-exponent).toPlainString() + "E" + exponent;
  }
}
