package org.relmodel.engine.meanlife;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.chain.StateSets;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.linear.Factorization;

/**
 * An upper bound on the mean time that a Markov graph still needs, from any state, to fail or to
 * enter a closed class of live states. Times the reliability at some age, it bounds the integral of
 * the reliability beyond that age.
 *
 * <p>Where only constant rates lie ahead, the bound is the greatest solution of a linear system.
 * Before that, the graph passes through at most n strongly connected components. If each state
 * leaves its component at a rate of at least r between the ages t and 2t, the graph is still among
 * them at 2t with no more than the probability that a Poisson count of mean rt is below n. The
 * bound is a sum over such doubling periods.
 */
public final class ResidualLife {
  private final BitSet closed = new BitSet();
  private final Chain chain;

  /** For each state of the chain, one past the last state of its component. */
  private final int[] ends;

  /** For each state, the most components that it can pass before only constant rates lie ahead. */
  private final int[] depths;

  private final double constantPart;

  public ResidualLife(Graph graph, RunContext context) {
    LabelledChain labelled = LabelledChain.of(graph);
    findClosedClasses(labelled.absorbKeepingSafeStates(labelled.sets(), context));
    StateSets deadOrClosed =
        new StateSets(labelled.sets().count(), state -> closed.get(state) ? 0 : graph.cause(state));
    chain = labelled.absorb(deadOrClosed, context).chain();
    ends = componentEnds(chain);
    depths = new int[chain.width()];
    findDepths();
    double[] times = new double[chain.width()];
    Arrays.fill(times, 0, chain.size, 1);
    new Factorization(chain, 0, 0, context).solveBackward(times);
    constantPart =
        IntStream.range(0, chain.size)
            .filter(state -> depths[state] == 0)
            .mapToDouble(state -> times[state])
            .max()
            .orElse(0);
  }

  private static int[] componentEnds(Chain chain) {
    int[] ends = IntStream.rangeClosed(1, chain.size).toArray();
    chain.components.forEach(
        component -> Arrays.fill(ends, component.start(), component.end(), component.end()));
    return ends;
  }

  private void findClosedClasses(Absorption absorption) {
    Chain whole = absorption.chain();
    int[] componentEnds = componentEnds(whole);
    for (int start = 0; start < whole.size; start = componentEnds[start]) {
      int end = componentEnds[start];
      if (Arrays.stream(whole.target, whole.rowStart[start], whole.rowStart[end])
          .allMatch(it -> it < end)) {
        IntStream.range(start, end).map(absorption::origin).forEach(closed::set);
      }
    }
  }

  private void findDepths() {
    for (int end = chain.size; end > 0; ) {
      int start = end - 1;
      while (start > 0 && ends[start - 1] == end) {
        start--;
      }
      int deepest = 0;
      boolean isTimeDependent = false;
      for (int at = chain.rowStart[start]; at < chain.rowStart[end]; at++) {
        deepest = Math.max(deepest, depths[chain.target[at]]);
        isTimeDependent |= chain.shapes[chain.rateIndex[at]] != 1;
      }
      Arrays.fill(depths, start, end, isTimeDependent || deepest > 0 ? deepest + 1 : 0);
      end = start;
    }
  }

  /** The live states that can be reached, and that lie in a class which is never left. */
  public IntStream closedStates() {
    return closed.stream();
  }

  /** The bound at a positive age. Infinite if some component has a state with no direct way out. */
  public double at(double age) {
    int depth = Arrays.stream(depths).max().orElse(0);
    if (depth == 0) {
      return constantPart;
    }
    double sum = constantPart;
    double staying = 1;
    for (double time = age; time < Double.MAX_VALUE / 4; time *= 2) {
      double cumulativeHazard = leastExitHazard(time);
      if (cumulativeHazard == 0) {
        break;
      }
      double stayProbability = RegularizedGamma.Q.value(depth, Math.min(1e100, cumulativeHazard));
      // The probability falls from period to period, so the rest is below a geometric series.
      if (stayProbability <= 0.25) {
        return sum + staying * time / (1 - 2 * stayProbability);
      }
      sum += staying * time;
      staying *= stayProbability;
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * A lower bound on the cumulative hazard of leaving a component between a time and twice that
   * time: the least exit rate in that period, times its length.
   */
  private double leastExitHazard(double time) {
    double[] cumulativeHazards = new double[chain.rates.length];
    Arrays.setAll(
        cumulativeHazards,
        at -> {
          double shape = chain.shapes[at];
          return Math.exp(Math.log(chain.rates[at].hi()) + shape * Math.log(time))
              * shape
              * Math.min(1, Math.pow(2, shape - 1));
        });
    double least = Double.POSITIVE_INFINITY;
    for (int state = 0; state < chain.size; state++) {
      double cumulativeHazard = 0;
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        cumulativeHazard +=
            chain.target[at] >= ends[state] ? cumulativeHazards[chain.rateIndex[at]] : 0;
      }
      least = depths[state] > 0 ? Math.min(least, cumulativeHazard) : least;
    }
    return least;
  }
}
