package org.relmodel.engine.sensitivity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.StateSets;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.transients.TransientProblem;

/**
 * Finds the states that contribute to the answer of a chain that is costly to factor. In a large
 * strongly connected component they are often a small part, which is far cheaper to factor.
 *
 * <p>Failing by the time t through a state is at most e^(shift·t) times as likely as doing so
 * before an exponential delay with the rate {@code shift} ends. The latter comes from an incomplete
 * factorization, so the caller must check its result against the answer.
 */
final class RelevantStates {
  /** The fraction of the answer that the irrelevant states may contribute. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final double DROP_TOLERANCE = 1e-3;

  /** The shift times the mission time. */
  private static final double PERIODS = 2;

  private RelevantStates() {}

  /**
   * The sets to make absorbing: the graph's causes, and one more for the irrelevant states. Empty
   * if the whole chain is cheap to factor, or if fewer than half of its states are irrelevant.
   */
  static Optional<StateSets> of(
      Graph graph, Absorption absorption, TransientProblem problem, Probability answer) {
    Chain chain = problem.chain();
    double shift = PERIODS / problem.longestTime();
    Factorization factors = new Factorization(chain, shift, DROP_TOLERANCE, problem.context());
    double[] probabilities =
        factors.isExact() ? null : factors.failureProbabilities(shift).orElse(null);
    if (probabilities == null) {
      return Optional.empty();
    }
    double[] sojourns = factors.sojournTimes();
    double[] contributions = new double[chain.size];
    Arrays.setAll(
        contributions, it -> sojourns[it] * (shift + chain.exits[it]) * probabilities[it]);
    double least = leastKept(contributions, NEGLIGIBLE * answer.lower() / Math.exp(PERIODS));
    BitSet irrelevant = new BitSet();
    IntStream.range(0, chain.size)
        .filter(it -> contributions[it] < least)
        .forEach(it -> irrelevant.set(absorption.origin(it)));

    int irrelevantLabel = graph.causes().size();
    return irrelevant.cardinality() < chain.size / 2
        ? Optional.empty()
        : Optional.of(
            new StateSets(
                irrelevantLabel + 1, it -> irrelevant.get(it) ? irrelevantLabel : graph.cause(it)));
  }

  /** The greatest threshold such that the weights below it add up to no more than the allowance. */
  private static double leastKept(double[] weights, double allowance) {
    double sum = 0;
    for (double weight : Arrays.stream(weights).sorted().toArray()) {
      sum += weight;
      if (sum > allowance) {
        return weight;
      }
    }
    return 0;
  }
}
