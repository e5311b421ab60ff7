package org.relmodel.engine.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * Accumulates the probability of each cause as a sum of non-negative terms, and bounds its error.
 */
final class CauseAccumulator {
  private final Chain chain;
  private final double[] causes;

  /** For each cause, a bound on the error that inexact weights have brought in. */
  private final double[] weightErrors;

  /** Begins with the probability of starting in a death state. */
  CauseAccumulator(Chain chain) {
    this.chain = chain;
    weightErrors = new double[chain.sinks];
    causes = Arrays.copyOfRange(chain.initial, chain.size, chain.size + chain.sinks);
  }

  /** Adds what the sinks of a vector hold, times a weight. */
  void add(double[] vector, double weight) {
    for (int cause = 0; cause < causes.length; cause++) {
      causes[cause] += vector[chain.size + cause] * weight;
    }
  }

  /** Adds the sinks of a vector times a weight whose absolute error is at most {@code error}. */
  void add(double[] vector, double weight, double error) {
    add(vector, weight);
    for (int cause = 0; cause < causes.length; cause++) {
      weightErrors[cause] += vector[chain.size + cause] * error;
    }
  }

  double total() {
    return sum(causes);
  }

  private static double sum(double[] terms) {
    double sum = 0;
    for (double term : terms) {
      sum += term;
    }
    return sum;
  }

  /**
   * The least sum among the reachable causes. The truncation error must be small compared with it.
   */
  double smallest() {
    double smallest = 1;
    for (int cause = 0; cause < causes.length; cause++) {
      if (chain.canReach(cause)) {
        smallest = Math.min(smallest, causes[cause]);
      }
    }
    return smallest;
  }

  /**
   * The solution, with proved bounds.
   *
   * @param remainder a bound on the terms that were left out
   * @param roundings the most roundings in any sum or in the remainder
   * @param underflow a bound on the absolute error from underflow
   */
  Solution toSolution(
      double time,
      double remainder,
      double roundings,
      double underflow,
      Method method,
      long steps) {
    List<Probability> each = new ArrayList<>();
    for (int cause = 0; cause < causes.length; cause++) {
      boolean impossible = !chain.canReach(cause) && causes[cause] == 0;
      each.add(
          impossible
              ? Probability.exactly(0)
              : enclose(
                  causes[cause],
                  remainder,
                  roundings,
                  underflow + Rounding.above(weightErrors[cause], roundings)));
    }
    Probability total =
        enclose(
            total(),
            remainder,
            roundings + causes.length,
            underflow + Rounding.above(sum(weightErrors), roundings + causes.length));
    return new Solution(time, total, each, Guarantee.BOUND, method, steps);
  }

  static Probability enclose(double sum, double remainder, double roundings, double absoluteError) {
    return Probability.clamped(
        sum,
        Rounding.below(Math.max(0, Rounding.below(sum, roundings) - absoluteError), 1),
        Rounding.above(sum + remainder + absoluteError, roundings + 2));
  }
}
