package org.relmodel.engine.collocation;

import java.util.Arrays;
import org.relmodel.engine.numerics.ChebyshevSeries;
import org.relmodel.engine.numerics.Rounding;

/**
 * The hazard whose cumulative value is t^shape, over one time step. It is per unit of x, which runs
 * from -1 to 1 in the step.
 *
 * @param coefficients those of a Chebyshev series that is near it
 * @param remainder a bound on its distance from that series
 * @param atNodes about its value at each node of the collocation
 * @param least a lower bound on it
 * @param greatest an upper bound on it
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
record UnitHazard(
    double[] coefficients, double remainder, double[] atNodes, double least, double greatest) {
  private static final int MAX_POWERS = 120;
  private static final int MAX_TERMS = 20;
  private static final double NEGLIGIBLE = 1e-17;

  /**
   * The hazard over a step.
   *
   * @param leastShape the least among all the hazards that are stepped together
   */
  static UnitHazard of(double shape, double from, double to, double leastShape, double[] nodes) {
    if (shape == 1 && (from > 0 || leastShape >= 1)) {
      return constant((to - from) / 2, nodes);
    }
    return from > 0
        ? binomial(shape, from, to, nodes)
        : first(shape, to, Math.min(1, leastShape), nodes);
  }

  /** The sum of the magnitudes of the coefficients. */
  double magnitude() {
    double sum = 0;
    for (double coefficient : coefficients) {
      sum += Math.abs(coefficient);
    }
    return sum;
  }

  private static UnitHazard constant(double value, double[] nodes) {
    double[] atNodes = new double[nodes.length];
    Arrays.fill(atNodes, value);
    return new UnitHazard(
        new double[] {value},
        2 * Rounding.UNIT * value,
        atNodes,
        Rounding.below(value, 1),
        Rounding.above(value, 1));
  }

  /**
   * A hazard need not be smooth at time 0, nor bounded. So in the first step it is t^power that
   * grows evenly with x, which bounds every hazard, and all of it is left to the remainder.
   */
  private static UnitHazard first(double shape, double to, double power, double[] nodes) {
    double greatest =
        Rounding.above(Math.pow(to, shape) * shape / power / 2, roundings(shape, to, to))
            + Double.MIN_NORMAL;
    return new UnitHazard(new double[1], greatest, new double[nodes.length], 0, greatest);
  }

  /** With t = middle·(1 + β·x), the hazard is a multiple of (1 + β·x)^(shape - 1). */
  private static UnitHazard binomial(double shape, double from, double to, double[] nodes) {
    double beta = (to - from) / (to + from);
    double[] powers = new double[MAX_POWERS];
    powers[0] = shape * beta * Math.pow(from / 2 + to / 2, shape);
    double magnitude = powers[0];
    double tail = Double.POSITIVE_INFINITY;
    int count = 1;
    for (; count < MAX_POWERS && !(tail <= NEGLIGIBLE * magnitude); count++) {
      powers[count] = powers[count - 1] * (shape - count) / count * beta;
      magnitude += Math.abs(powers[count]);
      // No later term exceeds the one before it by more than this factor.
      double ratio = beta * Math.max(1, Math.abs(shape - count - 1) / (count + 1));
      tail = ratio < 0.9 ? Math.abs(powers[count]) * ratio / (1 - ratio) : tail;
    }
    double[] series = new double[count + 1];
    for (int power = count - 1; power >= 0; power--) {
      series = ChebyshevSeries.timesLinear(series, 0, 1);
      series[0] += powers[power];
    }
    int terms = count;
    while (terms > MAX_TERMS
        || (terms > 1 && Math.abs(series[terms - 1]) < NEGLIGIBLE * magnitude)) {
      tail += Math.abs(series[--terms]);
    }
    double roundings = roundings(shape, from, to);
    double[] atNodes = new double[nodes.length];
    for (int node = 0; node < atNodes.length; node++) {
      atNodes[node] = powers[0] * Math.pow(1 + beta * nodes[node], shape - 1);
    }
    double atStart = shape * (to - from) / (2 * from) * Math.pow(from, shape);
    double atEnd = shape * (to - from) / (2 * to) * Math.pow(to, shape);
    // A power that has underflowed is off by an amount, and not by a factor.
    double underflow = (1 + shape) * Math.pow(2, shape + 2) * Double.MIN_NORMAL;
    return new UnitHazard(
        Arrays.copyOf(series, terms),
        tail + (roundings + 8 * count) * Rounding.UNIT * magnitude + underflow,
        atNodes,
        Math.max(0, Rounding.below(Math.min(atStart, atEnd), roundings) - underflow),
        Rounding.above(Math.max(atStart, atEnd), roundings) + underflow);
  }

  /** The roundings in a value of the hazard. Those of the time and the shape are amplified. */
  private static double roundings(double shape, double from, double to) {
    return 16 + shape * (8 + Math.max(Math.abs(Math.log(from)), Math.abs(Math.log(to))));
  }
}
