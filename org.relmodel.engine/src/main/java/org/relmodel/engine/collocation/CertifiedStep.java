package org.relmodel.engine.collocation;

import org.jspecify.annotations.Nullable;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.ChebyshevSeries;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * Polynomials p for the distribution over one time step, and a bound on their defect p·Q - p' that
 * holds whatever they are. All is per unit of x, which runs from -1 to 1.
 */
final class CertifiedStep {
  /** About the defect that rounding in the solvers leaves, relative to the slope. */
  private static final double SOLVER_NOISE = 1e-12;

  final StepRates rates;
  final ChebyshevSeries series;

  /** A bound on each polynomial. */
  final double[] magnitudes;

  private final Chain chain;
  private final ErrorPropagation.Plan plan;
  private final RunContext context;

  /** A bound on each error at the start, with the jump from the last step counted. */
  private final double[] startErrors;

  /** A bound on each defect. */
  private final double[] defects;

  /** About the errors that this step adds, less those from rounding. */
  private final double[] localErrors;

  /** A bound on the sum of all the errors. The chain moves errors, but never adds to their sum. */
  private final double totalError;

  private ErrorPropagation.@Nullable Bounds bounds;

  CertifiedStep(
      Chain chain,
      StepRates rates,
      Enclosure start,
      ChebyshevSeries series,
      ErrorPropagation.Plan plan,
      RunContext context) {
    this.chain = chain;
    this.rates = rates;
    this.series = series;
    this.plan = plan;
    this.context = context;
    magnitudes = series.magnitude();
    defects = computedDefects();
    double[] remainders = throughput(rates.remainders);
    double[] slopes = series.slopeMagnitude();
    double[] roundings = roundingOfDefects(slopes);
    localErrors = new double[chain.width()];
    for (int at = 0; at < defects.length; at++) {
      double noise = 4 * roundings[at] + SOLVER_NOISE * slopes[at];
      localErrors[at] = 2 * Math.max(0, defects[at] + remainders[at] - noise);
      defects[at] += remainders[at] + roundings[at] + rates.floor(at);
    }
    startErrors = start.errors.clone();
    double[] first = series.start();
    double total = start.totalError;
    for (int at = 0; at < first.length; at++) {
      double jump = Math.abs(first[at] - start.values[at]);
      localErrors[at] += Math.max(0, jump - roundingOfEnd(at) - SOLVER_NOISE * slopes[at]);
      startErrors[at] += jump + roundingOfEnd(at);
      total += jump + 2 * roundingOfEnd(at) + 2 * defects[at];
    }
    totalError = total;
  }

  /** About the norm of the errors that this step adds, beyond those from rounding. */
  double relativeError(double[] weights) {
    return Vectors.weightedNorm(localErrors, weights);
  }

  /** A bound on each error all through the step. */
  double[] errors() {
    double[] least = bounds().during().clone();
    for (int at = 0; at < least.length; at++) {
      least[at] = Math.min(least[at], totalError);
    }
    return least;
  }

  /** The distribution at the end. */
  Enclosure end() {
    double[] errors = bounds().atEnd().clone();
    for (int at = 0; at < errors.length; at++) {
      errors[at] += roundingOfEnd(at);
    }
    return new Enclosure(series.end(), errors, totalError);
  }

  private ErrorPropagation.Bounds bounds() {
    if (bounds == null) {
      bounds = new ErrorPropagation(chain, rates, plan, context).across(startErrors, defects);
    }
    return bounds;
  }

  private double roundingOfEnd(int at) {
    return series.terms() * Rounding.UNIT * magnitudes[at];
  }

  private double[] computedDefects() {
    ChebyshevSeries flows =
        rates.flows(
            series, (masses, values, sum) -> chain.addFlows(masses, values, 0, sum), chain.width());
    ChebyshevSeries slope = series.derivative();
    for (int degree = 0; degree < slope.terms(); degree++) {
      Vectors.addMultiple(flows.coefficient(degree), -1, slope.coefficient(degree));
    }
    return flows.magnitude();
  }

  private double[] roundingOfDefects(double[] slopes) {
    double[] roundings = throughput(rates.magnitudes);
    int inState = chain.maxInDegree + chain.maxOutDegree;
    for (int at = 0; at < roundings.length; at++) {
      double terms = at < chain.size ? inState : chain.target.length;
      roundings[at] *= (rates.shapes() + terms + rates.roundings()) * Rounding.UNIT;
      roundings[at] += (series.terms() + 1) * Rounding.UNIT * slopes[at];
    }
    return roundings;
  }

  /** A bound on the flow into each state plus the flow out of it, under some rates. */
  private double[] throughput(double[] rateValues) {
    double[] sum = chain.exitsUnder(rateValues);
    for (int at = 0; at < sum.length; at++) {
      sum[at] *= magnitudes[at];
    }
    chain.addInflows(magnitudes, rateValues, sum);
    return sum;
  }
}
