package org.relmodel.engine.distribution;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;

/** The families of distributions that a model can name, and what their parameters may be. */
public enum DistributionFamily {
  EXPONENTIAL("rate"),
  WEIBULL("rate", "shape"),
  GAMMA("rate", "order"),
  ERLANG("rate", "order"),
  BETA("a", "b"),
  BINOMIAL("p", "trials", "step"),
  PASCAL("p", "step"),
  NORMAL("mean", "sd"),
  LOGNORMAL("mu", "sigma"),
  UNIFORM("low", "high"),
  CONSTANT("t");

  /** Why a parameter, given by its index, is impossible. */
  public record InvalidParameter(int parameter, String message) {}

  private static final Distribution NEVER = new Lifetime.Exponential(0);
  private static final int MAX_TRIALS = 1_000_000_000;

  /**
   * A normal distribution whose mean is more than this many standard deviations below 0 has hardly
   * any draw that is not negative.
   */
  private static final double MAX_DEVIATIONS_BELOW_ZERO = 30;

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable one.
  private final List<String> parameters;

  DistributionFamily(String... parameters) {
    this.parameters = List.of(parameters);
  }

  public List<String> parameters() {
    return parameters;
  }

  /**
   * The first parameter that is impossible, if any is. One that is not known yet is NaN, and
   * passes.
   */
  public Optional<InvalidParameter> firstInvalidParameter(double... values) {
    for (int at = 0; at < values.length; at++) {
      String needed = Double.isInfinite(values[at]) ? "finite" : requirement(at, values);
      if (!needed.isEmpty() && !Double.isNaN(values[at])) {
        return Optional.of(
            new InvalidParameter(
                at, "%s must be %s, not %s".formatted(describe(at), needed, format(values[at]))));
      }
    }
    return Optional.empty();
  }

  /** A parameter, as a message names it. */
  private String describe(int parameter) {
    return "the %s%s of %s"
        .formatted(parameters.get(parameter), this == UNIFORM ? " end" : "", this);
  }

  /** The requirement that a parameter violates; empty if there is none. */
  private String requirement(int at, double[] values) {
    double value = values[at];
    return switch (parameters.get(at)) {
      case "rate", "sd", "sigma" -> unless(value >= 0, "0 or more");
      case "p" -> unless(value >= 0 && value <= 1, "within 0..1");
      case "trials" -> unless(isCount(value, 0), "a whole number from 0 to 1E9");
      case "mean" ->
          unless(
              !(value < -MAX_DEVIATIONS_BELOW_ZERO * values[1]) || values[1] < 0,
              "no more than 30 times its sd below 0");
      case "high" -> unless(!(value < values[0]), "at least the low end");
      case "mu", "low", "t" -> "";
      default ->
          this == ERLANG
              ? unless(isCount(value, 1), "a whole number from 1 to 1E9")
              : unless(value > 0, "positive");
    };
  }

  private static String unless(boolean isMet, String requirement) {
    return isMet ? "" : requirement;
  }

  private static boolean isCount(double value, int least) {
    return value >= least && value <= MAX_TRIALS && value == Math.rint(value);
  }

  /**
   * The distribution with these parameters, for which {@link #firstInvalidParameter} must be empty.
   */
  public Distribution with(double... values) {
    double first = values[0];
    double last = values[values.length - 1];
    if (first == 0 && (parameters.get(0).equals("rate") || this == PASCAL)) {
      return NEVER;
    }
    return switch (this) {
      case EXPONENTIAL -> new Lifetime.Exponential(first);
      case WEIBULL -> new Lifetime.Weibull(first, last);
      case GAMMA, ERLANG -> new Lifetime.General(GammaDistribution.of(last, 1 / first));
      case BETA -> new Lifetime.General(BetaDistribution.of(first, last));
      case BINOMIAL ->
          first == 0 || first == 1 || values[1] == 0
              ? new Distribution.Fixed(first * values[1] * last)
              : new DiscreteLifetime.Binomial(
                  BinomialDistribution.of((int) values[1], first), last);
      case PASCAL ->
          first == 1 ? new Distribution.Fixed(last) : new DiscreteLifetime.Pascal(first, last);
      case NORMAL -> normal(first, last);
      case LOGNORMAL ->
          last == 0
              ? new Distribution.Fixed(Math.exp(first))
              : new Lifetime.General(LogNormalDistribution.of(first, last));
      case UNIFORM, CONSTANT ->
          first == last
              ? new Distribution.Fixed(first)
              : new Lifetime.General(UniformContinuousDistribution.of(first, last));
    };
  }

  private static Distribution normal(double mean, double deviation) {
    if (deviation == 0) {
      return new Distribution.Fixed(mean);
    }
    TruncatedNormalDistribution truncated =
        TruncatedNormalDistribution.of(mean, deviation, 0, Double.POSITIVE_INFINITY);
    return new Lifetime.General(
        truncated,
        stream -> {
          double drawn = mean + deviation * stream.normal();
          // Rejection sampling could take very long; inversion gives the same distribution.
          return drawn >= 0 ? drawn : truncated.inverseSurvivalProbability(1 - stream.nextDouble());
        });
  }

  /** A number as a model would spell it, without the noise in its last digits. */
  public static String format(double value) {
    if (!Double.isFinite(value)) {
      return "infinite";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 12
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "E" + exponent;
  }
}
