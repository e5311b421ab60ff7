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
 * The states of an entangled chain that bear on its answer. In a large cycle they are often a small
 * part, which is far cheaper to factor.
 *
 * <p>To fail by the time t through a state is at most e^(shift·t) times as likely as to do so
 * before an exponential wait has ended. The factors that give the latter are rough, so whoever uses
 * the core must check it against the answer.
 */
final class RelevantStates {
  /** The part of the answer that the other states may carry. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final double ROUGH = 1e-3;

  /** Mean waits in a mission. */
  private static final double WAITS = 2;

  private RelevantStates() {}

  /**
   * The graph's causes, and then one sink for the states outside the core. Empty if the whole is
   * cheap to factor, or little smaller.
   */
  static Optional<StateSets> of(
      Graph graph, Absorption absorption, TransientProblem problem, Probability answer) {
    Chain chain = problem.chain();
    double shift = WAITS / problem.longestTime();
    Factorization factors = new Factorization(chain, shift, ROUGH, problem.context());
    double[] chances = factors.isExact() ? null : factors.chancesOfFailure(shift).orElse(null);
    if (chances == null) {
      return Optional.empty();
    }
    double[] presence = factors.presence();
    double[] through = new double[chain.size];
    Arrays.setAll(through, it -> presence[it] * (shift + chain.exits[it]) * chances[it]);
    double least = leastKept(through, NEGLIGIBLE * answer.lower() / Math.exp(WAITS));
    BitSet outside = new BitSet();
    IntStream.range(0, chain.size)
        .filter(it -> through[it] < least)
        .forEach(it -> outside.set(absorption.origin(it)));

    int elsewhere = graph.causes().size();
    return outside.cardinality() < chain.size / 2
        ? Optional.empty()
        : Optional.of(
            new StateSets(elsewhere + 1, it -> outside.get(it) ? elsewhere : graph.cause(it)));
  }

  /** The weights below it add up to no more than the allowance. */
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
