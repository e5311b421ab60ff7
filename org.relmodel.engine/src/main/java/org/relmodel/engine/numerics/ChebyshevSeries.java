package org.relmodel.engine.numerics;

import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.core.DD;

/**
 * A vector of polynomials on -1..1, as the sum of aₖ·Tₖ(x) over Chebyshev's polynomials Tₖ. No Tₖ
 * exceeds 1 in magnitude there, and no derivative of one exceeds k², so the coefficients bound the
 * polynomials on the whole interval, and not only at some points.
 */
public final class ChebyshevSeries {
  private static final int MAX_TERMS = 32;

  private final double[][] coefficients;

  /** Keeps the array, whose row k is aₖ. */
  public ChebyshevSeries(double[][] coefficients) {
    this.coefficients = coefficients;
  }

  /** The sum of some vectors, each times a scalar polynomial that is given by its coefficients. */
  public static ChebyshevSeries combining(double[][] vectors, double[][] polynomials) {
    double[][] sums = new double[polynomials[0].length][vectors[0].length];
    for (int at = 0; at < vectors.length; at++) {
      for (int degree = 0; degree < sums.length; degree++) {
        Vectors.addMultiple(sums[degree], polynomials[at][degree], vectors[at]);
      }
    }
    return new ChebyshevSeries(sums);
  }

  /**
   * The coefficients of (constant + slope·x) times a scalar polynomial, whose last coefficient must
   * be 0. Each has at most three roundings.
   */
  public static double[] timesLinear(double[] polynomial, double constant, double slope) {
    double[] product = new double[polynomial.length];
    for (int degree = 0; degree + 1 < polynomial.length; degree++) {
      product[degree] += constant * polynomial[degree];
      product[degree + 1] += slope / 2 * polynomial[degree];
      product[Math.abs(degree - 1)] += slope / 2 * polynomial[degree];
    }
    return product;
  }

  /** The values of T₀, T₁, … at a point, for {@link #sum}. Each has one rounding. */
  public static double[] polynomialsAt(double x) {
    double[] values = new double[MAX_TERMS];
    DD previous = DD.of(x);
    DD current = DD.ONE;
    for (int degree = 0; degree < values.length; degree++) {
      values[degree] = current.doubleValue();
      DD next = current.multiply(2 * x).subtract(previous);
      previous = current;
      current = next;
    }
    return values;
  }

  /** The number of coefficients of each polynomial. */
  public int terms() {
    return coefficients.length;
  }

  /** The vector of the coefficients of one degree, itself and not a copy. */
  public double[] coefficient(int degree) {
    return coefficients[degree];
  }

  /** The value at -1. Its error is at most {@link #terms} roundings of the {@link #magnitude}. */
  public double[] start() {
    return sum(degree -> degree % 2 == 0 ? 1 : -1);
  }

  /** The value at 1, with the same error as {@link #start}. */
  public double[] end() {
    return sum(degree -> 1);
  }

  /** The mean over -1..1. Its error is at most one rounding more than that of {@link #start}. */
  public double[] mean() {
    return sum(degree -> degree % 2 == 0 ? 1.0 / (1 - degree * degree) : 0);
  }

  /** The sum of the coefficients, each with a weight for its degree. */
  public double[] sum(IntToDoubleFunction weight) {
    double[] sum = new double[coefficients[0].length];
    for (int degree = 0; degree < coefficients.length; degree++) {
      Vectors.addMultiple(sum, weight.applyAsDouble(degree), coefficients[degree]);
    }
    return sum;
  }

  /** The sum of |aₖ|, which bounds each polynomial on -1..1. */
  public double[] magnitude() {
    return magnitude(degree -> 1);
  }

  /** The sum of |aₖ|, each with a weight for its degree. */
  public double[] magnitude(IntToDoubleFunction weight) {
    double[] sum = new double[coefficients[0].length];
    for (int degree = 0; degree < coefficients.length; degree++) {
      double factor = weight.applyAsDouble(degree);
      double[] coefficient = coefficients[degree];
      for (int at = 0; at < sum.length; at++) {
        sum[at] += factor * Math.abs(coefficient[at]);
      }
    }
    return sum;
  }

  /** The sum of k²·|aₖ|, which bounds the magnitude of the derivative. */
  public double[] slopeMagnitude() {
    return magnitude(degree -> (double) degree * degree);
  }

  /** A bound on the error of a value from {@link #polynomialsAt}, at a point with one rounding. */
  public double[] roundingOfValues() {
    return magnitude(degree -> (terms() + 3.0 + degree * degree) * Rounding.UNIT);
  }

  /**
   * The derivative, with as many terms. Its error is at most {@link #terms} roundings of the {@link
   * #slopeMagnitude}.
   */
  public ChebyshevSeries derivative() {
    double[][] slopes = new double[terms()][coefficients[0].length];
    for (int degree = terms() - 1; degree > 0; degree--) {
      Vectors.addMultiple(slopes[degree - 1], degree == 1 ? 1 : 2 * degree, coefficients[degree]);
      if (degree + 1 < terms()) {
        Vectors.addMultiple(slopes[degree - 1], degree == 1 ? 0.5 : 1, slopes[degree + 1]);
      }
    }
    return new ChebyshevSeries(slopes);
  }

  /** The image under a linear map, which must not change its argument. */
  public ChebyshevSeries map(UnaryOperator<double[]> linear) {
    double[][] images = new double[terms()][];
    for (int degree = 0; degree < images.length; degree++) {
      images[degree] = linear.apply(coefficients[degree]);
    }
    return new ChebyshevSeries(images);
  }
}
