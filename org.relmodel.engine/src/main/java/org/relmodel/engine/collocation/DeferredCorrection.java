package org.relmodel.engine.collocation;

import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.numerics.Vectors;

/**
 * Solves the collocation equations of one step by spectral deferred correction, for chains with
 * large cycles. A sweep corrects node after node, with one sparse solve each. Its weights are a
 * triangular factor of the integration matrix, so that it converges for stiff states too (Weiser,
 * BIT 55, 2015).
 */
final class DeferredCorrection {
  private static final int MAX_SWEEPS = 40;

  /**
   * The sweeps stop once this many have brought no progress, as happens at the level of rounding.
   */
  private static final int MAX_STALLS = 4;

  private final Radau radau;
  private final RunContext context;
  private final Factorization[] factors;
  private final double[][] changes;
  private final double[][] slopes;

  DeferredCorrection(Radau radau, Chain chain, StepRates step, double[] start, RunContext context) {
    this.radau = radau;
    this.context = context;
    factors = new Factorization[radau.stages()];
    changes = new double[factors.length][start.length];
    slopes = new double[factors.length][start.length];
    for (int node = 0; node < factors.length; node++) {
      double[] rates = step.at(node);
      double[] scaled = Vectors.times(radau.triangular[node][node], rates);
      factors[node] = new Factorization(chain.withRates(scaled), 1, 0, context);
      chain.addFlows(start, rates, 0, slopes[node]);
    }
  }

  /**
   * For each node, the change in the distribution since the start.
   *
   * @param accuracy the change in the slopes to stop at, in the norm with the given weights
   */
  double[][] solve(double[] weights, double accuracy) {
    double least = Double.POSITIVE_INFINITY;
    int stalls = 0;
    for (int sweep = 0; sweep < MAX_SWEEPS && least > accuracy && stalls < MAX_STALLS; sweep++) {
      context.checkCancelled();
      double moved = sweep(weights);
      stalls = moved < least ? 0 : stalls + 1;
      least = Math.min(least, moved);
    }
    return changes;
  }

  /** Returns the greatest change in a slope. */
  private double sweep(double[] weights) {
    double[][] corrections = new double[factors.length][];
    for (int node = 0; node < factors.length; node++) {
      corrections[node] = Vectors.times(-1, changes[node]);
      for (int other = 0; other < factors.length; other++) {
        Vectors.addMultiple(corrections[node], radau.integration[other][node], slopes[other]);
      }
    }
    double moved = 0;
    for (int node = 0; node < factors.length; node++) {
      double[] right = corrections[node].clone();
      factors[node].solveForward(corrections[node]);
      Vectors.addMultiple(changes[node], 1, corrections[node]);
      // The equation that was solved gives the change in the slope without a product.
      Vectors.addMultiple(right, -1, corrections[node]);
      double[] gain = Vectors.times(-1 / radau.triangular[node][node], right);
      Vectors.addMultiple(slopes[node], 1, gain);
      moved = Math.max(moved, Vectors.weightedNorm(gain, weights));
      for (int later = node + 1; later < factors.length; later++) {
        Vectors.addMultiple(corrections[later], radau.triangular[node][later], gain);
      }
    }
    return moved;
  }
}
