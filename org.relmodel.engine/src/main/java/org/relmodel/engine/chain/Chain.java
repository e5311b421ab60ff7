package org.relmodel.engine.chain;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;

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
  final int maxInDegree;

  /** For each absorbing set, how many transitions enter its sink. */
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
    sinkInDegrees = Arrays.copyOfRange(inDegrees, size, size + causes);
    exits = sumRows();
    fastestExit = Arrays.stream(exits).max().orElse(0);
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
    sinkInDegrees = other.sinkInDegrees;
    exits = sumRows();
    fastestExit = Arrays.stream(exits).max().orElse(0);
  }

  private double[] sumRows() {
    double[] rounded = ratesOver(1);
    double[] sums = new double[size];
    for (int state = 0; state < size; state++) {
      for (int at = rowStart[state]; at < rowStart[state + 1]; at++) {
        sums[state] += rounded[rateIndex[at]];
      }
    }
    return sums;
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

  /** The most transitions that enter the sink of any one absorbing set. */
  int maxSinkInDegree() {
    return Arrays.stream(sinkInDegrees).max().orElse(0);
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
    return Arrays.stream(rates).mapToDouble(rate -> rate.hi() / scale).toArray();
  }
}
