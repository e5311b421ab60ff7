package org.relmodel.engine.numerics;

/** Operations on dense vectors. Of two arguments, the second may be the shorter. */
public final class Vectors {
  private Vectors() {}

  /** Adds a multiple of a vector to a sum. */
  public static void addMultiple(double[] sum, double factor, double[] vector) {
    for (int at = 0; at < vector.length; at++) {
      sum[at] += factor * vector[at];
    }
  }

  /** Raises each entry of a vector to that of another, where that is greater. */
  public static void raiseTo(double[] vector, double[] other) {
    for (int at = 0; at < other.length; at++) {
      vector[at] = Math.max(vector[at], other[at]);
    }
  }

  /** A multiple of a vector. */
  public static double[] times(double factor, double[] vector) {
    double[] product = new double[vector.length];
    addMultiple(product, factor, vector);
    return product;
  }

  public static double sum(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += entry;
    }
    return sum;
  }

  /** The greatest entry, or 0 if that is more. */
  public static double max(double[] vector) {
    double greatest = 0;
    for (double entry : vector) {
      greatest = Math.max(greatest, entry);
    }
    return greatest;
  }

  /**
   * The dot product, in four partial sums, since the compiler may not reorder a single
   * floating-point sum.
   */
  public static double dot(double[] left, double[] right) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int at = 0;
    for (; at + 3 < right.length; at += 4) {
      a += left[at] * right[at];
      b += left[at + 1] * right[at + 1];
      c += left[at + 2] * right[at + 2];
      d += left[at + 3] * right[at + 3];
    }
    for (; at < right.length; at++) {
      a += left[at] * right[at];
    }
    return (a + b) + (c + d);
  }

  /** The Euclidean norm. */
  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** The sum of the magnitudes of the entries, each times its weight. */
  public static double weightedNorm(double[] vector, double[] weights) {
    double even = 0;
    double odd = 0;
    int at = 0;
    for (; at + 1 < weights.length; at += 2) {
      even += Math.abs(vector[at]) * weights[at];
      odd += Math.abs(vector[at + 1]) * weights[at + 1];
    }
    return even + odd + (at < weights.length ? Math.abs(vector[at]) * weights[at] : 0);
  }
}
