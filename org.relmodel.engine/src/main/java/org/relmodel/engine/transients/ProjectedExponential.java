package org.relmodel.engine.transients;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Computes the matrix exponential of a chain that is projected on an Arnoldi basis of its
 * resolvent.
 *
 * <p>If H stands for the resolvent, the generator is T = shift·(I - H⁻¹), but that is as stiff as
 * the chain and is never formed. For a slice τ of the mission, B = (I - τT/2)⁻¹ follows from H by
 * one well-conditioned solve, and exp(τT) = B·Σ Lₙ(2)·(I - B)ⁿ by the generating function of
 * Laguerre's polynomials. The sum is accurate to rounding for every mode that has not decayed by
 * the end of the mission, and damps the others. Squaring then gives exp(tT), with an absolute error
 * of a few roundings for each slice.
 */
final class ProjectedExponential {
  private static final int ORDER = 14;

  /**
   * The number of slices per unit of the greatest modulus, times the mission time, among the modes
   * that have not decayed.
   */
  private static final int SLICES_PER_MODULUS = 8;

  private static final double[] LAGUERRE = laguerreAtTwo();

  private ProjectedExponential() {}

  /**
   * The base-2 logarithm of the number of slices that a mode needs, given its eigenvalue's modulus
   * times the mission time.
   */
  static int squaringsFor(double modulus) {
    return Math.max(6, Math.getExponent(modulus * SLICES_PER_MODULUS) + 1);
  }

  /**
   * The y for which the probability of failure is Σ yⱼ·(what fails from basis vector j in one
   * period). It is the first row of shift·∫exp(sT)ds + I - exp(tT).
   *
   * @param periods the shift times the mission time
   */
  static double[] weights(double[][] hessenberg, double periods, int squarings) {
    int size = hessenberg.length;
    RealMatrix resolvent = withSource(hessenberg);
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size + 1);
    double half = Math.scalb(periods, -squarings - 1);
    LUDecomposition denominator =
        new LUDecomposition(
            resolvent.scalarMultiply(1 - half).add(identity.scalarMultiply(half)), 0);
    RealMatrix step = denominator.getSolver().solve(resolvent);
    RealMatrix complement = identity.subtract(step);
    RealMatrix sum = identity.scalarMultiply(LAGUERRE[ORDER]);
    for (int order = ORDER - 1; order >= 0; order--) {
      sum = sum.multiply(complement).add(identity.scalarMultiply(LAGUERRE[order]));
    }
    RealMatrix power = sum.multiply(step);
    for (int done = 0; done < squarings; done++) {
      power = power.multiply(power);
    }
    double[] weights = new double[size];
    for (int at = 0; at < size; at++) {
      double left = (at == 0 ? 1 : 0) - power.getEntry(1, at + 1);
      weights[at] = power.getEntry(0, at + 1) + left;
    }
    return weights;
  }

  /**
   * H, extended by a first state that is a constant source for the start vector. Its row yields the
   * integral.
   */
  private static RealMatrix withSource(double[][] hessenberg) {
    int size = hessenberg.length;
    double[][] entries = new double[size + 1][size + 1];
    for (int row = 0; row < size; row++) {
      System.arraycopy(hessenberg[row], 0, entries[row + 1], 1, size);
    }
    entries[0] = entries[1].clone();
    entries[0][0] = 1;
    return new Array2DRowRealMatrix(entries, false);
  }

  private static double[] laguerreAtTwo() {
    double[] values = new double[ORDER + 1];
    values[0] = 1;
    values[1] = -1;
    for (int n = 1; n < ORDER; n++) {
      values[n + 1] = ((2 * n - 1) * values[n] - n * values[n - 1]) / (n + 1);
    }
    return values;
  }
}
