package org.relmodel.engine.linear;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.engine.numerics.Vectors;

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
    startNorm = Vectors.norm(start);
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
  public double[] row(int index) {
    return rows.get(index);
  }

  /**
   * Extends the basis by the image of the newest vector, with modified Gram-Schmidt. The array is
   * kept and overwritten.
   */
  public void extend(double[] image) {
    double[] row = new double[basis.size() + 1];
    double remainder = orthogonalise(image, row);
    double imageNorm = Math.hypot(Vectors.norm(row), remainder);
    if (remainder < REORTHOGONALISE_BELOW * imageNorm) {
      remainder = orthogonalise(image, row);
    }
    rows.add(row);
    if (remainder > BREAKDOWN * imageNorm) {
      row[basis.size()] = remainder;
      append(image, remainder);
    }
  }

  /** Adds a combination of the basis vectors to a vector. Further coordinates are ignored. */
  public void addCombination(double[] coordinates, double[] sum) {
    for (int index = 0; index < Math.min(coordinates.length, basis.size()); index++) {
      Vectors.addMultiple(sum, coordinates[index], basis.get(index));
    }
  }

  private double orthogonalise(double[] vector, double[] coordinates) {
    for (int index = 0; index < basis.size(); index++) {
      double projection = Vectors.dot(vector, basis.get(index));
      coordinates[index] += projection;
      Vectors.addMultiple(vector, -projection, basis.get(index));
    }
    return Vectors.norm(vector);
  }

  private void append(double[] vector, double norm) {
    double inverse = 1 / norm;
    for (int at = 0; at < vector.length; at++) {
      vector[at] *= inverse;
    }
    basis.add(vector);
  }
}
