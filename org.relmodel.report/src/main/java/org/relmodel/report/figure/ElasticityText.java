package org.relmodel.report.figure;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.relmodel.analysis.model.NamedConstant;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;

/** The words and figures for elasticities. */
public final class ElasticityText {
  private static final int DIGITS = 4;

  private ElasticityText() {}

  public static String valueOf(NamedConstant constant) {
    return Decimals.rounded(constant.value().doubleValue(), 12);
  }

  /** With its sign, and its certain digits; or else its interval. */
  public static String figure(Sensitivity.Elasticity elasticity) {
    Quantity quantity = elasticity.quantity();
    if (elasticity.value() == 0) {
      double size = Math.max(-quantity.lower(), quantity.upper());
      return size == 0 ? "0" : "0 ± " + Decimals.above(size, 1);
    }
    boolean isPositive = elasticity.value() > 0;
    String size =
        Figures.quantity(
            isPositive
                ? quantity
                : new Quantity(-quantity.value(), -quantity.upper(), -quantity.lower()),
            DIGITS,
            false);
    return (isPositive ? "+" : "-") + (size.contains(" ") ? "(" + size + ")" : size);
  }

  /** What it means, in a few words. */
  public static String advice(Sensitivity.Elasticity elasticity) {
    int sign = elasticity.constant().value().signum();
    if (sign == 0) {
      return "no per cent changes a 0";
    } else if (elasticity.value() == 0) {
      return elasticity.quantity().upper() == 0 && elasticity.quantity().lower() == 0
          ? "no effect"
          : "its sign is not certain";
    }
    return (elasticity.value() > 0) == (sign > 0) ? "lower is safer" : "higher is safer";
  }

  /** Why an answer has no constants to list. */
  public static String whyNone(Probability total) {
    return total.lower() == 0
        ? "An answer that may be 0 has no elasticities."
        : "Give a number a name, as a constant, to see its elasticity.";
  }

  /** Why some constants have none; empty if all have one. */
  public static String aboutLacking(Sensitivity sensitivity) {
    return Stream.concat(
            sentence("No elasticity for what cannot change by a little", sensitivity.fixed()),
            sentence(
                "No elasticity where the answer jumps, or nearby values cannot be solved",
                sensitivity.unsettled()))
        .collect(joining(" "));
  }

  private static Stream<String> sentence(String reason, List<NamedConstant> constants) {
    return constants.isEmpty()
        ? Stream.empty()
        : Stream.of(
            constants.stream().map(NamedConstant::name).collect(joining(", ", reason + ": ", ".")));
  }
}
