package org.relmodel.engine.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relmodel.engine.linear.Arnoldi;
import org.relmodel.engine.numerics.ChebyshevSeries;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * An Arnoldi basis V of a {@link Resolvent}, and the certificate for approximations in it.
 *
 * <p>The images W of the basis vectors satisfy W·(σ·I - Q) = σ·V - E and W = H·V + F, where the
 * norm of each row of E and F is measured. For any polynomials z(s), the approximation z·W has the
 * defect (σ·z - z')·(H·V + F) - σ·z·V + z·E. Its norm is bounded from the coefficients of z alone,
 * so a time step costs nothing that grows with the chain.
 */
final class Projection {
  /**
   * What one time step gives.
   *
   * @param end the coordinates in V of the approximation at its end
   * @param failed what has entered each cause's sink during it
   * @param timeError the part of the bound on the error that a shorter step would reduce
   * @param basisError the part that a larger basis would reduce
   * @param noise the part from rounding, inexact solves and the states that are left out
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
  record Step(double[] end, double[] failed, double timeError, double basisError, double noise) {
    /** A bound on the norm of the jump at its start, plus the integral of that of its defect. */
    double error() {
      return timeError + basisError + noise;
    }
  }

  private final Subchain states;
  private final Resolvent resolvent;
  private final Arnoldi arnoldi;
  private final List<double[]> flows = new ArrayList<>();
  private double[][] hessenberg = new double[0][];

  /** The norm of each basis vector. It is 0 for the one that an invariant basis lacks. */
  private double[] norms;

  /** For each row, a bound on the norm of F's, and the sum of |H| times the norms of V. */
  private double[] relationErrors = new double[0];

  private double[] rowMagnitudes = new double[0];

  /** For each row, a bound on the norm of E's, and the sum of the magnitudes of its flows. */
  private double[] residuals = new double[0];

  private double[] flowMagnitudes = new double[0];

  /** Starts from a scaled vector that is not 0. */
  Projection(Subchain states, Resolvent resolvent, double[] start) {
    this.states = states;
    this.resolvent = resolvent;
    arnoldi = new Arnoldi(start.clone());
    norms = new double[] {norm(arnoldi.newest())};
  }

  int size() {
    return arnoldi.size();
  }

  boolean isInvariant() {
    return arnoldi.isInvariant();
  }

  /** The coordinates of the start vector. */
  double[] start() {
    double[] coordinates = new double[size() + 1];
    coordinates[0] = arnoldi.startNorm();
    return coordinates;
  }

  /** The scaled vector with some coordinates. */
  double[] vector(double[] coordinates) {
    double[] sum = new double[states.chain.size];
    arnoldi.addCombination(coordinates, sum);
    return sum;
  }

  /** A bound on the norm of the rounding in {@link #vector}, or in {@link #start}. */
  double roundingOf(double[] coordinates) {
    return (size() + 3) * Rounding.UNIT * Vectors.weightedNorm(coordinates, norms)
        + states.underflow();
  }

  /**
   * Adds a vector to the basis.
   *
   * @param accuracy the relative residual that its solve aims for
   */
  void extend(double accuracy) {
    Resolvent.Image image = resolvent.apply(arnoldi.newest(), accuracy);
    arnoldi.extend(image.vector().clone());
    double[] row = arnoldi.row(size() - 1);
    hessenberg = Arrays.copyOf(hessenberg, size());
    hessenberg[size() - 1] = row;
    norms = append(norms, isInvariant() ? 0 : norm(arnoldi.newest()));
    double[] difference = vector(row);
    Vectors.addMultiple(difference, -1, image.vector());
    relationErrors = append(relationErrors, norm(difference) + roundingOf(row) + image.rounding());
    rowMagnitudes = append(rowMagnitudes, Vectors.weightedNorm(row, norms));
    residuals = append(residuals, image.residual());
    flows.add(image.flows());
    double magnitude = 0;
    for (double flow : image.flows()) {
      magnitude += Math.abs(flow);
    }
    flowMagnitudes = append(flowMagnitudes, magnitude);
  }

  /** Polynomials z that nearly solve the projected system over a step. */
  ChebyshevSeries approximate(double[] start, double length) {
    return LaguerreStep.solve(hessenberg, resolvent.shift * length, start);
  }

  /**
   * Bounds the error that a step adds, whatever its polynomials are.
   *
   * @param before the coordinates in V of the approximation just before the step
   * @param length that of the step, which may have one rounding
   */
  Step certify(double[] before, ChebyshevSeries series, double length) {
    double periods = resolvent.shift * length;
    ChebyshevSeries slope = series.derivative();
    double[] mismatch = coordinates(series.start());
    for (int at = 0; at < mismatch.length; at++) {
      mismatch[at] = Math.abs(mismatch[at] - before[at]);
    }
    for (int degree = 0; degree < series.terms(); degree++) {
      double[] factors = new double[size()];
      Vectors.addMultiple(factors, periods, series.coefficient(degree));
      Vectors.addMultiple(factors, -2, slope.coefficient(degree));
      double[] defect = coordinates(factors);
      Vectors.addMultiple(defect, -periods, series.coefficient(degree));
      for (int at = 0; at < mismatch.length; at++) {
        mismatch[at] += Math.abs(defect[at]);
      }
    }
    double[] failed = new double[states.chain.sinks];
    double[] mean = series.mean();
    for (int row = 0; row < size(); row++) {
      Vectors.addMultiple(failed, length * mean[row], flows.get(row));
    }
    return new Step(
        coordinates(series.end()),
        failed,
        Vectors.dot(norms, Arrays.copyOf(mismatch, size())),
        mismatch[size()] * norms[size()],
        noise(series, length));
  }

  /** What F and E add to the jump and the defect, and what rounding hides in {@link #certify}. */
  private double noise(ChebyshevSeries series, double length) {
    double periods = resolvent.shift * length;
    double rounding = (size() + series.terms() + 6) * Rounding.UNIT;
    double[] magnitudes = series.magnitude();
    double[] slopes = series.slopeMagnitude();
    double sum = states.underflow() * (1 + periods);
    for (int row = 0; row < size(); row++) {
      // The row of W is multiplied by z at both ends, and by σ·z - z' all through.
      double factor = (2 + periods) * magnitudes[row] + 2 * slopes[row];
      sum += factor * (relationErrors[row] + rounding * rowMagnitudes[row]);
      sum += magnitudes[row] * periods * rounding * norms[row];
      sum += magnitudes[row] * length * (residuals[row] + rounding * flowMagnitudes[row]);
    }
    return sum;
  }

  /** The product z·H. */
  private double[] coordinates(double[] factors) {
    double[] sum = new double[size() + 1];
    for (int row = 0; row < factors.length; row++) {
      Vectors.addMultiple(sum, factors[row], hessenberg[row]);
    }
    return sum;
  }

  private double norm(double[] scaled) {
    return Vectors.weightedNorm(scaled, states.scaledWeights);
  }

  private static double[] append(double[] values, double value) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = value;
    return longer;
  }
}
