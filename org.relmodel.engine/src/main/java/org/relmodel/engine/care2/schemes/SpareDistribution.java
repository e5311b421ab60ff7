package org.relmodel.engine.care2.schemes;

import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/**
 * The distribution of the spares of a stage in one mode, in closed form: the CARE II report's
 * function G.
 */
final class SpareDistribution {
  /** By good and dead spares, the rate of an uncovered fault. */
  final double[][] uncovered;

  /** The rate at which an active unit fails. */
  final double demand;

  /** An upper bound on the exit rate of every state. */
  final double fastest;

  private final double spareRate;
  private final double coverage;
  private final double retry;
  private final double transients;

  SpareDistribution(DualMode.Mode mode, Parameter transientRate, int most) {
    SparePool pool = mode.pool();
    double rate = pool.rate().value().doubleValue();
    demand = pool.active() * rate;
    spareRate = pool.spareRate().value().doubleValue();
    coverage = pool.coverage().doubleValue();
    retry = pool.retry().doubleValue();
    transients =
        transientRate
            .value()
            .multiply(Rational.ONE.subtract(mode.transientCoverage()))
            .doubleValue();
    fastest = demand + transients + most * spareRate;
    uncovered = new double[most + 1][most + 1];
    for (SparePool.SpareCounts counts : SparePool.reachableCounts(most, true)) {
      uncovered[counts.good()][counts.dead()] =
          transients + rate * pool.uncovered(counts).doubleValue();
    }
  }

  /**
   * The probability of each number of good and dead spares at a time, starting with {@code spares}
   * good ones.
   */
  double[][] after(int spares, double time) {
    double survives = Math.exp(-spareRate * time);
    double dies = -Math.expm1(-spareRate * time);
    double exposure = spareRate == 0 ? time : dies / spareRate;
    double[] used = new double[spares + 1];
    used[0] = Math.exp(-(demand + transients) * time);
    for (int count = 0; count < spares; count++) {
      used[count + 1] =
          used[count] * (demand * coverage + count * retry * spareRate) * exposure / (count + 1);
    }
    double[][] probabilities = new double[spares + 1][];
    for (int good = 0; good <= spares; good++) {
      probabilities[good] = new double[spares + 1 - good];
      for (int dead = 0; dead < probabilities[good].length; dead++) {
        probabilities[good][dead] =
            good + dead == 0
                ? 1
                : (good > 0 ? probabilities[good - 1][dead] * survives : 0)
                    + (dead > 0 ? probabilities[good][dead - 1] * dies : 0);
      }
    }
    for (int good = 0; good <= spares; good++) {
      for (int dead = 0; dead < probabilities[good].length; dead++) {
        probabilities[good][dead] *= used[spares - good - dead];
      }
    }
    return probabilities;
  }
}
