package org.relmodel.engine.linear;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * The mean time that a chain spends in each state before it enters a sink, with a proved bound on
 * the error of each. The times solve x·A = p, where A = -Q and p is the start distribution.
 *
 * <p>No entry of A⁻¹ is negative. So if a vector w has w·A ≥ |p - x·A| in every entry, x is within
 * w of the truth (Minamihata, Sekine, Ogita and Oishi, 2013). We take w to be a multiple of a rough
 * solution for the flows through the states, and count the rounding of both products.
 */
public final class SojournEnclosure {
  /** The residual that the times aim for, relative to the flow through each state. */
  private static final double ACCURACY = 1e-13;

  /** Added to each flow. It covers underflow. */
  private static final double FLOOR = 1e-280;

  private static final int MAX_ROUNDS = 8;

  /** The greatest factor by which one round of GMRES tries to reduce a residual. */
  private static final double MAX_REDUCTION = 1e-8;

  private final Chain chain;
  private final Factorization factors;
  private final RunContext context;
  private final double[] rates;
  private final Residual residuals;
  private double[] times = new double[0];
  private double[] errors = new double[0];

  private SojournEnclosure(Chain chain, Factorization factors, RunContext context) {
    this.chain = chain;
    this.factors = factors;
    this.context = context;
    rates = chain.ratesOver(1);
    residuals = new Residual(chain, 0);
  }

  /**
   * The times from a start distribution, whose entries may have one rounding. Empty if no bound is
   * found, as when the chain is nearly closed or its factors are too inexact.
   *
   * @param factors those of the chain, with no shift
   */
  public static Optional<SojournEnclosure> of(
      Chain chain, Factorization factors, double[] start, RunContext context) {
    SojournEnclosure enclosure = new SojournEnclosure(chain, factors, context);
    return enclosure.enclose(start) ? Optional.of(enclosure) : Optional.empty();
  }

  /** The sum of the times, each multiplied by a weight that is not negative. */
  public Quantity sum(IntToDoubleFunction weight) {
    double sum = 0;
    double error = 0;
    for (int state = 0; state < chain.size; state++) {
      sum += weight.applyAsDouble(state) * times[state];
      error += weight.applyAsDouble(state) * errors[state];
    }
    // A weight may be a sum of rates.
    double roundings = chain.size + chain.maxOutDegree + 4.0;
    return Quantity.enclosing(
        sum,
        Rounding.ofBound(error + roundings * Rounding.UNIT * sum + Rounding.underflow(roundings)));
  }

  private boolean enclose(double[] start) {
    times = solve(start, ACCURACY, false);
    double[] flows = new double[chain.width()];
    for (int state = 0; state < chain.size; state++) {
      flows[state] = flowThrough(state, times);
    }
    double[] majorant = solve(flows, 0.25, true);
    double[] needed = residualBounds(start, times);
    double[] missing = residualBounds(flows, majorant);
    double multiple = 0;
    for (int state = 0; state < chain.size; state++) {
      if (!(missing[state] <= flows[state] / 2)) {
        return false;
      }
      multiple = Math.max(multiple, needed[state] / (flows[state] - missing[state]));
    }
    errors = Vectors.times(multiple, majorant);
    return Double.isFinite(multiple);
  }

  private double flowThrough(int state, double[] solution) {
    return solution[state] * chain.exits[state] + FLOOR * (1 + chain.exits[state]);
  }

  /** For each state, a bound on the magnitude of b - x·A. */
  private double[] residualBounds(double[] right, double[] solution) {
    double[] bounds = right.clone();
    residuals.subtractProduct(solution, bounds);
    double[] entryErrors = residuals.entryErrors(right, solution);
    for (int state = 0; state < chain.size; state++) {
      bounds[state] = Rounding.above(Math.abs(bounds[state]) + entryErrors[state], 4);
    }
    return bounds;
  }

  /**
   * Iterative refinement, until each residual is small beside the right side or else beside the
   * flow through its state. No entry of the result is negative.
   */
  private double[] solve(double[] right, double accuracy, boolean isBesideRight) {
    double[] solution = right.clone();
    factors.solveForward(solution);
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] residual = right.clone();
      residuals.subtractProduct(solution, residual);
      double worst = 0;
      for (int state = 0; state < chain.size; state++) {
        double scale = isBesideRight ? right[state] : flowThrough(state, solution);
        worst = Math.max(worst, Math.abs(residual[state]) / scale);
      }
      if (!(worst > accuracy) || (round > 2 && worst > previous / 2)) {
        break;
      }
      previous = worst;
      correct(solution, residual, Math.max(MAX_REDUCTION, accuracy / worst / 100));
    }
    return solution;
  }

  /** One round of GMRES, in which each unknown is relative to the solution so far. */
  private void correct(double[] solution, double[] residual, double reduction) {
    double[] scales = new double[chain.size];
    for (int state = 0; state < chain.size; state++) {
      scales[state] = flowThrough(state, solution) / chain.exits[state];
    }
    double[] start = preconditioned(residual, scales);
    double[] correction = new double[chain.size];
    Gmres.improve(
        relative -> {
          double[] masses = new double[chain.size];
          for (int state = 0; state < chain.size; state++) {
            masses[state] = -relative[state] * scales[state];
          }
          double[] product = new double[chain.width()];
          chain.addFlows(masses, rates, 0, product);
          return preconditioned(product, scales);
        },
        start,
        reduction * Vectors.norm(start),
        correction);
    for (int state = 0; state < chain.size; state++) {
      double corrected = solution[state] + correction[state] * scales[state];
      solution[state] = Math.max(corrected, solution[state] / 1000);
    }
  }

  private double[] preconditioned(double[] vector, double[] scales) {
    context.checkCancelled();
    factors.solveForward(vector);
    double[] relative = new double[chain.size];
    for (int state = 0; state < chain.size; state++) {
      relative[state] = vector[state] / scales[state];
    }
    return relative;
  }
}
