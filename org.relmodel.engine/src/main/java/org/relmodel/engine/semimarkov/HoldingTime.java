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
 * How a fast state is left. Its recoveries have one holding time H between them, and race with its
 * other exits, whose rates add up to ε. A recovery gets through with the probability E[exp(-εH)].
 * Of all laws with its mean and deviation, Jensen's inequality gives the least that this can be,
 * and the law on 0 and one other point the most.
 */
public final class HoldingTime {
  /** A recovery, with its variance over the square of its mean. */
  private record Recovery(double fraction, double mean, double spread) {
    static Recovery of(DD fraction, DD mean, DD variance) {
      double spread = mean.isZero() ? 0 : variance.hi() / mean.hi() / mean.hi();
      return new Recovery(fraction.hi(), mean.hi(), Math.min(1e300, Math.max(0, spread)));
    }
  }

  private final Graph graph;
  private final int state;
  private final int first;
  private final int count;

  /** For each transition, its recovery if it is one. */
  private final @Nullable Recovery[] recoveries;

  private double rivals;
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
      isMeasured |= pace(at) instanceof TransitionTiming.Measured;
    }
    if (isMeasured) {
      findRecoveries();
    }
    for (int at = 0; at < count; at++) {
      rivals += rivalRate(at);
    }
  }

  /** The total rate out of the state; infinite if it has a measured recovery. */
  double speed() {
    return isMeasured ? Double.POSITIVE_INFINITY : rivals;
  }

  private TransitionTiming pace(int at) {
    return graph.pace(graph.rateIndex(first + at));
  }

  /** Coming back to a state restarts its recoveries, but is nothing to exponential delays. */
  private double rivalRate(int at) {
    boolean counts = recoveries[at] == null && (isMeasured || graph.target(first + at) != state);
    return counts && pace(at) instanceof TransitionTiming.Hazard hazard ? hazard.rate().hi() : 0;
  }

  private void findRecoveries() {
    DD fractions = DD.ZERO;
    DD fastRates = DD.ZERO;
    for (int at = 0; at < count; at++) {
      if (pace(at) instanceof TransitionTiming.Measured it) {
        fractions = fractions.add(it.fraction());
      } else if (pace(at) instanceof TransitionTiming.Hazard it && it.fast()) {
        fastRates = fastRates.add(it.rate());
      }
    }
    if (fastRates.isZero() && Math.abs(fractions.hi() - 1) > TransitionTiming.Measured.SLIP) {
      throw fault(
          "the fractions of the recoveries add up to %s, and not to 1".formatted(shown(fractions)));
    }
    for (int at = 0; at < count; at++) {
      if (pace(at) instanceof TransitionTiming.Measured it) {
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
   * what the measured recoveries leave over fixes both moments of H, and those of the FAST exits.
   */
  private void fitFastRates(DD left, DD total) {
    if (left.hi() < 1e-20) {
      throw fault(
          "the fractions of the recoveries add up to %s, which leaves nothing for FAST; lower them, or drop the word FAST to let that rate race with them"
              .formatted(shown(DD.ONE.subtract(left))));
    }
    DD meanLeft = left.divide(total);
    DD squareLeft = DD.ZERO;
    for (int at = 0; at < count; at++) {
      if (pace(at) instanceof TransitionTiming.Measured it) {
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
      throw fault(
          "no holding time fits these recoveries: beside the FAST rates, the others take too long for their fractions");
    }
    for (int at = 0; at < count; at++) {
      if (pace(at) instanceof TransitionTiming.Hazard it && it.fast()) {
        recoveries[at] = Recovery.of(left.multiply(it.rate()).divide(total), mean, variance);
      }
    }
  }

  private static String shown(DD sum) {
    return new BigDecimal(sum.hi()).round(new MathContext(9)).stripTrailingZeros().toPlainString();
  }

  private ModelException fault(String problem) {
    int measured =
        IntStream.range(0, count)
            .filter(at -> pace(at) instanceof TransitionTiming.Measured)
            .findFirst()
            .orElseThrow();
    return new ModelException(graph.place(first + measured), problem, graph.describe(state));
  }

  /** The mean time until the state is left, E[min(H, Exp(ε))], between its bounds. */
  public Quantity meanTime() {
    double roundings = 16.0 + 2 * count;
    if (!isMeasured) {
      return Quantity.within(1 / rivals, roundings * Rounding.UNIT);
    }
    double value = 0;
    double least = 0;
    double most = 0;
    for (Recovery recovery : recoveries) {
      if (recovery != null) {
        double exposure = rivals * recovery.mean;
        double whole = recovery.fraction * recovery.mean;
        double gamma = gammaExposure(recovery);
        value += whole * (exposure > 0 ? gamma / exposure : 1) * partRun(gamma);
        least += whole * partRun(exposure * (1 + recovery.spread));
        most += whole * partRun(exposure);
      }
    }
    return new Quantity(value, Rounding.below(least, roundings), Rounding.above(most, roundings));
  }

  /** The mean part of a fixed delay that passes before rivals with this exposure end it. */
  private static double partRun(double exposure) {
    return exposure > 0 ? -Math.expm1(-exposure) / exposure : 1;
  }

  /** Gives each way out, with its transition. */
  public void forEachExit(ObjIntConsumer<FastPaths> exit) {
    FastPaths cutShort =
        !isMeasured
            ? new FastPaths(1, 1, 1, 1 / rivals)
            : Arrays.stream(recoveries)
                .filter(Objects::nonNull)
                .map(this::cutShort)
                .reduce(FastPaths::or)
                .orElseThrow();
    for (int at = 0; at < count; at++) {
      Recovery recovery = recoveries[at];
      if (recovery != null && recovery.fraction > 0) {
        exit.accept(completed(recovery), first + at);
      } else if (rivalRate(at) > 0) {
        exit.accept(part(rivalRate(at) / rivals, cutShort, 0), first + at);
      }
    }
  }

  private FastPaths completed(Recovery recovery) {
    double exposure = rivals * recovery.mean;
    double spread = recovery.spread;
    return part(
        recovery.fraction,
        new FastPaths(
            Math.exp(-exposure),
            Math.exp(-gammaExposure(recovery)),
            (spread + Math.exp(-exposure * (1 + spread))) / (1 + spread),
            recovery.mean),
        exposure);
  }

  private FastPaths cutShort(Recovery recovery) {
    double exposure = rivals * recovery.mean;
    double stretch = 1 + recovery.spread;
    return part(
        recovery.fraction,
        new FastPaths(
            -Math.expm1(-exposure * stretch) / stretch,
            -Math.expm1(-gammaExposure(recovery)),
            -Math.expm1(-exposure),
            recovery.mean * Math.min(1, exposure * stretch / 2)),
        0);
  }

  /** Minus the logarithm of E[exp(-εH)], for a gamma law. */
  private double gammaExposure(Recovery recovery) {
    double exposure = rivals * recovery.mean;
    return exposure * recovery.spread < 1e-20
        ? exposure
        : Math.log1p(exposure * recovery.spread) / recovery.spread;
  }

  /**
   * A share of some ways, with room for rounding. An exponential magnifies that of its exponent.
   */
  private FastPaths part(double share, FastPaths whole, double exponent) {
    double roundings = (8 + (exponent > 0 ? 0 : count)) + (8.0 + count) * Math.min(exponent, 800);
    return new FastPaths(
        Rounding.below(share * whole.lower(), roundings),
        share * whole.value(),
        Rounding.above(share * whole.upper(), roundings),
        Rounding.above(share * whole.delay(), 8.0 + 2 * count));
  }
}
