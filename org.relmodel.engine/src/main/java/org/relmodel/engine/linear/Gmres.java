package org.relmodel.engine.linear;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** One restart cycle of the generalised minimal residual method for x·K = b. */
public final class Gmres {
  private static final int RESTART = 30;

  private Gmres() {}

  /**
   * Adds to a solution the correction that minimises its residual, stopping once the residual's
   * norm is down to the goal. Givens rotations keep the least-squares problem triangular, and give
   * that norm at each step.
   */
  public static void improve(
      UnaryOperator<double[]> operator, double[] residual, double goal, double[] solution) {
    Arnoldi arnoldi = new Arnoldi(residual);
    double[][] triangle = new double[RESTART][];
    double[] cosines = new double[RESTART];
    double[] sines = new double[RESTART];
    double[] right = new double[RESTART + 1];
    right[0] = arnoldi.startNorm();
    int size = 0;
    for (; size < RESTART && Math.abs(right[size]) > goal; size++) {
      arnoldi.extend(operator.apply(arnoldi.newest()));
      double[] row = arnoldi.row(size).clone();
      for (int at = 0; at < size; at++) {
        double upper = cosines[at] * row[at] + sines[at] * row[at + 1];
        row[at + 1] = cosines[at] * row[at + 1] - sines[at] * row[at];
        row[at] = upper;
      }
      double length = Math.hypot(row[size], row[size + 1]);
      cosines[size] = row[size] / length;
      sines[size] = row[size + 1] / length;
      row[size] = length;
      triangle[size] = row;
      right[size + 1] = -sines[size] * right[size];
      right[size] *= cosines[size];
    }
    double[] coordinates = Arrays.copyOf(right, size);
    for (int last = size - 1; last >= 0; last--) {
      coordinates[last] /= triangle[last][last];
      for (int at = 0; at < last; at++) {
        coordinates[at] -= triangle[last][at] * coordinates[last];
      }
    }
    arnoldi.addCombination(coordinates, solution);
  }
}
