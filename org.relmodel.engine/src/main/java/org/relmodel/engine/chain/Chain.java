package org.relmodel.engine.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.numerics.Vectors;

/**
 * A continuous-time Markov chain with absorbing sets, in compressed sparse rows. {@link Absorption}
 * builds it.
 *
 * <p>States {@code 0..size-1} are the reachable states that can still be absorbed, in topological
 * order of their strongly connected components. Then come the sinks: one absorbing state for each
 * absorbing set, usually a cause of failure, and a last one for all the safe states, which can
 * reach no such set. There are no self transitions and no zero rates; parallel transitions remain.
 */
public final class Chain {
  /**
   * A strongly connected component of more than one state: the states from {@code start} to {@code
   * end - 1}.
   */
  public record Component(int start, int end) {}

  public final int size;
  public final int sinks;

  /** The transitions of state i are {@code rowStart[i]..rowStart[i+1]-1}. */
  public final int[] rowStart;

  public final int[] target;

  /** For each transition, its index in {@link #rates}. */
  public final int[] rateIndex;

  public final DD[] rates;

  /** For each rate, the power of time in its cumulative hazard. */
  public final double[] shapes;

  /** The distribution at time 0, over states and sinks. */
  public final double[] initial;

  /** The strongly connected components of more than one state, in ascending order. */
  public final List<Component> components;

  /** The total rate out of each state, rounded. */
  public final double[] exits;

  /** The greatest total rate out of a state. */
  public final double fastestExit;

  /** The most transitions that enter any one state. */
  public final int maxInDegree;

  /** The most transitions that leave any one state. */
  public final int maxOutDegree;

  /** For each sink, how many transitions enter it. */
  private final int[] sinkInDegrees;

  public Chain(
      int causes,
      int[] rowStart,
      int[] target,
      int[] rateIndex,
      DD[] rates,
      double[] shapes,
      double[] initial,
      List<Component> cycles) {
    this.components = cycles;
    size = rowStart.length - 1;
    this.sinks = causes;
    this.rowStart = rowStart;
    this.target = target;
    this.rateIndex = rateIndex;
    this.rates = rates;
    this.shapes = shapes;
    this.initial = initial;
    int[] inDegrees = new int[width()];
    for (int to : target) {
      inDegrees[to]++;
    }
    maxInDegree = Arrays.stream(inDegrees, 0, size).max().orElse(0);
    int mostOut = 0;
    for (int state = 0; state < size; state++) {
      mostOut = Math.max(mostOut, rowStart[state + 1] - rowStart[state]);
    }
    maxOutDegree = mostOut;
    sinkInDegrees = Arrays.copyOfRange(inDegrees, size, width());
    exits = Arrays.copyOf(exitsUnder(ratesOver(1)), size);
    fastestExit = Vectors.max(exits);
  }

  /** A chain with the same transitions as another, and different rates. */
  public Chain(Chain other, DD[] rates) {
    this.rates = rates;
    size = other.size;
    sinks = other.sinks;
    rowStart = other.rowStart;
    target = other.target;
    rateIndex = other.rateIndex;
    shapes = other.shapes;
    initial = other.initial;
    components = other.components;
    maxInDegree = other.maxInDegree;
    maxOutDegree = other.maxOutDegree;
    sinkInDegrees = other.sinkInDegrees;
    exits = Arrays.copyOf(exitsUnder(ratesOver(1)), size);
    fastestExit = Vectors.max(exits);
  }

  /**
   * The chain on some of its states, which are given in ascending order. Each keeps its transitions
   * in their order, and those to any other state enter the last sink. A component need not remain
   * strongly connected.
   */
  public Chain restrictedTo(int[] kept) {
    if (kept.length == size) {
      return this;
    }
    int[] place = new int[width()];
    Arrays.fill(place, kept.length + sinks);
    int[] starts = new int[kept.length + 1];
    double[] start = new double[kept.length + sinks + 1];
    for (int at = 0; at < start.length; at++) {
      int origin = at < kept.length ? kept[at] : size + at - kept.length;
      place[origin] = at;
      start[at] = initial[origin];
    }
    for (int state = 0; state < kept.length; state++) {
      starts[state + 1] = starts[state] + rowStart[kept[state] + 1] - rowStart[kept[state]];
    }
    int[] targets = new int[starts[kept.length]];
    int[] indices = new int[targets.length];
    for (int state = 0; state < kept.length; state++) {
      for (int at = starts[state], from = rowStart[kept[state]]; at < starts[state + 1]; at++) {
        targets[at] = place[target[from]];
        indices[at] = rateIndex[from++];
      }
    }
    List<Component> cycles = new ArrayList<>();
    for (Component component : components) {
      int first = countBelow(kept, component.start());
      int end = countBelow(kept, component.end());
      if (end - first > 1) {
        cycles.add(new Component(first, end));
      }
    }
    return new Chain(sinks, starts, targets, indices, rates, shapes, start, cycles);
  }

  /** The chain in which every transition to a state enters the last sink instead. */
  public Chain endingAt(int state) {
    int[] targets = target.clone();
    for (int at = 0; at < targets.length; at++) {
      targets[at] = targets[at] == state ? width() - 1 : targets[at];
    }
    return new Chain(sinks, rowStart, targets, rateIndex, rates, shapes, initial, components);
  }

  private static int countBelow(int[] ascending, int value) {
    int found = Arrays.binarySearch(ascending, value);
    return found < 0 ? ~found : found;
  }

  /**
   * Adds x·(Q - shift·I) to a vector over states and sinks, where Q is the generator with the given
   * value for each distinct rate.
   */
  public void addFlows(double[] masses, double[] rateValues, double shift, double[] sum) {
    for (int state = 0; state < size; state++) {
      double mass = masses[state];
      double out = shift * mass;
      for (int at = rowStart[state], end = rowStart[state + 1]; at < end; at++) {
        double flow = mass * rateValues[rateIndex[at]];
        sum[target[at]] += flow;
        out += flow;
      }
      sum[state] -= out;
    }
  }

  /** As {@link #addFlows}, but adds only what flows in. */
  public void addInflows(double[] masses, double[] rateValues, double[] sum) {
    for (int state = 0; state < size; state++) {
      for (int at = rowStart[state], end = rowStart[state + 1]; at < end; at++) {
        sum[target[at]] += masses[state] * rateValues[rateIndex[at]];
      }
    }
  }

  /** The total rate out of each state and sink, given a value for each distinct rate. */
  public double[] exitsUnder(double[] rateValues) {
    double[] sums = new double[width()];
    for (int state = 0; state < size; state++) {
      for (int at = rowStart[state], end = rowStart[state + 1]; at < end; at++) {
        sums[state] += rateValues[rateIndex[at]];
      }
    }
    return sums;
  }

  /** The chain with the same transitions, and another value for each distinct rate. */
  public Chain withRates(double[] values) {
    DD[] others = new DD[values.length];
    for (int at = 0; at < others.length; at++) {
      others[at] = DD.of(values[at]);
    }
    return new Chain(this, others);
  }

  /** Whether every rate is the same at all times. */
  public boolean isHomogeneous() {
    return Arrays.stream(shapes).allMatch(shape -> shape == 1);
  }

  /** The length of a vector over states and sinks. */
  public int width() {
    return size + sinks + 1;
  }

  /** The number of multiplications in one product of a vector with the chain's matrix. */
  public double productCost() {
    return (double) target.length + width();
  }

  /** The sum of a vector over the states, without the sinks. */
  public double mass(double[] vector) {
    double mass = 0;
    for (int state = 0; state < size; state++) {
      mass += vector[state];
    }
    return mass;
  }

  /** Whether any transition enters the sink of an absorbing set. */
  public boolean canReach(int cause) {
    return sinkInDegrees[cause] > 0;
  }

  /** Whether any transition enters the sink of the safe states. */
  public boolean canReachSafety() {
    return sinkInDegrees[sinks] > 0;
  }

  /** The most transitions that enter the sink of any one absorbing set. */
  int maxSinkInDegree() {
    return Arrays.stream(sinkInDegrees, 0, sinks).max().orElse(0);
  }

  /** The total rate out of a state, in double-double. */
  public DD exitRate(int state) {
    DD exit = DD.ZERO;
    for (int at = rowStart[state]; at < rowStart[state + 1]; at++) {
      exit = exit.add(rates[rateIndex[at]]);
    }
    return exit;
  }

  /** Each distinct rate, divided by a scale. Each result has two roundings. */
  public double[] ratesOver(double scale) {
    double[] values = new double[rates.length];
    for (int at = 0; at < values.length; at++) {
      values[at] = rates[at].hi() / scale;
    }
    return values;
  }
}
