package org.relmodel.engine.care2.detection;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The distribution of a delay whose density is a {@link DetectionCurve}, scaled to an area of 1.
 */
final class CurveDistribution {
  static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(16);

  final DetectionCurve curve;
  final double[] breakpoints;
  private final double area;

  CurveDistribution(DetectionCurve curve) {
    this.curve = curve;
    breakpoints = curve.breakpoints();
    Arrays.sort(breakpoints);
    area = curve.area(curve.duration());
  }

  double density(double time) {
    return curve.height(time) / area;
  }

  /** The probability that the delay is shorter than a time. */
  double cdf(double time) {
    return time <= 0 ? 0 : time >= curve.duration() ? 1 : curve.area(time) / area;
  }

  /**
   * The mean of a function of the delay. Between its breaks and the curve's breakpoints it must be
   * as smooth as an exponential that falls by e^16, on which 16 Gauss points are exact to rounding.
   */
  double mean(DoubleUnaryOperator function, double[] breaks) {
    if (curve.isImpulse()) {
      return function.applyAsDouble(0);
    }
    double[] ends = PiecewiseChebyshev.ends(0, curve.duration(), breakpoints, breaks);
    double sum = 0;
    for (int piece = 1; piece < ends.length; piece++) {
      double half = (ends[piece] - ends[piece - 1]) / 2;
      for (int node = 0; node < GAUSS.getNumberOfPoints(); node++) {
        double time = ends[piece - 1] + half * (1 + GAUSS.getPoint(node));
        double weight = half * GAUSS.getWeight(node) * density(time);
        sum += weight == 0 ? 0 : weight * function.applyAsDouble(time);
      }
    }
    return sum;
  }
}
