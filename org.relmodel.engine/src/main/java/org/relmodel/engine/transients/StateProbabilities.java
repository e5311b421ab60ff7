package org.relmodel.engine.transients;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.chain.StateSets;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * The probability of every state of a Markov graph, by {@link Stepping}. The errors are estimates.
 */
public final class StateProbabilities {
  private StateProbabilities() {}

  /**
   * For each time, the probabilities in the order of the states. The graph must have kept its death
   * states.
   */
  public static List<List<Probability>> of(Graph graph, SolveOptions options, RunContext context) {
    int[] sinkOf = new int[graph.stateCount()];
    int deaths = 0;
    for (int state = 0; state < sinkOf.length; state++) {
      sinkOf[state] = graph.isDead(state) ? deaths++ : StateSets.NONE;
    }
    Absorption absorption =
        LabelledChain.of(graph)
            .absorbKeepingSafeStates(new StateSets(deaths, state -> sinkOf[state]), context);
    Chain chain = absorption.chain();
    int[] places = IntStream.range(0, sinkOf.length).map(absorption::placeOf).toArray();
    List<Probability> atStart =
        Arrays.stream(places)
            .mapToObj(
                at ->
                    Probability.exactly(chain.initial[at])
                        .widened(chain.initial[at] == 1 ? 0 : 0x1p-52))
            .toList();
    BitSet isReached = absorption.reachableSinks();
    return options.atEachTime(
        times ->
            Stepping.limit(
                    new TransientProblem(chain, times, options.tolerance(), context),
                    vector -> withUnreliability(chain, vector))
                .readings()
                .stream()
                .map(
                    reading ->
                        Arrays.stream(places)
                            .mapToObj(
                                at ->
                                    Solution.allowingUnderflow(
                                        reading.get(1 + at),
                                        at < chain.size || isReached.get(at - chain.size)))
                            .toList())
                .toList(),
        () -> atStart);
  }

  /**
   * The vector preceded by the unreliability, because the stepping applies its tolerance to the
   * first quantity.
   */
  private static double[] withUnreliability(Chain chain, double[] vector) {
    double[] reading = new double[1 + vector.length];
    reading[0] = Arrays.stream(vector, chain.size, chain.size + chain.sinks).sum();
    System.arraycopy(vector, 0, reading, 1, vector.length);
    return reading;
  }
}
