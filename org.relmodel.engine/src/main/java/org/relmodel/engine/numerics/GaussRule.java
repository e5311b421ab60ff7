package org.relmodel.engine.numerics;

import org.apache.commons.numbers.core.DD;

/**
 * The Gauss-Legendre rule on -1..1. The nodes are found by Newton's method in double-double, so
 * each node and each weight has one rounding.
 */
public final class GaussRule {
  private final double[] nodes;
  private final double[] weights;

  public GaussRule(int points) {
    nodes = new double[points];
    weights = new double[points];
    for (int at = 0; at < points; at++) {
      DD x = DD.of(-Math.cos(Math.PI * (at + 0.75) / (points + 0.5)));
      for (int round = 0; round < 6; round++) {
        DD lower = DD.ONE;
        DD upper = x;
        for (int n = 1; n < points; n++) {
          DD next = x.multiply(upper).multiply(2 * n + 1).subtract(lower.multiply(n)).divide(n + 1);
          lower = upper;
          upper = next;
        }
        DD room = DD.ONE.subtract(x.square());
        DD slope = lower.subtract(x.multiply(upper)).multiply(points).divide(room);
        weights[at] = DD.of(2).divide(room.multiply(slope.square())).doubleValue();
        x = x.subtract(upper.divide(slope));
      }
      nodes[at] = x.doubleValue();
    }
  }

  public int points() {
    return nodes.length;
  }

  /** The nodes are in ascending order. */
  public double node(int at) {
    return nodes[at];
  }

  public double weight(int at) {
    return weights[at];
  }

  /**
   * A bound on the error for a function that is analytic, and at most 1 in magnitude, within the
   * ellipse that has the foci ±1 and whose two half-axes add up to ρ (Trefethen, Approximation
   * Theory and Approximation Practice, theorem 19.3).
   */
  public double errorWithin(double rho) {
    return 64.0 / 15 * Math.pow(rho, 2.0 - 2 * points()) / (rho * rho - 1);
  }
}
