package org.relmodel.engine.transients;

import org.relmodel.engine.numerics.PoissonTail;
import org.relmodel.engine.numerics.Rounding;

/**
 * W(k, n): the probability that k ticks of a slow clock and n of a fast one, taken one after the
 * other, fit in the mission. It holds one diagonal k + n at a time, with a bound on each error.
 *
 * <p>A slow clock's delay is distributed as a fast clock's delay followed, with probability 1 - ρ,
 * by another slow delay, where ρ is the ratio of the clocks. So W(k, n) = ρ·W(k-1, n+1) +
 * (1-ρ)·W(k, n+1), which is solved for its last term. That subtracts, but loses little while k·n is
 * small beside the fast ticks in a mission.
 */
final class TickWeights {
  /** Covers the roundings of one step, those in ρ and 1 - ρ among them, for ρ up to 1/2. */
  private static final double STEP_ERROR = 8 * Rounding.UNIT;

  private final PoissonTail slow;
  private final PoissonTail fast;
  private final double ratio;

  /** Indexed by k, up to where every weight is below 2^-1100. Empty if there is only one clock. */
  private final double[] weights;

  private final double[] errors;
  private long diagonal;

  TickWeights(double slowClock, double fastClock, double time) {
    slow = new PoissonTail(slowClock * time);
    fast = new PoissonTail(fastClock * time);
    ratio = slowClock / fastClock;
    weights = new double[ratio < 1 ? (int) PoissonTail.upperCutoff(slowClock * time) + 1 : 0];
    errors = new double[weights.length];
  }

  /** Moves on to the next diagonal; the first is k + n = 1. */
  void advance() {
    if (weights.length > 0) {
      weights[0] = fast.atLeast(diagonal);
      errors[0] = errorOf(fast, diagonal);
    }
    diagonal++;
    for (int k = (int) Math.min(diagonal, weights.length - 1); k > 0; k--) {
      if (k == diagonal) {
        weights[k] = slow.atLeast(k);
        errors[k] = errorOf(slow, k);
      } else {
        double fewer = ratio * weights[k - 1];
        double carried = errors[k] + ratio * errors[k - 1] + STEP_ERROR * (weights[k] + fewer);
        errors[k] = carried / (1 - ratio) * (1 + STEP_ERROR) + 4 * Double.MIN_VALUE;
        weights[k] = Math.min(1, Math.max(0, (weights[k] - fewer) / (1 - ratio)));
      }
    }
  }

  double weight(int slowTicks) {
    if (slowTicks == 0) {
      return fast.atLeast(diagonal);
    }
    return slowTicks < weights.length
        ? Math.min(weights[slowTicks], upperBound(slowTicks))
        : slow.atLeast(slowTicks);
  }

  /** A bound on how far {@link #weight} is from the truth. */
  double error(int slowTicks) {
    if (slowTicks == 0) {
      return errorOf(fast, diagonal);
    }
    return slowTicks < weights.length
        ? Math.min(errors[slowTicks], upperBound(slowTicks))
        : errorOf(slow, slowTicks);
  }

  /**
   * An upper bound on a weight: the ticks of each clock must also fit on their own, and the two
   * clocks are independent.
   */
  private double upperBound(int slowTicks) {
    double both = slow.atLeast(slowTicks) * fast.atLeast(diagonal - slowTicks);
    return Rounding.above(both, slow.roundings() + fast.roundings()) + 4 * Double.MIN_VALUE;
  }

  private static double errorOf(PoissonTail tail, long ticks) {
    return tail.atLeast(ticks) * 2 * tail.roundings() * Rounding.UNIT + Double.MIN_VALUE;
  }
}
