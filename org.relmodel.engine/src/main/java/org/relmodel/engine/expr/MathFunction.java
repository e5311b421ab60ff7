package org.relmodel.engine.expr;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalLong;

/**
 * The functions of one number. Results are rounded to 50 digits, and to more near zero, where
 * {@code 1 - EXP(-x)} and {@code 1 - COS(x)} would otherwise cancel to nothing.
 */
public enum MathFunction {
  EXP,
  LN,
  SIN,
  COS,
  TAN,
  ARCSIN,
  ARCCOS,
  ARCTAN,
  SQRT,
  ABS,
  FACT,
  GAM;

  private static final int DIGITS = 50;
  private static final int MAX_EXTRA_DIGITS = 650;

  /** EXP overflows above 710. Below the negative of this limit it is taken to be 0. */
  private static final BigDecimal MAX_EXP_ARGUMENT = BigDecimal.valueOf(6000);

  private static final BigDecimal MAX_ANGLE = new BigDecimal("1E15");

  /** Arguments keep enough digits for LN(1 + 1E-300). */
  private static final MathContext ARGUMENT = new MathContext(400);

  /** The gamma function overflows beyond this. */
  private static final BigDecimal MAX_GAMMA_ARGUMENT = BigDecimal.valueOf(171);

  public Rational apply(Rational argument) {
    return switch (this) {
      case ABS -> argument.signum() < 0 ? argument.negate() : argument;
      case FACT -> factorial(argument);
      case GAM ->
          argument.isLong() && argument.signum() > 0
              ? factorial(argument.subtract(Rational.ONE))
              : rounded(argument);
      default -> rounded(argument);
    };
  }

  private static Rational factorial(Rational count) {
    if (Operation.whole("FACT", count) < 0) {
      throw new EvaluationException("FACT needs a number that is not negative, not " + count);
    }
    return Operation.PERM.apply(count, count);
  }

  private Rational rounded(Rational argument) {
    BigDecimal x = argument.toBigDecimal(ARGUMENT);
    requireDomain(x, argument);
    MathContext digits = digitsFor(x);
    return Rational.rounded(
        switch (this) {
          case EXP -> exp(x, digits);
          case LN -> BigDecimalMath.log(x, digitsFor(x.subtract(BigDecimal.ONE)));
          case SIN -> BigDecimalMath.sin(x, digits);
          case COS -> BigDecimalMath.cos(x, digits);
          case TAN -> BigDecimalMath.tan(x, digits);
          case GAM ->
              BigDecimalMath.gamma(x, new MathContext(DIGITS + 10)).round(new MathContext(DIGITS));
          case ABS, FACT -> throw new IllegalStateException(this + " is exact");
          case ARCSIN -> BigDecimalMath.asin(x, digits);
          case ARCCOS -> BigDecimalMath.acos(x, digits);
          case ARCTAN -> BigDecimalMath.atan(x, digits);
          case SQRT -> FixedPoint.sqrt(x, digitsFor(x.subtract(BigDecimal.ONE)));
        });
  }

  /** A power: exact for a whole exponent, else rounded like the functions. */
  public static Rational power(Rational base, Rational exponent) {
    OptionalLong whole = exponent.toWhole();
    if (whole.isPresent() && Math.abs((double) whole.getAsLong()) < 0x1p62) {
      long times = whole.getAsLong();
      return wholePower(times < 0 ? base.reciprocal() : base, Math.abs(times));
    }
    if (base.signum() < 0) {
      throw new EvaluationException(
          "the negative number " + base + " cannot be raised to the power " + exponent);
    }
    if (base.signum() == 0) {
      return exponent.signum() < 0 ? base.reciprocal() : base;
    }
    BigDecimal x = base.toBigDecimal(ARGUMENT);
    // Guard digits let a result such as 8**(1/3) round to exactly 2.
    MathContext guarded =
        new MathContext(digitsFor(x.subtract(BigDecimal.ONE)).getPrecision() + 10);
    BigDecimal logarithm = BigDecimalMath.log(x, guarded).multiply(exponent.toBigDecimal(guarded));
    return Rational.rounded(exp(logarithm, digitsFor(logarithm)));
  }

  private static Rational wholePower(Rational base, long times) {
    Rational result = Rational.ONE;
    for (int bit = Long.SIZE - Long.numberOfLeadingZeros(times) - 1; bit >= 0; bit--) {
      result = result.multiply(result);
      if ((times >>> bit & 1) == 1) {
        result = result.multiply(base);
      }
    }
    return result;
  }

  private static BigDecimal exp(BigDecimal x, MathContext digits) {
    if (x.abs().compareTo(MAX_EXP_ARGUMENT) <= 0) {
      return FixedPoint.exp(x, digits);
    }
    if (x.signum() > 0) {
      throw Rational.overflow();
    }
    return BigDecimal.ZERO;
  }

  private static MathContext digitsFor(BigDecimal small) {
    int leadingZeros = small.signum() == 0 ? 0 : Math.max(0, small.scale() - small.precision());
    return new MathContext(DIGITS + Math.min(2 * leadingZeros, MAX_EXTRA_DIGITS));
  }

  private void requireDomain(BigDecimal x, Rational argument) {
    String needed =
        switch (this) {
          case LN -> x.signum() > 0 ? "" : "a positive number";
          case SQRT -> x.signum() >= 0 ? "" : "a number that is not negative";
          case ARCSIN, ARCCOS -> x.abs().compareTo(BigDecimal.ONE) <= 0 ? "" : "a number in -1..1";
          case GAM ->
              x.signum() > 0 && x.compareTo(MAX_GAMMA_ARGUMENT) <= 0
                  ? ""
                  : "a positive number up to 171";
          case SIN, COS, TAN -> x.abs().compareTo(MAX_ANGLE) <= 0 ? "" : "a number in -1E15..1E15";
          case EXP, ARCTAN, ABS, FACT -> "";
        };
    if (!needed.isEmpty()) {
      throw new EvaluationException(this + " needs " + needed + ", not " + argument);
    }
  }
}
