package org.relmodel.engine.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.Graph;

/**
 * The probability of every state of a Markov graph, by {@link Stepping}. The errors are estimates.
 */
final class Occupancy {
  private Occupancy() {}

  /** For each time, in the order of the states. The graph must have kept its death states. */
  static List<List<Probability>> of(Graph graph, SolveOptions options, Monitor monitor) {
    int[] sinkOf = new int[graph.stateCount()];
    int deaths = 0;
    for (int state = 0; state < sinkOf.length; state++) {
      sinkOf[state] = graph.isDead(state) ? deaths++ : Graph.ALIVE;
    }
    ChainBuilder builder =
        new ChainBuilder(graph, new Sinks(deaths, state -> sinkOf[state], true), monitor);
    Chain chain = builder.build();
    int[] places = IntStream.range(0, sinkOf.length).map(builder::placeOf).toArray();
    List<Probability> atStart =
        Arrays.stream(places)
            .mapToObj(
                at ->
                    Probability.exactly(chain.initial[at])
                        .widened(chain.initial[at] == 1 ? 0 : 0x1p-52))
            .toList();
    BitSet isReached = builder.reachableSinks();
    return options.atEachTime(
        times ->
            Stepping.limit(
                    new Problem(chain, times, options.tolerance(), monitor),
                    vector -> withDeaths(chain, vector))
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

  /** The unreliability first, which is what the stepping is held to the tolerance by. */
  private static double[] withDeaths(Chain chain, double[] vector) {
    double[] reading = new double[1 + vector.length];
    reading[0] = Arrays.stream(vector, chain.size, chain.size + chain.causes).sum();
    System.arraycopy(vector, 0, reading, 1, vector.length);
    return reading;
  }
}
