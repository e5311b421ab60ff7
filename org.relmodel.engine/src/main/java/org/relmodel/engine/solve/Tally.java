package org.relmodel.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The probability gathered so far for each cause, as sums of non-negative terms. */
final class Tally {
  private final Chain chain;
  private final double[] causes;

  /** Begins with the probability of starting dead. */
  Tally(Chain chain) {
    this.chain = chain;
    causes = Arrays.copyOfRange(chain.initial, chain.size, chain.size + chain.causes);
  }

  /** Adds what the sinks of a vector hold, times a weight. */
  void add(double[] vector, double weight) {
    for (int cause = 0; cause < causes.length; cause++) {
      causes[cause] += vector[chain.size + cause] * weight;
    }
  }

  /** The least sum among the causes that can be reached: what a remainder must be small beside. */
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
   * The proved solution.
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
              : enclose(causes[cause], remainder, roundings, underflow));
    }
    Probability total =
        enclose(Arrays.stream(causes).sum(), remainder, roundings + causes.length, underflow);
    return new Solution(time, total, each, Guarantee.BOUND, method, steps);
  }

  private static Probability enclose(
      double sum, double remainder, double roundings, double underflow) {
    return Probability.clamped(
        sum,
        Rounding.below(sum - underflow, roundings + 1),
        Rounding.above(sum + remainder + underflow, roundings + 2));
  }
}
