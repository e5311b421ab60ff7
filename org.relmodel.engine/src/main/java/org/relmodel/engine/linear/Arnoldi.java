package org.relmodel.engine.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Arnoldi's iteration: an orthonormal basis of v, vM, vM², …, and the Hessenberg matrix of M in
 * that basis.
 */
public final class Arnoldi {
  /**
   * If orthogonalisation leaves less than this fraction of a vector, the remainder is rounding
   * error and the iteration breaks down.
   */
  private static final double BREAKDOWN = 1e-15;

  /**
   * If orthogonalisation leaves less than this fraction, cancellation has spoilt the orthogonality,
   * and it is repeated.
   */
  private static final double REORTHOGONALISE_BELOW = 1e-5;

  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private final double startNorm;

  /** Starts from a vector, which it keeps and overwrites. */
  public Arnoldi(double[] start) {
    startNorm = norm(start);
    append(start, startNorm);
  }

  public double startNorm() {
    return startNorm;
  }

  /** How many basis vectors have a known image under M. */
  public int size() {
    return rows.size();
  }

  /** Whether M maps the basis into itself, so that there is no next vector. */
  public boolean isInvariant() {
    return rows.size() == basis.size();
  }

  public double[] newest() {
    return basis.get(basis.size() - 1);
  }

  /** The coordinates of a basis vector's image: {@code index + 2} of them. */
  double[] row(int index) {
    return rows.get(index);
  }

  /**
   * M projected on the basis vectors whose images are known: row i holds the coordinates of the
   * i-th image.
   */
  public double[][] hessenberg() {
    return rows.stream().map(row -> Arrays.copyOf(row, size())).toArray(double[][]::new);
  }

  /**
   * Extends the basis by the image of the newest vector, with modified Gram-Schmidt. The array is
   * kept and overwritten.
   */
  public void extend(double[] image) {
    double[] row = new double[basis.size() + 1];
    double remainder = orthogonalise(image, row);
    double imageNorm = Math.hypot(norm(row), remainder);
    if (remainder < REORTHOGONALISE_BELOW * imageNorm) {
      remainder = orthogonalise(image, row);
    }
    rows.add(row);
    if (remainder > BREAKDOWN * imageNorm) {
      row[basis.size()] = remainder;
      append(image, remainder);
    }
  }

  /** Adds a combination of the basis vectors to a vector. */
  void addCombination(double[] coordinates, double[] sum) {
    for (int index = 0; index < coordinates.length; index++) {
      addMultiple(sum, coordinates[index], basis.get(index));
    }
  }

  private double orthogonalise(double[] vector, double[] coordinates) {
    for (int index = 0; index < basis.size(); index++) {
      double projection = dot(vector, basis.get(index));
      coordinates[index] += projection;
      addMultiple(vector, -projection, basis.get(index));
    }
    return norm(vector);
  }

  private void append(double[] vector, double norm) {
    double inverse = 1 / norm;
    for (int at = 0; at < vector.length; at++) {
      vector[at] *= inverse;
    }
    basis.add(vector);
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /**
   * The dot product, in four partial sums, since the compiler may not reorder a single
   * floating-point sum.
   */
  private static double dot(double[] left, double[] right) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int at = 0;
    for (; at + 3 < left.length; at += 4) {
      a += left[at] * right[at];
      b += left[at + 1] * right[at + 1];
      c += left[at + 2] * right[at + 2];
      d += left[at + 3] * right[at + 3];
    }
    for (; at < left.length; at++) {
      a += left[at] * right[at];
    }
    return (a + b) + (c + d);
  }

  private static void addMultiple(double[] sum, double factor, double[] vector) {
    for (int at = 0; at < sum.length; at++) {
      sum[at] += factor * vector[at];
    }
  }
}
