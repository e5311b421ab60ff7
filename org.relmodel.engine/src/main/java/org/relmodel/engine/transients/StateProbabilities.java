package org.relmodel.engine.transients;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.chain.StateSets;
import org.relmodel.engine.collocation.Enclosure;
import org.relmodel.engine.collocation.Refinement;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Distribution;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * The probability of every state of a Markov graph. {@link Distributions} gives each its full
 * relative accuracy, and is used where it can be. Otherwise they come from {@link Stepping}.
 */
public final class StateProbabilities {
  private final Chain chain;

  /** For each state of the graph, its index in the chain's vectors. */
  private final int[] places;

  private final BitSet reachedSinks;

  private StateProbabilities(Graph graph, RunContext context) {
    int[] sinkOf = new int[graph.stateCount()];
    int deaths = 0;
    for (int state = 0; state < sinkOf.length; state++) {
      sinkOf[state] = graph.isDead(state) ? deaths++ : StateSets.NONE;
    }
    Absorption absorption =
        LabelledChain.of(graph)
            .absorbKeepingSafeStates(new StateSets(deaths, state -> sinkOf[state]), context);
    chain = absorption.chain();
    places = IntStream.range(0, sinkOf.length).map(absorption::placeOf).toArray();
    reachedSinks = absorption.reachableSinks();
  }

  /** The distribution at each time. The graph must have kept its death states. */
  public static List<Distribution> of(Graph graph, SolveOptions options, RunContext context) {
    StateProbabilities states = new StateProbabilities(graph, context);
    return options.atEachTime(
        times ->
            states.solve(new TransientProblem(states.chain, times, options.tolerance(), context)),
        () -> states.distribution(states::atStart, Guarantee.BOUND));
  }

  private Probability atStart(int place) {
    double value = chain.initial[place];
    return Probability.exactly(value).widened(value == 1 ? 0 : 0x1p-51);
  }

  private List<Distribution> solve(TransientProblem problem) {
    return Distributions.of(problem)
        .map(all -> all.stream().map(it -> distribution(it, Guarantee.BOUND)).toList())
        .orElseGet(() -> step(problem));
  }

  private List<Distribution> step(TransientProblem problem) {
    List<Enclosure> proved =
        Refinement.of(
                accuracy ->
                    Stepping.enclose(problem, (unused, peaks) -> peaks, accuracy).enclosures(),
                this::worstError,
                problem.tolerance())
            .orElse(List.of());
    if (!proved.isEmpty() && worstError(proved) <= problem.tolerance()) {
      return proved.stream().map(it -> distribution(it::at, Guarantee.BOUND)).toList();
    }
    List<List<Extrapolation.Estimate>> readings =
        Stepping.limit(problem, this::withUnreliability).readings();
    return IntStream.range(0, readings.size())
        .mapToObj(
            time ->
                distribution(
                    at -> {
                      Probability estimate =
                          Solution.allowingUnderflow(readings.get(time).get(1 + at), true);
                      return proved.isEmpty() ? estimate : estimate.within(proved.get(time).at(at));
                    },
                    Guarantee.ESTIMATE))
        .toList();
  }

  /** The relative error of the unreliability, or the absolute error of the rest if that is more. */
  private double worstError(List<Enclosure> enclosures) {
    double worst = 0;
    for (Enclosure enclosure : enclosures) {
      worst = Math.max(worst, enclosure.sum(0, chain.size).error());
      if (!reachedSinks.isEmpty()) {
        worst = Math.max(worst, Stepping.unreliability(chain, enclosure).relativeError());
      }
    }
    return worst;
  }

  private Distribution distribution(IntFunction<Probability> byPlace, Guarantee guarantee) {
    return new Distribution(
        Arrays.stream(places)
            .mapToObj(
                at ->
                    at < chain.size || reachedSinks.get(at - chain.size)
                        ? byPlace.apply(at)
                        : Probability.exactly(0))
            .toList(),
        guarantee);
  }

  /**
   * The vector preceded by the unreliability, because the extrapolation applies its tolerance to
   * the first quantity.
   */
  private double[] withUnreliability(double[] vector) {
    double[] reading = new double[1 + vector.length];
    reading[0] = Arrays.stream(vector, chain.size, chain.size + chain.sinks).sum();
    System.arraycopy(vector, 0, reading, 1, vector.length);
    return reading;
  }
}
