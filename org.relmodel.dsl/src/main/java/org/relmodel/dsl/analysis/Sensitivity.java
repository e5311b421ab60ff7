package org.relmodel.dsl.analysis;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;

/**
 * How an answer depends on the model's constants.
 *
 * @param elasticities the greatest in size first
 * @param fixed the constants that have none, since they cannot change by a little
 * @param unsettled those that have none since the answer jumps, or the model could not be solved
 *     nearby
 */
public record Sensitivity(
    List<Elasticity> elasticities, List<Constant> fixed, List<Constant> unsettled) {
  public static final Sensitivity NONE = new Sensitivity(List.of(), List.of(), List.of());

  /** A number that a setting can replace, and where it is defined. */
  public record Constant(String name, Rational value, Span span, int line) {
    public String shown() {
      return Figures.rounded(value.doubleValue(), 12);
    }
  }

  /** The per cent by which the unreliability grows when a constant grows by one per cent. */
  public record Elasticity(Constant constant, Quantity quantity) {
    private static final int DIGITS = 4;

    /** 0 unless the whole interval lies on one side of it, so the sign can be trusted. */
    public double value() {
      return quantity.lower() > 0 || quantity.upper() < 0 ? quantity.value() : 0;
    }

    /** With its sign, and its certain digits; or else its interval. */
    public String figure() {
      if (value() == 0) {
        double size = Math.max(-quantity.lower(), quantity.upper());
        return size == 0 ? "0" : "0 ± " + Figures.above(size, 1);
      }
      String size =
          Figures.quantity(
              value() > 0
                  ? quantity
                  : new Quantity(-quantity.value(), -quantity.upper(), -quantity.lower()),
              DIGITS,
              false);
      return (value() > 0 ? "+" : "-") + (size.contains(" ") ? "(" + size + ")" : size);
    }

    /** What it means, in a few words. */
    public String advice() {
      if (constant.value().signum() == 0) {
        return "no per cent changes a 0";
      } else if (value() == 0) {
        return quantity.upper() == 0 && quantity.lower() == 0
            ? "no effect"
            : "its sign is not certain";
      }
      return (value() > 0) == (constant.value().signum() > 0)
          ? "lower is safer"
          : "higher is safer";
    }
  }

  public Optional<Elasticity> of(String name) {
    return elasticities.stream().filter(it -> it.constant.name.equalsIgnoreCase(name)).findAny();
  }

  /** Why an answer has no constants to list. */
  public static String whyNone(Probability total) {
    return total.lower() == 0
        ? "An answer that may be 0 has no elasticities."
        : "Give a number a name, as a constant, to see its elasticity.";
  }

  /** The constants that have no elasticity. */
  public List<Constant> lacking() {
    return Stream.concat(fixed.stream(), unsettled.stream()).toList();
  }

  /** Why they have none; empty if there are none. */
  public String aboutLacking() {
    return Stream.concat(
            sentence("No elasticity for what cannot change by a little", fixed),
            sentence(
                "No elasticity where the answer jumps, or nearby values cannot be solved",
                unsettled))
        .collect(joining(" "));
  }

  private static Stream<String> sentence(String reason, List<Constant> constants) {
    return constants.isEmpty()
        ? Stream.empty()
        : Stream.of(
            constants.stream().map(Constant::name).collect(joining(", ", reason + ": ", ".")));
  }
}
