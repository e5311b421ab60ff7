package org.relmodel.engine.transients;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The oscillating modes of a projected chain, from its eigenvalues. A long cycle of equal rates,
 * such as an Erlang clock for periodic repair, makes the answer oscillate, and a small basis
 * smooths that over while it seems to have converged. Eigenvalues are multiplied by the mission
 * time.
 *
 * @param fastestLasting the greatest modulus among the modes that have not decayed by the end of
 *     the mission
 * @param oscillation the slowest mode that oscillates much faster than it decays; 0 if there is
 *     none
 */
record OscillationModes(double fastestLasting, Complex oscillation) {
  static final OscillationModes NONE = new OscillationModes(0, Complex.ZERO);

  /** A mode is negligible once it has decayed by e to this power. */
  private static final double DECAYED = 25;

  /**
   * A mode's contribution to the answer is about one over its modulus, and is negligible above this
   * modulus.
   */
  private static final double MAX_MODULUS = 1e8;

  static OscillationModes of(double[][] resolvent, double periods) {
    EigenDecomposition eigenvalues;
    try {
      eigenvalues = new EigenDecomposition(new Array2DRowRealMatrix(resolvent, false));
    } catch (MathIllegalStateException | MathArithmeticException unconverged) {
      return new OscillationModes(0, Complex.NaN);
    }
    double fastest = 0;
    Complex oscillation = Complex.ZERO;
    for (int index = 0; index < resolvent.length; index++) {
      Complex value =
          new Complex(
              eigenvalues.getRealEigenvalue(index), Math.abs(eigenvalues.getImagEigenvalue(index)));
      Complex mode = Complex.ONE.subtract(value.reciprocal()).multiply(periods);
      if (mode.abs() < MAX_MODULUS && mode.getImaginary() > 0) {
        fastest = mode.getReal() > -DECAYED ? Math.max(fastest, mode.abs()) : fastest;
        boolean oscillates = mode.getImaginary() > Math.max(DECAYED, -2 * mode.getReal());
        oscillation =
            oscillates && (oscillation.abs() == 0 || mode.abs() < oscillation.abs())
                ? mode
                : oscillation;
      }
    }
    return new OscillationModes(fastest, oscillation);
  }

  /**
   * Whether the slowest oscillating mode has changed so little since a smaller basis that its decay
   * is known.
   */
  boolean agreesWith(OscillationModes earlier) {
    return oscillation.subtract(earlier.oscillation).abs()
        <= Math.max(1, -oscillation.getReal()) / 10;
  }
}
