package org.relmodel.analysis.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;

/**
 * Reads the numbers in options and answers. Each method throws {@link UsageException} for a bad
 * one.
 */
public final class Numbers {
  /** The most values in a range, and the most points in a sweep. */
  public static final int MAX_VALUES = 100_000;

  private static final Pattern DECIMAL_COMMA = Pattern.compile(",\\s*0\\d");
  private static final Pattern RANGE =
      Pattern.compile(
          "(.+?)(?<![A-Z_])TO([*+]?)(.+?)(?:(?<![A-Z_])BY(.+))?", Pattern.CASE_INSENSITIVE);

  private static final Pattern THOUSANDS = Pattern.compile("\\d{1,3},\\d{3}");

  /** Evaluates an item that is not a plain number. */
  public interface Evaluator {
    /** Throws {@link EvaluationException}, with the reason, if it has no value. */
    Rational evaluate(String expression);
  }

  private final Optional<Evaluator> evaluator;

  private Numbers(Optional<Evaluator> evaluator) {
    this.evaluator = evaluator;
  }

  /** A reader that takes an expression wherever it takes a number. */
  public static Numbers evaluating(Evaluator evaluator) {
    return new Numbers(Optional.of(evaluator));
  }

  /** One number, as a model would spell it; {@code option} names where it was given. */
  public static Rational one(String option, String text) {
    return new Numbers(Optional.empty()).single(option, text);
  }

  private Rational single(String option, String text) {
    if (items(text).size() > 1) {
      list(option, text);
      throw new UsageException("%s takes one number, not the list %s".formatted(option, text));
    }
    String item = text.strip();
    try {
      return Rational.parse(item);
    } catch (NumberFormatException noNumber) {
      try {
        return evaluator
            .filter(unused -> !item.isEmpty())
            .orElseThrow(() -> needsNumber(option, item, ""))
            .evaluate(item);
      } catch (EvaluationException fault) {
        throw needsNumber(option, item, ": " + fault.problem());
      }
    } catch (EvaluationException outOfRange) {
      throw needsNumber(option, item, "");
    }
  }

  private static UsageException needsNumber(String option, String item, String reason) {
    return new UsageException(
        "%s needs a number, such as 10 or 1E-4, not '%s'%s".formatted(option, item, reason));
  }

  /** The value of a constant: a number, or TRUE or FALSE for 1 or 0. */
  public Rational value(String name, String text) {
    return single(name, replaceBooleans(text));
  }

  /** As {@link #list}, for a constant. */
  public List<Rational> values(String name, String text) {
    return list(name, replaceBooleans(text));
  }

  private static String replaceBooleans(String text) {
    return text.replaceAll("(?i)(?<![^,\\s])TRUE\\b", "1")
        .replaceAll("(?i)(?<![^,\\s])FALSE\\b", "0");
  }

  /** Whether a list of two values could be one number with a thousands separator, as 1,200. */
  public static boolean looksLikeThousands(String text) {
    return THOUSANDS.matcher(text.strip()).matches();
  }

  /** The text between the commas that are not in brackets. */
  private static List<String> items(String text) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      switch (text.charAt(at)) {
        case '(', '[' -> depth++;
        case ')', ']' -> depth--;
        case ',' -> {
          if (depth <= 0) {
            items.add(text.substring(start, at));
            start = at + 1;
          }
        }
        default -> {}
      }
    }
    items.add(text.substring(start));
    return items;
  }

  /** Numbers and ranges, between commas. */
  private List<Rational> list(String option, String text) {
    if (DECIMAL_COMMA.matcher(text).find()) {
      throw new UsageException(
          "%s: %s seems to have a decimal comma; use a point, since a comma separates values"
              .formatted(option, text));
    }
    List<Rational> values = new ArrayList<>();
    for (String item : items(text)) {
      Matcher range = RANGE.matcher(item);
      values.addAll(range.matches() ? range(option, range) : List.of(single(option, item)));
    }
    return values;
  }

  /** {@code a TO b BY c} adds c, and {@code a TO* b BY c} multiplies by it, up or down to b. */
  private List<Rational> range(String option, Matcher range) {
    boolean multiplies = range.group(2).equals("*");
    Rational first = single(option, range.group(1));
    Rational last = single(option, range.group(3));
    Rational step = single(option, Objects.toString(range.group(4), multiplies ? "10" : "1"));
    try {
      return steps(first, last, multiplies, step);
    } catch (EvaluationException fault) {
      throw new UsageException(
          "%s: the range %s %s".formatted(option, range.group().strip(), fault.problem()));
    }
  }

  /**
   * The values from one number towards another, by adding a step or multiplying by it.
   *
   * @throws EvaluationException with what is wrong with the range, as the end of a sentence
   */
  public static List<Rational> steps(
      Rational first, Rational last, boolean multiplies, Rational step) {
    int direction = last.compareTo(first);
    boolean advances =
        multiplies
            ? first.signum() > 0
                && last.signum() > 0
                && step.signum() > 0
                && step.compareTo(Rational.ONE) == direction
            : step.signum() == direction;
    if (direction != 0 && !advances) {
      throw new EvaluationException("never reaches its end");
    }
    List<Rational> values =
        Stream.iterate(
                Optional.of(first), Optional::isPresent, it -> next(it.get(), multiplies, step))
            .map(Optional::get)
            .takeWhile(it -> direction == 0 || it.compareTo(last) != direction)
            .limit(direction == 0 ? 1 : MAX_VALUES + 1)
            .toList();
    if (values.size() > MAX_VALUES) {
      throw new EvaluationException("can have at most " + Prose.count(MAX_VALUES, "value"));
    }
    return values;
  }

  private static Optional<Rational> next(Rational value, boolean multiplies, Rational step) {
    try {
      return Optional.of(multiplies ? value.multiply(step) : value.add(step));
    } catch (EvaluationException overflow) {
      return Optional.empty();
    }
  }

  /** A whole number from 1 up, which may be written as {@code 1E6}. */
  public static int count(String option, String text) {
    long count = one(option, text).toWhole().orElse(0);
    if (count < 1) {
      throw new UsageException("%s needs a whole number above 0, not %s".formatted(option, text));
    }
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  /** A whole number that every reader of JSON can hold. */
  public static long whole(String option, String text, long least) {
    long whole = one(option, text).toWhole().orElse(-1);
    if (whole < least || whole > 1_000_000_000_000_000L) {
      throw new UsageException(
          "%s needs a whole number from %s to 1E15, not %s".formatted(option, least, text));
    }
    return whole;
  }

  /** Mission times. */
  public List<Double> times(String option, String text) {
    List<Rational> times = list(option, text);
    for (Rational time : times) {
      if (time.signum() < 0 || (time.signum() > 0 && time.doubleValue() < Double.MIN_NORMAL)) {
        throw new UsageException(
            "%s needs 0 or a number from 1E-307 up, not %s".formatted(option, time));
      }
    }
    return times.stream().map(Rational::doubleValue).toList();
  }
}
