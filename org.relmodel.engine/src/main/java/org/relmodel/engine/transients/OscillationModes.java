package org.relmodel.engine.transients;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * What the eigenvalues of a projected chain say about oscillation. A long ring of equal rates, such
 * as a clock for periodic repair, puts a ripple on the answer that a small basis smooths over while
 * seeming to have converged. Eigenvalues are given times the mission time.
 *
 * @param fastestLasting the greatest modulus among the modes that outlive the mission
 * @param ripple the slowest mode that turns much faster than it fades; 0 if there is none
 */
record OscillationModes(double fastestLasting, Complex ripple) {
  static final OscillationModes NONE = new OscillationModes(0, Complex.ZERO);

  /** A mode has faded away after this many e-folds. */
  private static final double FADED = 25;

  /** A mode's part in the answer is about one over its modulus, and is negligible from here on. */
  private static final double TOO_FAST_TO_MATTER = 1e8;

  static OscillationModes of(double[][] resolvent, double waits) {
    EigenDecomposition eigenvalues;
    try {
      eigenvalues = new EigenDecomposition(new Array2DRowRealMatrix(resolvent, false));
    } catch (MathIllegalStateException | MathArithmeticException unconverged) {
      return new OscillationModes(0, Complex.NaN);
    }
    double fastest = 0;
    Complex ripple = Complex.ZERO;
    for (int index = 0; index < resolvent.length; index++) {
      Complex value =
          new Complex(
              eigenvalues.getRealEigenvalue(index), Math.abs(eigenvalues.getImagEigenvalue(index)));
      Complex mode = Complex.ONE.subtract(value.reciprocal()).multiply(waits);
      if (mode.abs() < TOO_FAST_TO_MATTER && mode.getImaginary() > 0) {
        fastest = mode.getReal() > -FADED ? Math.max(fastest, mode.abs()) : fastest;
        boolean rings = mode.getImaginary() > Math.max(FADED, -2 * mode.getReal());
        ripple = rings && (ripple.abs() == 0 || mode.abs() < ripple.abs()) ? mode : ripple;
      }
    }
    return new OscillationModes(fastest, ripple);
  }

  /** Whether the ripple has moved so little since a smaller basis that its fading is known. */
  boolean agreesWith(OscillationModes earlier) {
    return ripple.subtract(earlier.ripple).abs() <= Math.max(1, -ripple.getReal()) / 10;
  }
}
