package org.relmodel.analysis.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Probability;

/** Writes numbers, and the digits of a probability that its interval makes certain. */
public final class Decimals {
  private Decimals() {}

  /** A number that a user gave, as briefly as it can be written: {@code 10}, {@code 1E-5}. */
  public static String plain(double value) {
    return Rational.of(BigDecimal.valueOf(value)).toString();
  }

  /** A number rounded to some significant digits, and written as by {@link #plain}. */
  public static String rounded(double value, int digits) {
    return plain(new BigDecimal(value).round(new MathContext(digits)).doubleValue());
  }

  /** A number that is known to more digits than these, in scientific notation. */
  public static String nearest(double value, int digits) {
    return scientific(value, digits, RoundingMode.HALF_EVEN);
  }

  /** The lower end, rounded down. */
  public static String lower(Probability probability, int digits) {
    return scientific(probability.lower(), digits, RoundingMode.FLOOR);
  }

  /** The upper end, rounded up. */
  public static String upper(Probability probability, int digits) {
    return above(probability.upper(), digits);
  }

  /** A limit, rounded up. */
  public static String above(double limit, int digits) {
    return scientific(limit, digits, RoundingMode.CEILING);
  }

  /**
   * The most digits, up to a limit, to which both ends of the interval round alike. Empty if they
   * do not agree even on one.
   */
  static Optional<String> certain(Probability probability, int maxDigits) {
    if (probability.lower() == probability.upper()) {
      return Optional.of(plain(probability.value()));
    }
    for (int digits = maxDigits; digits > 0; digits--) {
      String lower = scientific(probability.lower(), digits, RoundingMode.HALF_EVEN);
      if (lower.equals(scientific(probability.upper(), digits, RoundingMode.HALF_EVEN))) {
        return Optional.of(lower);
      }
    }
    return Optional.empty();
  }

  /**
   * The certain digits; or {@code ~2.4e-08} for a narrow interval that leaves fewer than two
   * certain; or else an upper limit, as {@code < 3.1e-320}.
   */
  public static String certainOrLimit(Probability probability, int maxDigits) {
    Optional<String> certain = certain(probability, maxDigits);
    if (isNarrow(probability)
        && maxDigits > 1
        && certain.filter(it -> it.contains(".")).isEmpty()) {
      return "~" + nearest((probability.lower() + probability.upper()) / 2, 2);
    }
    return certain.orElseGet(() -> "< " + upper(probability, 2));
  }

  /** Whether {@link #certainOrLimit} has more than an upper limit to give. */
  public static boolean hasFigure(Probability probability) {
    return isNarrow(probability) || certain(probability, 2).isPresent();
  }

  private static boolean isNarrow(Probability probability) {
    return probability.lower() < probability.upper()
        && probability.upper() < 1.1 * probability.lower();
  }

  /** In scientific notation, with the given number of digits. */
  public static String scientific(double value, int digits, RoundingMode mode) {
    return scientific(new BigDecimal(value), digits, mode);
  }

  public static String scientific(BigDecimal value, int digits, RoundingMode mode) {
    if (value.signum() == 0) {
      return "0";
    }
    BigDecimal rounded = value.round(new MathContext(digits, mode));
    return String.format(Locale.ROOT, "%." + (digits - 1) + "e", rounded);
  }
}
