package org.relmodel.cli;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;

/** Reads the numbers in options and answers. Each method throws {@link WrongCall} for a bad one. */
final class Numbers {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("(^|,)\\s*[+-]?\\d+,0\\d");

  private Numbers() {}

  /** One number, as a model would spell it; {@code option} names where it was given. */
  static Rational one(String option, String text) {
    if (text.contains(",")) {
      list(option, text);
      throw new WrongCall("%s takes one number, not the list %s".formatted(option, text));
    }
    try {
      return Rational.parse(text.strip());
    } catch (NumberFormatException | EvaluationException wrong) {
      throw new WrongCall(
          "%s needs a number, such as 10 or 1E-4, not '%s'".formatted(option, text));
    }
  }

  /** Numbers between commas. */
  static List<Rational> list(String option, String text) {
    if (DECIMAL_COMMA.matcher(text).find()) {
      throw new WrongCall(
          "%s: %s seems to have a decimal comma; use a point, since a comma separates values"
              .formatted(option, text));
    }
    return Arrays.stream(text.split(",", -1)).map(item -> one(option, item)).toList();
  }

  /** A whole number from 1 up, which may be written as {@code 1E6}. */
  static int count(String option, String text) {
    long count = one(option, text).toWhole().orElse(0);
    if (count < 1) {
      throw new WrongCall("%s needs a whole number above 0, not %s".formatted(option, text));
    }
    return (int) Math.min(count, Integer.MAX_VALUE);
  }
}
