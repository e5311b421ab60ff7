package org.relmodel.engine.transients;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.chain.StateSets;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;

/** The distribution of a chain as {@link ImplicitEuler} steps it, summed over classes of states. */
public final class ClassProbabilities {
  /** An ordered pair of classes with a transition from the first to the second. */
  public record Crossing(int from, int to) {}

  /** A transition of a chain that is given directly. A target of {@code ~c} ends in class c. */
  public record Arc(int from, int to, double rate) {}

  private final Chain chain;
  private final ImplicitEuler euler;

  /** The class of each state and sink of the chain. */
  private final int[] classOf;

  private final List<Crossing> crossings;

  /**
   * For each transition between classes: three entries, which are its source, its index and the
   * index of its crossing.
   */
  private final int[] crossingTransitions;

  private final double[] vector;

  private ClassProbabilities(Chain chain, IntUnaryOperator classOfState, RunContext context) {
    this.chain = chain;
    euler = new ImplicitEuler(chain, context);
    vector = new double[chain.width()];
    classOf = new int[chain.size + chain.sinks];
    Arrays.setAll(classOf, at -> at < chain.size ? classOfState.applyAsInt(at) : at - chain.size);
    Map<Crossing, Integer> numbers = new LinkedHashMap<>();
    IntStream.Builder found = IntStream.builder();
    for (int state = 0; state < chain.size; state++) {
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        if (classOf[chain.target[at]] != classOf[state]) {
          Crossing crossing = new Crossing(classOf[state], classOf[chain.target[at]]);
          found.add(state).add(at).add(numbers.computeIfAbsent(crossing, it -> numbers.size()));
        }
      }
    }
    crossings = List.copyOf(numbers.keySet());
    crossingTransitions = found.build().toArray();
  }

  /** Steps a graph that has kept its death states. */
  public static ClassProbabilities of(
      StateGraph graph, IntUnaryOperator classOf, int classes, RunContext context) {
    IntUnaryOperator sinkOf =
        state -> graph.isDead(state) ? classOf.applyAsInt(state) : StateSets.NONE;
    Absorption absorption =
        LabelledChain.of(graph).absorbKeepingSafeStates(new StateSets(classes, sinkOf), context);
    return new ClassProbabilities(
        absorption.chain(), at -> classOf.applyAsInt(absorption.origin(at)), context);
  }

  /**
   * Steps a small chain with constant rates. State 0 is the start, and the arcs must be sorted by
   * source.
   */
  public static ClassProbabilities of(List<Arc> arcs, int[] classOf, int classes) {
    int size = classOf.length;
    int[] rowStart = new int[size + 1];
    arcs.forEach(arc -> rowStart[arc.from() + 1]++);
    Arrays.parallelPrefix(rowStart, Integer::sum);
    double[] initial = new double[size + classes + 1];
    initial[0] = 1;
    Chain chain =
        new Chain(
            classes,
            rowStart,
            arcs.stream().mapToInt(arc -> arc.to() < 0 ? size + ~arc.to() : arc.to()).toArray(),
            IntStream.range(0, arcs.size()).toArray(),
            arcs.stream().map(arc -> DD.of(arc.rate())).toArray(DD[]::new),
            arcs.stream().mapToDouble(arc -> 1).toArray(),
            initial,
            List.of(new Chain.Component(0, size)));
    return new ClassProbabilities(chain, at -> classOf[at], RunContext.standard());
  }

  public List<TimeMesh.Hazard> hazards() {
    return euler.hazards();
  }

  /** Every pair of classes that some transition of positive rate joins. */
  public List<Crossing> crossings() {
    return crossings;
  }

  /** Resets the vector to the start distribution times the given mass. */
  public void restart(double mass) {
    Arrays.fill(vector, 0);
    add(mass);
  }

  /** Adds the start distribution times the given mass. */
  public void add(double mass) {
    for (int at = 0; at < vector.length; at++) {
      vector[at] += mass * chain.initial[at];
    }
  }

  public void advance(TimeStep step) {
    euler.advance(vector, step);
  }

  /** The probability of each class. */
  public double[] occupancy() {
    double[] occupancy = new double[chain.sinks];
    for (int at = 0; at < classOf.length; at++) {
      occupancy[classOf[at]] += vector[at];
    }
    return occupancy;
  }

  /** For each crossing, the probability that flowed through it in the last step. */
  public double[] flows() {
    double[] flows = new double[crossings.size()];
    for (int at = 0; at < crossingTransitions.length; at += 3) {
      flows[crossingTransitions[at + 2]] +=
          vector[crossingTransitions[at]] * euler.flowFactor(crossingTransitions[at + 1]);
    }
    return flows;
  }

  /** The probability that entered a class in the last step. */
  public double flowInto(int target) {
    double[] flows = flows();
    double sum = 0;
    for (int at = 0; at < flows.length; at++) {
      sum += crossings.get(at).to() == target ? flows[at] : 0;
    }
    return sum;
  }
}
