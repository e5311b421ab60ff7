package org.relmodel.engine.transients;

import java.util.Arrays;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.PoissonTail;

/**
 * A partition of a chain's states into slow and fast, by their exit rates.
 *
 * @param slowExit the greatest exit rate of a slow state
 * @param cells an estimate of the matrix-vector products that accelerated randomization will take
 */
record FastSlowPartition(double slowExit, double cells) {
  private static final int OCTAVES = Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3;

  /** The weights' recurrence needs clocks that differ by this factor at least. */
  private static final double MIN_RATIO = 4;

  /**
   * After this many mean holding times, the probability of still being in a state is negligible.
   */
  private static final double HOLDING_TIMES = 20;

  /** Every state is slow, which makes the method standard randomization. */
  static FastSlowPartition none(Chain chain, double time) {
    return new FastSlowPartition(
        chain.fastestExit, PoissonTail.typicalCutoff(chain.fastestExit * time));
  }

  /** The partition with the least estimated work, among those whose threshold is a power of two. */
  static FastSlowPartition best(Chain chain, double time) {
    double[] least = new double[OCTAVES];
    double[] greatest = new double[OCTAVES];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (double exit : chain.exits) {
      int octave = Math.getExponent(exit) - Double.MIN_EXPONENT + 1;
      least[octave] = Math.min(least[octave], exit);
      greatest[octave] = Math.max(greatest[octave], exit);
    }
    FastSlowPartition best = none(chain, time);
    // The estimate for two clocks is pessimistic, so one that looks somewhat worse is still tried.
    double fewest = 4 * best.cells;
    double slowExit = 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
      if (greatest[octave] > 0 && slowExit * MIN_RATIO <= chain.fastestExit) {
        double slowTicks = PoissonTail.typicalCutoff(slowExit * time);
        double cells = slowTicks * (HOLDING_TIMES + slowTicks) * chain.fastestExit / least[octave];
        if (slowExit > 0 && cells < fewest) {
          best = new FastSlowPartition(slowExit, cells);
          fewest = cells;
        }
        slowExit = greatest[octave];
      }
    }
    return best;
  }
}
