package org.relmodel.engine.semimarkov;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.Rounding;

/**
 * The holding time and exit probabilities of a fast state. Its recoveries share one holding time H,
 * and compete with its exponential exits, whose rates add up to ε. A recovery completes with the
 * probability E[exp(-εH)]. Over all distributions with the given mean and standard deviation,
 * Jensen's inequality gives the least value of this, and the two-point distribution with one point
 * at 0 gives the greatest.
 */
public final class HoldingTime {
  /**
   * A recovery, with its squared coefficient of variation: the variance over the square of the
   * mean.
   */
  private record Recovery(double fraction, double mean, double squaredCv) {
    static Recovery of(DD fraction, DD mean, DD variance) {
      double squaredCv = mean.isZero() ? 0 : variance.hi() / mean.hi() / mean.hi();
      return new Recovery(fraction.hi(), mean.hi(), Math.min(1e300, Math.max(0, squaredCv)));
    }
  }

  private final Graph graph;
  private final int state;
  private final int first;
  private final int count;

  /** For each transition, its recovery if it is one. */
  private final @Nullable Recovery[] recoveries;

  private double competingRate;
  private boolean isMeasured;

  /**
   * Reads the transitions of a state.
   *
   * @throws ModelException if no holding time fits them
   */
  public HoldingTime(Graph graph, int state) {
    this.graph = graph;
    this.state = state;
    first = graph.firstTransition(state);
    count = graph.endOfTransitions(state) - first;
    recoveries = new Recovery[count];
    for (int at = 0; at < count; at++) {
      isMeasured |= timing(at) instanceof TransitionTiming.Measured;
    }
    if (isMeasured) {
      findRecoveries();
    }
    for (int at = 0; at < count; at++) {
      competingRate += competingRateOf(at);
    }
  }

  /** The total rate out of the state; infinite if it has a measured recovery. */
  double exitRate() {
    return isMeasured ? Double.POSITIVE_INFINITY : competingRate;
  }

  private TransitionTiming timing(int at) {
    return graph.timing(graph.rateIndex(first + at));
  }

  /**
   * The rate at which a transition competes with the recoveries. A self transition restarts the
   * recoveries, but has no effect in a state that has only exponential delays.
   */
  private double competingRateOf(int at) {
    boolean counts = recoveries[at] == null && (isMeasured || graph.target(first + at) != state);
    return counts && timing(at) instanceof TransitionTiming.Hazard hazard ? hazard.rate().hi() : 0;
  }

  private void findRecoveries() {
    DD fractions = DD.ZERO;
    DD fastRates = DD.ZERO;
    for (int at = 0; at < count; at++) {
      if (timing(at) instanceof TransitionTiming.Measured it) {
        fractions = fractions.add(it.fraction());
      } else if (timing(at) instanceof TransitionTiming.Hazard it && it.fast()) {
        fastRates = fastRates.add(it.rate());
      }
    }
    if (fastRates.isZero()
        && Math.abs(fractions.hi() - 1) > TransitionTiming.Measured.FRACTION_TOLERANCE) {
      throw error(
          "the fractions of the recoveries add up to %s, and not to 1"
              .formatted(format(fractions)));
    }
    for (int at = 0; at < count; at++) {
      if (timing(at) instanceof TransitionTiming.Measured it) {
        DD fraction = fastRates.isZero() ? it.fraction().divide(fractions) : it.fraction();
        recoveries[at] = Recovery.of(fraction, it.mean(), it.deviation().square());
      }
    }
    if (!fastRates.isZero()) {
      fitFastRates(DD.ONE.subtract(fractions), fastRates);
    }
  }

  /**
   * FAST exits of total rate A win with the probability A·E[H], and add A·E[H²]/2 to the mean. So
   * the probability that the measured recoveries leave over determines both moments of H, and those
   * of the FAST exits.
   */
  private void fitFastRates(DD left, DD total) {
    if (left.hi() < 1e-20) {
      throw error(
          "the fractions of the recoveries add up to %s, which leaves nothing for FAST; lower them, or drop the word FAST to let that rate race with them"
              .formatted(format(DD.ONE.subtract(left))));
    }
    DD meanLeft = left.divide(total);
    DD squareLeft = DD.ZERO;
    for (int at = 0; at < count; at++) {
      if (timing(at) instanceof TransitionTiming.Measured it) {
        meanLeft = meanLeft.subtract(it.fraction().multiply(it.mean()));
        squareLeft =
            squareLeft.subtract(
                it.fraction().multiply(it.mean().square().add(it.deviation().square())));
      }
    }
    DD mean = meanLeft.divide(left);
    DD variance =
        squareLeft.add(meanLeft.multiply(2).divide(total)).divide(left).subtract(mean.square());
    if (!(mean.hi() > 0 && variance.hi() >= -1e-20 * mean.square().hi())) {
      throw error(
          "no holding time fits these recoveries: beside the FAST rates, the others take too long for their fractions");
    }
    for (int at = 0; at < count; at++) {
      if (timing(at) instanceof TransitionTiming.Hazard it && it.fast()) {
        recoveries[at] = Recovery.of(left.multiply(it.rate()).divide(total), mean, variance);
      }
    }
  }

  private static String format(DD sum) {
    return new BigDecimal(sum.hi()).round(new MathContext(9)).stripTrailingZeros().toPlainString();
  }

  private ModelException error(String problem) {
    int measured =
        IntStream.range(0, count)
            .filter(at -> timing(at) instanceof TransitionTiming.Measured)
            .findFirst()
            .orElseThrow();
    return new ModelException(graph.place(first + measured), problem, graph.describe(state));
  }

  /** The mean time until the state is left, E[min(H, Exp(ε))], between its bounds. */
  public Quantity meanTime() {
    double roundings = 16.0 + 2 * count;
    if (!isMeasured) {
      return Quantity.within(1 / competingRate, roundings * Rounding.UNIT);
    }
    double value = 0;
    double lower = 0;
    double upper = 0;
    for (Recovery recovery : recoveries) {
      if (recovery != null) {
        double exposure = competingRate * recovery.mean;
        double whole = recovery.fraction * recovery.mean;
        double gamma = gammaExposure(recovery);
        value += whole * (exposure > 0 ? gamma / exposure : 1) * elapsedFraction(gamma);
        lower += whole * elapsedFraction(exposure * (1 + recovery.squaredCv));
        upper += whole * elapsedFraction(exposure);
      }
    }
    return new Quantity(value, Rounding.below(lower, roundings), Rounding.above(upper, roundings));
  }

  /**
   * The mean fraction of a fixed delay that passes before a competing exit ends it, given the
   * competing rate times the delay.
   */
  private static double elapsedFraction(double exposure) {
    return exposure > 0 ? -Math.expm1(-exposure) / exposure : 1;
  }

  /** Passes the bounds for each exit to a consumer, with the index of its transition. */
  public void forEachExit(ObjIntConsumer<FastPaths> exit) {
    FastPaths interrupted =
        !isMeasured
            ? new FastPaths(1, 1, 1, 1 / competingRate)
            : Arrays.stream(recoveries)
                .filter(Objects::nonNull)
                .map(this::interrupted)
                .reduce(FastPaths::or)
                .orElseThrow();
    for (int at = 0; at < count; at++) {
      Recovery recovery = recoveries[at];
      if (recovery != null && recovery.fraction > 0) {
        exit.accept(completed(recovery), first + at);
      } else if (competingRateOf(at) > 0) {
        exit.accept(scaled(competingRateOf(at) / competingRate, interrupted, 0), first + at);
      }
    }
  }

  private FastPaths completed(Recovery recovery) {
    double exposure = competingRate * recovery.mean;
    double squaredCv = recovery.squaredCv;
    return scaled(
        recovery.fraction,
        new FastPaths(
            Math.exp(-exposure),
            Math.exp(-gammaExposure(recovery)),
            (squaredCv + Math.exp(-exposure * (1 + squaredCv))) / (1 + squaredCv),
            recovery.mean),
        exposure);
  }

  private FastPaths interrupted(Recovery recovery) {
    double exposure = competingRate * recovery.mean;
    double stretch = 1 + recovery.squaredCv;
    return scaled(
        recovery.fraction,
        new FastPaths(
            -Math.expm1(-exposure * stretch) / stretch,
            -Math.expm1(-gammaExposure(recovery)),
            -Math.expm1(-exposure),
            recovery.mean * Math.min(1, exposure * stretch / 2)),
        0);
  }

  /** Minus the logarithm of E[exp(-εH)], for a gamma distribution. */
  private double gammaExposure(Recovery recovery) {
    double exposure = competingRate * recovery.mean;
    return exposure * recovery.squaredCv < 1e-20
        ? exposure
        : Math.log1p(exposure * recovery.squaredCv) / recovery.squaredCv;
  }

  /**
   * Multiplies the bounds by a factor, and widens them for rounding. An exponential magnifies the
   * rounding error of its exponent.
   */
  private FastPaths scaled(double factor, FastPaths whole, double exponent) {
    double roundings = (8 + (exponent > 0 ? 0 : count)) + (8.0 + count) * Math.min(exponent, 800);
    return new FastPaths(
        Rounding.below(factor * whole.lower(), roundings),
        factor * whole.value(),
        Rounding.above(factor * whole.upper(), roundings),
        Rounding.above(factor * whole.delay(), 8.0 + 2 * count));
  }
}
