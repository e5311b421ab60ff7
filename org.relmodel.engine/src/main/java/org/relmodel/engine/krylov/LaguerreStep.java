package org.relmodel.engine.krylov;

import java.util.Arrays;
import org.relmodel.engine.numerics.ChebyshevSeries;
import org.relmodel.engine.numerics.Vectors;

/**
 * Solves the projected system, z'·H = σ·z·(H - I), over one time step. It is as stiff as the chain,
 * so the inverse of H is never formed. With y = z·H and A = σ·(I - H⁻¹), the generating function of
 * Laguerre's polynomials gives y(s) = Σ y(0)·B·(I - B)ᵏ·Lₖ(α·s), where B = α·(α·I - A)⁻¹. A mode
 * that is much faster than α is left out from the start of the step.
 *
 * <p>No error is claimed here: {@link Projection} bounds the defect of the result.
 */
final class LaguerreStep {
  /** The number of Chebyshev coefficients of the result. */
  static final int TERMS = 17;

  /** α times the length of the step. */
  private static final double SPAN = 6;

  private static final int LAGUERRE_TERMS = 48;
  private static final double NEGLIGIBLE = 1e-17;

  /** The Chebyshev coefficients of each Lₖ over the step. */
  private static final double[][] LAGUERRE = laguerrePolynomials();

  /** With {@link #multipliers}, the factors L·U of ((α - σ)·H + σ·I)/α. U is bidiagonal. */
  private final double[][] lower;

  private final double[] multipliers;

  /** The matrix has a positive definite symmetric part, so it needs no pivoting. */
  private LaguerreStep(double[][] hessenberg, double ratio) {
    int size = hessenberg.length;
    lower = new double[size][];
    multipliers = new double[size];
    for (int row = 0; row < size; row++) {
      double[] entries = new double[row + 1];
      for (int column = 0; column <= row; column++) {
        entries[column] = (1 - ratio) * hessenberg[row][column] + (column == row ? ratio : 0);
        entries[column] -= column > 0 ? multipliers[column - 1] * entries[column - 1] : 0;
      }
      lower[row] = entries;
      multipliers[row] = (1 - ratio) * hessenberg[row][row + 1] / entries[row];
    }
  }

  /**
   * The solution z over a step.
   *
   * @param hessenberg the rows of H, each with one entry beyond the diagonal
   * @param periods σ times the length of the step
   * @param start y at the start of the step, with one entry more than there are rows
   */
  static ChebyshevSeries solve(double[][] hessenberg, double periods, double[] start) {
    LaguerreStep step = new LaguerreStep(hessenberg, periods / SPAN);
    double[][] terms = new double[LAGUERRE_TERMS][];
    double[] rest = start.clone();
    int count = 0;
    do {
      double[] term = step.solve(rest);
      for (int row = 0; row < term.length; row++) {
        Vectors.addMultiple(rest, -term[row], hessenberg[row]);
      }
      terms[count++] = term;
    } while (count < LAGUERRE_TERMS
        && Vectors.norm(terms[count - 1]) > NEGLIGIBLE * Vectors.norm(terms[0]));
    return ChebyshevSeries.combining(Arrays.copyOf(terms, count), LAGUERRE);
  }

  private double[] solve(double[] right) {
    double[] vector = Arrays.copyOf(right, lower.length);
    for (int at = 1; at < vector.length; at++) {
      vector[at] -= multipliers[at - 1] * vector[at - 1];
    }
    for (int row = vector.length - 1; row >= 0; row--) {
      double entry = vector[row] / lower[row][row];
      Vectors.addMultiple(vector, -entry, lower[row]);
      vector[row] = entry;
    }
    return vector;
  }

  /** By the recurrence (k + 1)·Lₖ₊₁(t) = (2k + 1 - t)·Lₖ(t) - k·Lₖ₋₁(t). */
  private static double[][] laguerrePolynomials() {
    double[][] polynomials = new double[LAGUERRE_TERMS][];
    double[] previous = new double[LAGUERRE_TERMS + 1];
    double[] current = new double[LAGUERRE_TERMS + 1];
    current[0] = 1;
    for (int k = 0; k < LAGUERRE_TERMS; k++) {
      polynomials[k] = Arrays.copyOf(current, TERMS);
      double[] next =
          ChebyshevSeries.timesLinear(
              current, (2 * k + 1 - SPAN / 2) / (k + 1), -SPAN / 2 / (k + 1));
      Vectors.addMultiple(next, -k / (k + 1.0), previous);
      previous = current;
      current = next;
    }
    return polynomials;
  }
}
