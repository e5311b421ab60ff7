package org.relmodel.engine.collocation;

import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * Carries bounds on the errors of all states across one time step, in which x runs from -1 to 1.
 *
 * <p>The error e obeys e' = e·Q + r, where r is the defect. No entry of Q off its diagonal is
 * negative, so |e| ≤ E for any E that starts no lower and has E' ≥ E·Q + |r|. In each slice of the
 * step we take E = e₀ + δ·exp(g·s), with s the distance into the slice: δ comes from one linear
 * solve, and g from checking that inequality.
 */
final class ErrorPropagation {
  /**
   * How finely errors are followed.
   *
   * @param shift about the g to aim for. A larger one follows the errors more closely within a
   *     slice, but can let them grow more from one to the next.
   */
  record Plan(int slices, double shift) {}

  /** For each state and sink, a bound on its error all through the step, and one at the end. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
  record Bounds(double[] during, double[] atEnd) {}

  private final Chain chain;
  private final StepRates rates;
  private final double[] upperRates;
  private final double[] lowerExits;
  private final Plan plan;
  private final Factorization factors;

  ErrorPropagation(Chain chain, StepRates rates, Plan plan, RunContext context) {
    this.chain = chain;
    this.plan = plan;
    this.rates = rates;
    upperRates = rates.upper;
    lowerExits = rates.lowerExits;
    factors = new Factorization(chain.withRates(upperRates), plan.shift(), 0, context);
  }

  /** Replaces v by x, where x·(shift·I - Q) = v, on the sinks too. */
  private void solve(double[] vector) {
    factors.solveForward(vector);
    for (int sink = chain.size; sink < vector.length; sink++) {
      vector[sink] /= plan.shift();
    }
  }

  /** Takes bounds on the errors at the start, and on the defects all through. */
  Bounds across(double[] start, double[] defects) {
    double width = 2.0 / plan.slices();
    double[] during = new double[start.length];
    double[] errors = start;
    for (int slice = 0; slice < plan.slices(); slice++) {
      double[] inSlice = supersolution(errors, defects, width);
      errors = atEnd(errors, defects, inSlice, width);
      Vectors.raiseTo(during, inSlice);
    }
    return new Bounds(during, errors);
  }

  /** E at the end of a slice, where it is greatest. */
  private double[] supersolution(double[] start, double[] defects, double width) {
    double[] sources = defects.clone();
    chain.addInflows(start, upperRates, sources);
    for (int at = 0; at < sources.length; at++) {
      sources[at] = Math.max(rates.floor(at), sources[at] - lowerExits[at] * start[at]);
    }
    double[] bounds = sources.clone();
    solve(bounds);
    chain.addInflows(bounds, upperRates, sources);
    double growth = 0;
    for (int at = 0; at < sources.length; at++) {
      growth = Math.max(growth, Rounding.above(sources[at] / bounds[at], 2) - lowerExits[at]);
    }
    double factor = Math.exp(growth * width);
    for (int at = 0; at < bounds.length; at++) {
      double bound = start[at] + bounds[at] * factor;
      bounds[at] = Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
    }
    return bounds;
  }

  /** Given a bound on its inflow, each error is followed once more alone, which lets it decay. */
  private double[] atEnd(double[] start, double[] defects, double[] during, double width) {
    double[] ends = defects.clone();
    chain.addInflows(during, upperRates, ends);
    for (int at = 0; at < ends.length; at++) {
      double decay = width * lowerExits[at];
      double duration = decay > Rounding.UNIT ? -Math.expm1(-decay) / lowerExits[at] : width;
      double followed = start[at] * Math.exp(-decay) + ends[at] * duration;
      ends[at] = followed < during[at] ? followed : during[at];
    }
    return ends;
  }
}
