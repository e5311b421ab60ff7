package org.relmodel.engine.chain;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;

/**
 * A continuous-time Markov chain in compressed rows, cut down to what bears on failure.
 *
 * <p>States {@code 0..size-1} are reachable and can still fail. They are in topological order of
 * their strongly connected components. A sink for each cause follows, then one for all the states
 * that can never fail. There are no self transitions and no zero rates; parallel ones remain.
 */
public final class Chain {
  /** A strongly connected component of more than one state: those from start up to end. */
  public record Cycle(int start, int end) {}

  public final int size;
  public final int causes;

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

  /** In ascending order. */
  public final List<Cycle> cycles;

  /** The total rate out of each state, rounded. */
  public final double[] exits;

  /** The greatest total rate out of a state. */
  public final double fastestExit;

  /** The most transitions that enter any one state. */
  final int widestEntry;

  /** For each cause, how many transitions enter its sink. */
  private final int[] sinkEntries;

  public Chain(
      int causes,
      int[] rowStart,
      int[] target,
      int[] rateIndex,
      DD[] rates,
      double[] shapes,
      double[] initial,
      List<Cycle> cycles) {
    this.cycles = cycles;
    size = rowStart.length - 1;
    this.causes = causes;
    this.rowStart = rowStart;
    this.target = target;
    this.rateIndex = rateIndex;
    this.rates = rates;
    this.shapes = shapes;
    this.initial = initial;
    int[] entries = new int[width()];
    for (int to : target) {
      entries[to]++;
    }
    widestEntry = Arrays.stream(entries, 0, size).max().orElse(0);
    sinkEntries = Arrays.copyOfRange(entries, size, size + causes);
    exits = sumRows();
    fastestExit = Arrays.stream(exits).max().orElse(0);
  }

  /** The same transitions, with other rates. */
  public Chain(Chain other, DD[] rates) {
    this.rates = rates;
    size = other.size;
    causes = other.causes;
    rowStart = other.rowStart;
    target = other.target;
    rateIndex = other.rateIndex;
    shapes = other.shapes;
    initial = other.initial;
    cycles = other.cycles;
    widestEntry = other.widestEntry;
    sinkEntries = other.sinkEntries;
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
    return size + causes + 1;
  }

  /** The multiplications in one product of a vector with the chain's matrix. */
  public double productCost() {
    return (double) target.length + width();
  }

  /** The probability in the states of a vector, without its sinks. */
  public double mass(double[] vector) {
    double mass = 0;
    for (int state = 0; state < size; state++) {
      mass += vector[state];
    }
    return mass;
  }

  /** Whether any transition leads to a cause. */
  public boolean canReach(int cause) {
    return sinkEntries[cause] > 0;
  }

  /** The most transitions that enter any one cause. */
  int widestSinkEntry() {
    return Arrays.stream(sinkEntries).max().orElse(0);
  }

  /** The total rate out of a state, in double-double. */
  public DD exitRate(int state) {
    DD exit = DD.ZERO;
    for (int at = rowStart[state]; at < rowStart[state + 1]; at++) {
      exit = exit.add(rates[rateIndex[at]]);
    }
    return exit;
  }

  /** Each distinct rate, divided by a scale: two roundings. */
  public double[] ratesOver(double scale) {
    return Arrays.stream(rates).mapToDouble(rate -> rate.hi() / scale).toArray();
  }
}
