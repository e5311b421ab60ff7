package org.relmodel.engine.chain;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;

/** A chain whose states are grouped into classes. Sink c belongs to class c. */
public final class StateClasses {
  /** An ordered pair of classes with a transition from the first to the second. */
  public record Crossing(int from, int to) {}

  private final Chain chain;
  private final int count;

  /** The class of each state and sink of the chain, but for the sink of the safe states. */
  private final int[] classOf;

  private final List<Crossing> crossings;

  /**
   * For each transition between classes: three entries, which are its source, the index of its rate
   * and the index of its crossing.
   */
  private final int[] crossingTransitions;

  /** Takes a chain that has no safe states. */
  public StateClasses(Chain chain, IntUnaryOperator classOfState) {
    this.chain = chain;
    classOf = new int[chain.size + chain.sinks];
    Arrays.setAll(classOf, at -> at < chain.size ? classOfState.applyAsInt(at) : at - chain.size);
    count = 1 + Arrays.stream(classOf).max().orElse(0);
    Map<Crossing, Integer> numbers = new LinkedHashMap<>();
    IntStream.Builder found = IntStream.builder();
    for (int state = 0; state < chain.size; state++) {
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        if (classOf[chain.target[at]] != classOf[state]) {
          Crossing crossing = new Crossing(classOf[state], classOf[chain.target[at]]);
          int number = numbers.computeIfAbsent(crossing, it -> numbers.size());
          found.add(state).add(chain.rateIndex[at]).add(number);
        }
      }
    }
    crossings = List.copyOf(numbers.keySet());
    crossingTransitions = found.build().toArray();
  }

  /** The classes of a graph that has kept its death states. */
  public static StateClasses of(
      Graph graph, IntUnaryOperator classOf, int classes, RunContext context) {
    IntUnaryOperator sinkOf =
        state -> graph.isDead(state) ? classOf.applyAsInt(state) : StateSets.NONE;
    Absorption absorption =
        LabelledChain.of(graph).absorbKeepingSafeStates(new StateSets(classes, sinkOf), context);
    return new StateClasses(absorption.chain(), at -> classOf.applyAsInt(absorption.origin(at)));
  }

  public Chain chain() {
    return chain;
  }

  /** Every pair of classes that some transition of positive rate joins. */
  public List<Crossing> crossings() {
    return crossings;
  }

  /** The sum of a vector over each class. */
  public double[] occupancy(double[] vector) {
    double[] occupancy = new double[count];
    for (int at = 0; at < classOf.length; at++) {
      occupancy[classOf[at]] += vector[at];
    }
    return occupancy;
  }

  /** The vector that has, for each state and sink, the value of its class. */
  public double[] spread(double[] values) {
    double[] vector = new double[chain.width()];
    for (int at = 0; at < classOf.length; at++) {
      vector[at] = values[classOf[at]];
    }
    return vector;
  }

  /** Adds the flow through each crossing to a sum, given a value for each distinct rate. */
  public void addFlows(double[] masses, double[] rates, double[] sum) {
    for (int at = 0; at < crossingTransitions.length; at += 3) {
      sum[crossingTransitions[at + 2]] +=
          masses[crossingTransitions[at]] * rates[crossingTransitions[at + 1]];
    }
  }
}
