package org.relmodel.engine.collocation;

import org.relmodel.engine.linear.DenseLu;
import org.relmodel.engine.numerics.ChebyshevSeries;
import org.relmodel.engine.numerics.Vectors;

/**
 * The coefficients of the Radau IIA method on -1..1. Its last node is 1, and it damps a mode that
 * is far too fast for a step. No bound depends on their accuracy.
 */
final class Radau {
  private static final int MIN_STAGES = 8;
  private static final int MAX_STAGES = 10;

  final double[] nodes;

  /** D: the slope at each node is D times the changes since the start at all the nodes. */
  final double[][] differentiation;

  /** The transpose of the inverse of D: row j holds the weights of the slope at node j. */
  final double[][] integration;

  /** On and above its diagonal, the upper triangular factor of that. */
  final double[][] triangular;

  private final int stages;

  /** The Chebyshev coefficients of the Lagrange polynomial of each node. */
  private final double[][] lagrange;

  Radau(int stages) {
    this.stages = stages;
    nodes = findNodes();
    differentiation = findDifferentiation();
    integration = findIntegration();
    triangular = new DenseLu(findIntegration()).factors();
    lagrange = lagrangePolynomials();
  }

  /** The method with about one stage for each digit of an accuracy, which costs least. */
  static Radau forAccuracy(double accuracy) {
    return new Radau((int) Math.max(MIN_STAGES, Math.min(MAX_STAGES, 2 - Math.log10(accuracy))));
  }

  int stages() {
    return stages;
  }

  /**
   * The polynomials through a vector for each node, which is given as its change since the start.
   * Their slopes then have the rounding of the changes, and not that of the whole values.
   */
  ChebyshevSeries interpolate(double[] start, double[][] changes) {
    ChebyshevSeries series = ChebyshevSeries.combining(changes, lagrange);
    Vectors.addMultiple(series.coefficient(0), 1, start);
    return series;
  }

  private double[][] findIntegration() {
    DenseLu factors = new DenseLu(findDifferentiation());
    double[][] columns = new double[stages][stages];
    for (int node = 0; node < stages; node++) {
      columns[node][node] = 1;
      factors.solve(columns[node]);
    }
    return columns;
  }

  /** The roots of Pₙ - Pₙ₋₁, for Legendre's polynomials P, by Newton's method. */
  private double[] findNodes() {
    double[] roots = new double[stages];
    roots[stages - 1] = 1;
    for (int node = 0; node < stages - 1; node++) {
      double x = Math.cos(Math.PI * (stages - 0.75 - node) / stages);
      for (int round = 0; round < 8; round++) {
        double lower = 1;
        double upper = x;
        for (int n = 1; n < stages; n++) {
          double next = ((2 * n + 1) * x * upper - n * lower) / (n + 1);
          lower = upper;
          upper = next;
        }
        x -= (upper - lower) * (1 + x) / (stages * (upper + lower));
      }
      roots[node] = x;
    }
    return roots;
  }

  /** By the barycentric formula, for the nodes and the start, which is -1. */
  private double[][] findDifferentiation() {
    double[] products = new double[stages];
    for (int node = 0; node < stages; node++) {
      products[node] = nodes[node] + 1;
      for (int other = 0; other < stages; other++) {
        products[node] *= other == node ? 1 : nodes[node] - nodes[other];
      }
    }
    double[][] matrix = new double[stages][stages];
    for (int row = 0; row < stages; row++) {
      matrix[row][row] = 1 / (nodes[row] + 1);
      for (int column = 0; column < stages; column++) {
        if (column != row) {
          matrix[row][column] = products[row] / products[column] / (nodes[row] - nodes[column]);
          matrix[row][row] += 1 / (nodes[row] - nodes[column]);
        }
      }
    }
    return matrix;
  }

  private double[][] lagrangePolynomials() {
    double[][] polynomials = new double[stages][stages];
    for (int node = 0; node < stages; node++) {
      polynomials[node][0] = 1;
      for (int other = 0; other < stages; other++) {
        if (other != node) {
          double slope = 1 / (nodes[node] - nodes[other]);
          polynomials[node] =
              ChebyshevSeries.timesLinear(polynomials[node], -slope * nodes[other], slope);
        }
      }
    }
    return polynomials;
  }
}
