package org.relmodel.engine.linear;

import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Rounding;

/**
 * A square matrix of probabilities in double-double. Entries are stored times 2^500, so that their
 * low halves do not underflow while the probabilities are still within the range of a double.
 */
public final class DoubleDoubleMatrix {
  public static final int SCALE = 500;
  private static final double UNSCALE = Math.scalb(1.0, -SCALE);

  private final double[][] high;
  private final double[][] low;

  public DoubleDoubleMatrix(int size) {
    high = new double[size][size];
    low = new double[size][size];
  }

  /** Adds {@code value} × 2^{@code exponent} to an entry. */
  public void add(int row, int column, DD value, int exponent) {
    DD sum = value.scalb(SCALE + exponent).add(DD.ofSum(high[row][column], low[row][column]));
    high[row][column] = sum.hi();
    low[row][column] = sum.lo();
  }

  public double get(int row, int column) {
    return high[row][column] * UNSCALE;
  }

  /**
   * The relative error that a product adds to an entry, in units of u². The low halves of n terms
   * are summed in plain doubles: n roundings of a sum that is at most (n + 3)·u of the entry.
   */
  public static double productError(int size) {
    return 2 * Math.pow(size + 4.0, 2);
  }

  public DoubleDoubleMatrix times(DoubleDoubleMatrix right, RunContext context) {
    int size = high.length;
    DoubleDoubleMatrix product = new DoubleDoubleMatrix(size);
    for (int row = 0; row < size; row++) {
      context.checkCancelled();
      double[] sums = product.high[row];
      double[] errors = product.low[row];
      for (int middle = 0; middle < size; middle++) {
        if (high[row][middle] != 0) {
          addMultiple(
              sums,
              errors,
              high[row][middle],
              low[row][middle],
              right.high[middle],
              right.low[middle]);
        }
      }
      for (int column = 0; column < size; column++) {
        double sum = sums[column] + errors[column];
        errors[column] = (errors[column] - (sum - sums[column])) * UNSCALE;
        sums[column] = sum * UNSCALE;
      }
    }
    return product;
  }

  /** Adds a multiple of a row. The errors of the leading product and sum are recovered exactly. */
  private static void addMultiple(
      double[] sums,
      double[] errors,
      double factor,
      double factorLow,
      double[] row,
      double[] rowLow) {
    for (int at = 0; at < sums.length; at++) {
      double term = factor * row[at];
      double termLow =
          Math.fma(factor, row[at], -term) + (factor * rowLow[at] + factorLow * row[at]);
      double sum = sums[at] + term;
      errors[at] += Rounding.twoSumError(sum, sums[at], term) + termLow;
      sums[at] = sum;
    }
  }
}
