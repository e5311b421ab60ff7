package org.relmodel.engine.transients;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.numerics.Vectors;

/** The distribution of a chain as {@link ImplicitEuler} steps it, summed over classes of states. */
public final class ClassProbabilities {
  /** A transition of a chain that is given directly. A target of {@code ~c} ends in class c. */
  public record Arc(int from, int to, double rate) {}

  private final StateClasses classes;
  private final ImplicitEuler euler;
  private final double[] vector;

  public ClassProbabilities(StateClasses classes, RunContext context) {
    this.classes = classes;
    euler = new ImplicitEuler(classes.chain(), context);
    vector = new double[classes.chain().width()];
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
    return new ClassProbabilities(
        new StateClasses(chain, at -> classOf[at]), RunContext.standard());
  }

  public List<TimeMesh.Hazard> hazards() {
    return euler.hazards();
  }

  /** Resets the vector to the start distribution times the given mass. */
  public void restart(double mass) {
    Arrays.fill(vector, 0);
    add(mass);
  }

  /** Adds the start distribution times the given mass. */
  public void add(double mass) {
    Vectors.addMultiple(vector, mass, classes.chain().initial);
  }

  public void advance(TimeStep step) {
    euler.advance(vector, step);
  }

  /** The probability of each class. */
  public double[] occupancy() {
    return classes.occupancy(vector);
  }

  /** For each crossing, the probability that flowed through it in the last step. */
  public double[] flows() {
    double[] flows = new double[classes.crossings().size()];
    classes.addFlows(vector, euler.integratedHazards, flows);
    return flows;
  }

  /** The probability that entered a class in the last step. */
  public double flowInto(int target) {
    double[] flows = flows();
    double sum = 0;
    for (int at = 0; at < flows.length; at++) {
      sum += classes.crossings().get(at).to() == target ? flows[at] : 0;
    }
    return sum;
  }
}
