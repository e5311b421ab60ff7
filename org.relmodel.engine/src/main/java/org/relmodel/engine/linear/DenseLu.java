package org.relmodel.engine.linear;

/**
 * Gaussian elimination of a small dense matrix, without pivoting. It serves only where a poor
 * result shows in a residual that is checked.
 */
public final class DenseLu {
  private final double[][] factors;

  /** Overwrites the matrix with its factors: U, and below the diagonal L, whose own is all 1. */
  public DenseLu(double[][] matrix) {
    factors = matrix;
    for (int pivot = 0; pivot < matrix.length; pivot++) {
      double[] pivotRow = matrix[pivot];
      for (int row = pivot + 1; row < matrix.length; row++) {
        double[] entries = matrix[row];
        double factor = entries[pivot] / pivotRow[pivot];
        entries[pivot] = factor;
        for (int column = pivot + 1; factor != 0 && column < entries.length; column++) {
          entries[column] -= factor * pivotRow[column];
        }
      }
    }
  }

  public double[][] factors() {
    return factors;
  }

  /** Replaces v by x, where A·x = v. */
  public void solve(double[] vector) {
    for (int row = 1; row < vector.length; row++) {
      vector[row] -= sum(row, 0, row, vector);
    }
    for (int row = vector.length - 1; row >= 0; row--) {
      vector[row] = (vector[row] - sum(row, row + 1, vector.length, vector)) / factors[row][row];
    }
  }

  private double sum(int row, int from, int to, double[] vector) {
    double[] entries = factors[row];
    double sum = 0;
    for (int column = from; column < to; column++) {
      sum += entries[column] * vector[column];
    }
    return sum;
  }
}
