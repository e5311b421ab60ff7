package org.relmodel.engine.krylov;

import java.util.Arrays;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.Rounding;

/**
 * The states of a chain that matter to the answer. The approximation is 0 on all the others, so
 * what flows into them is part of its defect, and is counted in the bound.
 *
 * <p>Arnoldi's vectors are scaled. Each state is multiplied by about √(weight / occupancy), so that
 * a vector's length measures its effect on the answer: a rare state on the way to failure counts as
 * much as a common one. The scales are powers of two, so scaling is exact.
 */
final class Subchain {
  /** Keeps the scales, and the vectors that they multiply, within the range of a double. */
  private static final double MIN_OCCUPANCY = 1e-280;

  final Chain chain;

  /** The {@link FailureWeights}, over states and sinks. */
  final double[] weights;

  /** The weights that give the same norm to a scaled vector. */
  final double[] scaledWeights;

  /** For each state, the weighted rate into the states that are left out. */
  final double[] leaks;

  private final double[] scales;

  /**
   * Leaves out the states that matter least.
   *
   * @param negligible about how much weighted probability may enter those within one exponential
   *     time of the weights
   */
  Subchain(Chain whole, FailureWeights norm, double negligible) {
    int[] kept = select(whole, norm, negligible);
    chain = whole.restrictedTo(kept);
    weights = new double[chain.width()];
    Arrays.fill(weights, chain.size, chain.size + chain.sinks, 1);
    scaledWeights = new double[chain.size];
    leaks = new double[chain.size];
    scales = new double[chain.size];
    double[] rates = whole.ratesOver(1);
    double failure = norm.failureProbability();
    for (int state = 0; state < kept.length; state++) {
      int origin = kept[state];
      weights[state] = norm.values[origin];
      double occupancy = Math.max(MIN_OCCUPANCY, norm.occupancy[origin]);
      int exponent = Math.getExponent(weights[state] / failure) - Math.getExponent(occupancy);
      scales[state] = Math.scalb(1.0, exponent / 2);
      scaledWeights[state] = weights[state] / scales[state];
      int offset = whole.rowStart[origin] - chain.rowStart[state];
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        if (chain.target[at] == chain.width() - 1) {
          leaks[state] += rates[chain.rateIndex[at]] * norm.values[whole.target[at + offset]];
        }
      }
    }
  }

  /** The states to keep, in ascending order. A start state is always among them. */
  private static int[] select(Chain chain, FailureWeights norm, double negligible) {
    double[] flows = new double[chain.size];
    double[] byExponent = new double[2 * Double.MAX_EXPONENT + 2];
    for (int state = 0; state < chain.size; state++) {
      double visits = norm.occupancy[state] * (1 + chain.exits[state] / norm.shift());
      flows[state] = visits * norm.values[state];
      byExponent[Double.MAX_EXPONENT + Math.getExponent(flows[state])] += flows[state];
    }
    int least = 0;
    double sum = byExponent[0];
    while (sum <= negligible && least + 1 < byExponent.length) {
      sum += byExponent[++least];
    }
    int[] kept = new int[chain.size];
    int count = 0;
    for (int state = 0; state < chain.size; state++) {
      if (Double.MAX_EXPONENT + Math.getExponent(flows[state]) >= least
          || chain.initial[state] > 0) {
        kept[count++] = state;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** A bound on the norm of what underflow can lose in the operations that make one vector. */
  double underflow() {
    return Rounding.underflow(0x1p60);
  }

  /** The scaled form of the states of a vector. */
  double[] scaled(double[] plain) {
    double[] vector = new double[chain.size];
    for (int state = 0; state < vector.length; state++) {
      vector[state] = plain[state] * scales[state];
    }
    return vector;
  }

  /** The plain form of a scaled vector, with empty sinks. */
  double[] unscaled(double[] vector) {
    double[] plain = new double[chain.width()];
    for (int state = 0; state < vector.length; state++) {
      plain[state] = vector[state] / scales[state];
    }
    return plain;
  }
}
