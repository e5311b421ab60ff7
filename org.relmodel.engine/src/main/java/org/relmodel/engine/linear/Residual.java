package org.relmodel.engine.linear;

import java.util.Arrays;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.Rounding;

/**
 * Computes b - x·(shift·I - Q) as if in double-double. The flows in and out of a fast state cancel
 * almost wholly, so in plain doubles the rounding would be far larger than the result.
 *
 * <p>Every product and sum has its error recovered exactly, as in the dot product of Ogita, Rump
 * and Oishi (2005). An entry with n terms is then off by one rounding of itself, and by 2·((n +
 * 4)·u)² times the sum of the magnitudes of its terms, which also covers the error of the rates.
 */
public final class Residual {
  private final Chain chain;
  private final double shift;
  private final double[] rates;
  private final double[] lowRates;
  private final double[] errors;

  public Residual(Chain chain, double shift) {
    this.chain = chain;
    this.shift = shift;
    rates = chain.ratesOver(1);
    lowRates = new double[rates.length];
    for (int at = 0; at < rates.length; at++) {
      lowRates[at] = chain.rates[at].lo();
    }
    errors = new double[chain.width()];
  }

  /** Replaces b by the residual. Its sinks gain the rates at which x feeds them. */
  public void subtractProduct(double[] solution, double[] residual) {
    Arrays.fill(errors, 0);
    for (int state = 0; state < chain.size; state++) {
      subtractRow(state, solution[state], residual);
    }
    for (int at = 0; at < residual.length; at++) {
      residual[at] += errors[at];
    }
  }

  private void subtractRow(int state, double mass, double[] residual) {
    double out = shift * mass;
    double outError = Math.fma(shift, mass, -out);
    for (int at = chain.rowStart[state], end = chain.rowStart[state + 1]; at < end; at++) {
      int rate = chain.rateIndex[at];
      double flow = mass * rates[rate];
      double flowError = Math.fma(mass, rates[rate], -flow) + mass * lowRates[rate];
      add(residual, chain.target[at], flow, flowError);
      double sum = out + flow;
      outError += Rounding.twoSumError(sum, out, flow) + flowError;
      out = sum;
    }
    add(residual, state, -out, -outError);
  }

  private void add(double[] residual, int at, double term, double termError) {
    double sum = residual[at] + term;
    errors[at] += Rounding.twoSumError(sum, residual[at], term) + termError;
    residual[at] = sum;
  }

  /**
   * The weights c for which the error of second order, in the norm with the given weights, is at
   * most Σ |xᵢ|·cᵢ. The share of b in it is less than one rounding of b.
   */
  public double[] errorWeights(double[] weights) {
    double[] factors = secondOrderErrors();
    for (int at = 0; at < factors.length; at++) {
      factors[at] *= weights[at];
    }
    double[] perState = new double[chain.size];
    for (int state = 0; state < chain.size; state++) {
      perState[state] = (shift + chain.exits[state]) * factors[state];
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        perState[state] += rates[chain.rateIndex[at]] * factors[chain.target[at]];
      }
    }
    return perState;
  }

  /**
   * For each state, a bound on the error of the residual beyond its own rounding. It allows for one
   * rounding in b, and for underflow. No entry of x or b may be negative.
   */
  double[] entryErrors(double[] right, double[] solution) {
    double[] factors = secondOrderErrors();
    double[] bounds = new double[chain.width()];
    chain.addInflows(solution, rates, bounds);
    double underflow = Rounding.underflow(4.0 * (chain.maxInDegree + chain.maxOutDegree));
    for (int state = 0; state < chain.size; state++) {
      double terms = bounds[state] + (shift + chain.exits[state]) * solution[state];
      bounds[state] = 2 * (factors[state] * terms + Rounding.UNIT * right[state]) + underflow;
    }
    return bounds;
  }

  /** For each entry, its error of second order over the sum of the magnitudes of its terms. */
  private double[] secondOrderErrors() {
    double[] factors = new double[chain.width()];
    for (int to : chain.target) {
      factors[to]++;
    }
    for (int at = 0; at < factors.length; at++) {
      int outgoing = at < chain.size ? chain.rowStart[at + 1] - chain.rowStart[at] : 0;
      double roundings = (factors[at] + outgoing + 6) * Rounding.UNIT;
      factors[at] = 2 * roundings * roundings;
    }
    return factors;
  }
}
