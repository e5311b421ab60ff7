package org.relmodel.engine.care3.stages;

import java.util.List;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;

/**
 * Extrapolates a result that was computed with 1, 2, 4, ... times as many {@link AgeClasses}, by
 * one step of Richardson's extrapolation: its error is taken to halve each time.
 *
 * <p>The remaining error is estimated from how far each change differs from half the one before.
 * One such difference can vanish by chance, where errors of two signs cancel or where the
 * convergence turns from slow to fast. So the last three count, each earlier one as if it had
 * shrunk only as fast as it does at a kink in time. With few results a chance agreement is
 * likelier, and the estimate is widened further.
 */
public final class AgeExtrapolation {
  /** With fewer results than this, the interval is wide whatever they are. */
  static final int ENOUGH_RESULTS = 4;

  /** What the difference is multiplied by, for two results, for three, and for more. */
  private static final double[] SAFETY_FACTORS = {150, 30, 4};

  /** An error of order n^(-3/2) shrinks to 0.35 of itself at each doubling. */
  private static final double SHRINKING = 0.4;

  private static final int DIFFERENCES = 3;

  private AgeExtrapolation() {}

  /** For two results or more, the finest last. */
  public static Probability of(List<Probability> results) {
    Quantity limit = ofQuantities(results.stream().map(Quantity::of).toList());
    return Probability.clamped(limit.value(), limit.lower(), limit.upper());
  }

  /** The same for finite figures that are not negative. */
  static Quantity ofQuantities(List<Quantity> results) {
    int last = results.size() - 1;
    double change = 0;
    double unexplained = 0;
    for (int at = 1; at <= last; at++) {
      double next = results.get(at).value() - results.get(at - 1).value();
      double difference =
          at > last - DIFFERENCES ? Math.abs(at == 1 ? next : 2 * next - change) : 0;
      unexplained = Math.max(SHRINKING * unexplained, difference);
      change = next;
    }
    double error =
        SAFETY_FACTORS[Math.min(last, SAFETY_FACTORS.length) - 1] * unexplained
            + Math.abs(change) / (1 << last);
    Quantity fine = results.get(last);
    Quantity coarse = results.get(last - 1);
    return new Quantity(
        Math.max(0, fine.value() + change),
        Math.max(0, 2 * fine.lower() - coarse.upper() - error),
        2 * fine.upper() - coarse.lower() + error);
  }
}
