package org.relmodel.report.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;

/** Writes probabilities for people, claiming no more than their intervals allow. */
public final class Figures {
  /** An estimate is not shown if its upper bound is more than this many times as large. */
  private static final double MAX_UPPER_RATIO = 10;

  /** Parts that are added up in another order may miss their total by this much of it. */
  private static final double SUM_ROUNDING = 1e-13;

  /** A probability and the ends of its interval, as they are printed side by side. */
  public record Bounded(String figure, String lower, String upper) {
    public List<String> cells() {
      return List.of(figure, lower, upper);
    }
  }

  private Figures() {}

  /**
   * As {@link Decimals#certainOrLimit}, between ends that are rounded outward. Rounding may carry
   * the figure past an end that has more digits. If the figure has all its digits, that end then
   * moves out to it; if not, the figure gets as many uncertain digits as it takes to lie between
   * the ends.
   */
  public static Bounded bounded(Probability probability, int maxDigits, int endDigits) {
    String figure = Decimals.certainOrLimit(probability, maxDigits);
    String lower = Decimals.lower(probability, endDigits);
    String upper = Decimals.upper(probability, endDigits);
    if (figure.startsWith("<") || liesBetween(figure, lower, upper)) {
      return new Bounded(figure, lower, upper);
    }
    BigDecimal shown = numberIn(figure);
    if (!figure.startsWith("~") && shown.precision() >= maxDigits && endDigits >= maxDigits) {
      return shown.compareTo(numberIn(lower)) < 0
          ? new Bounded(figure, Decimals.scientific(shown, endDigits, RoundingMode.FLOOR), upper)
          : new Bounded(figure, lower, Decimals.scientific(shown, endDigits, RoundingMode.CEILING));
    }
    double middle = (probability.lower() + probability.upper()) / 2;
    int digits = Math.min(2, endDigits);
    while (digits < endDigits && !liesBetween(Decimals.nearest(middle, digits), lower, upper)) {
      digits++;
    }
    return new Bounded("~" + Decimals.nearest(middle, digits), lower, upper);
  }

  /** As {@link #sampled}, between ends that have as many digits. */
  public static Bounded sampledBounded(Probability probability) {
    int digits = sampledDigits(probability);
    return new Bounded(
        sampled(probability),
        Decimals.lower(probability, digits),
        Decimals.upper(probability, digits));
  }

  private static boolean liesBetween(String figure, String lower, String upper) {
    return numberIn(lower).compareTo(numberIn(figure)) <= 0
        && numberIn(figure).compareTo(numberIn(upper)) <= 0;
  }

  private static BigDecimal numberIn(String figure) {
    return new BigDecimal(figure.replace("~", ""));
  }

  /**
   * The certain digits of a quantity, not counting those that only tell how near 1 it is; or else
   * its interval; or a dash, if it has no value.
   */
  public static String quantity(Quantity quantity, int maxDigits) {
    return quantity(quantity, maxDigits, true);
  }

  public static String quantity(Quantity quantity, int maxDigits, boolean showsNearnessToOne) {
    if (!Double.isFinite(quantity.value())) {
      return quantity.lower() == Double.POSITIVE_INFINITY ? "infinite" : "-";
    }
    if (quantity.lower() == quantity.upper()) {
      return Decimals.plain(quantity.value());
    }
    int nearOne = (int) Math.max(0, Math.min(15, -Math.log10(Math.abs(1 - quantity.value()))));
    for (int digits = Math.min(15, maxDigits + (showsNearnessToOne ? nearOne : 0));
        digits > 1 && Double.isFinite(quantity.upper());
        digits--) {
      String lower = end(quantity.lower(), digits, RoundingMode.HALF_EVEN);
      if (lower.equals(end(quantity.upper(), digits, RoundingMode.HALF_EVEN))) {
        return lower;
      }
    }
    return end(quantity.lower(), 3, RoundingMode.FLOOR)
        + " to "
        + end(quantity.upper(), 3, RoundingMode.CEILING);
  }

  private static String end(double value, int digits, RoundingMode mode) {
    if (Double.isInfinite(value)) {
      return "infinite";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits, mode));
    int whole = rounded.precision() - rounded.scale();
    return value != 0 && whole > -2 && whole <= digits
        ? rounded.setScale(digits - whole, mode).toPlainString()
        : Decimals.scientific(value, digits, mode);
  }

  /**
   * A simulated probability, as {@code ~2.41e-01}; or only its upper limit, if too few failures
   * were observed.
   */
  static String sampled(Probability probability) {
    return probability.upper() > MAX_UPPER_RATIO * probability.value()
        ? "< " + Decimals.upper(probability, 2)
        : "~" + Decimals.nearest(probability.value(), sampledDigits(probability));
  }

  /**
   * The digits to print of a simulated probability: up to the first that the sampling error
   * affects, and one more.
   */
  public static int sampledDigits(Probability probability) {
    return (int) Math.max(2, Math.min(8, 1 + Math.ceil(-Math.log10(probability.relativeError()))));
  }

  /** A part of a total in per cent, to one decimal. It is never rounded to 100% or to 0%. */
  public static String share(Probability part, Probability total) {
    if (part.upper() == 0) {
      return "0%";
    }
    double least = part.lower() / total.upper() * 100;
    double most = part.upper() / total.lower() * 100;
    if (!(most - least < 0.1)) {
      return roughShare(least, most);
    }
    double percent = part.value() / total.value() * 100;
    if (percent < 0.1) {
      return "<0.1%";
    }
    return part.value() < total.value() * (1 - SUM_ROUNDING) && percent > 99.9
        ? ">99.9%"
        : String.format(Locale.ROOT, "%.1f%%", percent);
  }

  private static String roughShare(double least, double most) {
    if (least > 99.9) {
      return ">99.9%";
    }
    long low = (long) Math.floor(least);
    long high = (long) Math.ceil(Math.min(100, most));
    if (Double.isNaN(least + most) || high - low == 100) {
      return "?";
    }
    if (low == 0 || high == 100) {
      return low == 0 ? "<" + high + "%" : ">" + low + "%";
    }
    return Math.round(least) == Math.round(most) ? Math.round(least) + "%" : low + "-" + high + "%";
  }

  /**
   * One minus a probability, with enough nines to show the given number of digits of the
   * probability.
   */
  public static String complement(double probability, int digits) {
    BigDecimal rest =
        BigDecimal.ONE.subtract(new BigDecimal(probability).round(new MathContext(digits)));
    return probability < 1e-12
        ? "1 - " + Decimals.rounded(probability, digits)
        : rest.stripTrailingZeros().toPlainString();
  }
}
