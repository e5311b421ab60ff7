package org.relmodel.engine.collocation;

import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;

/**
 * A distribution over the states and sinks of a chain, and two bounds on its error. Their own
 * rounding is not counted until they are read.
 */
public final class Enclosure {
  final double[] values;

  /** A bound on the error of each entry. */
  final double[] errors;

  /** A bound on the sum of all the errors, which serves where the others have grown too wide. */
  final double totalError;

  Enclosure(double[] values, double[] errors, double totalError) {
    this.values = values;
    this.errors = errors;
    this.totalError = totalError;
  }

  static Enclosure atStart(Chain chain) {
    double[] errors = new double[chain.width()];
    for (int at = 0; at < errors.length; at++) {
      errors[at] = Rounding.UNIT * chain.initial[at];
    }
    return new Enclosure(chain.initial, errors, Rounding.UNIT);
  }

  /** The probability of one state or sink. */
  public Probability at(int place) {
    return sum(place, place + 1);
  }

  /** The probability of the states and sinks from one place to just before another. */
  public Probability sum(int from, int to) {
    double sum = 0;
    double magnitude = 0;
    double error = 0;
    for (int at = from; at < to; at++) {
      sum += values[at];
      magnitude += Math.abs(values[at]);
      error += errors[at];
    }
    return Probability.around(
        sum,
        Rounding.ofBound(Math.min(error, totalError) + (to - from) * Rounding.UNIT * magnitude));
  }

  /** An upper bound on the probability of each state and sink. */
  public double[] upperBounds() {
    double[] bounds = new double[values.length];
    for (int at = 0; at < bounds.length; at++) {
      bounds[at] = at(at).upper();
    }
    return bounds;
  }
}
