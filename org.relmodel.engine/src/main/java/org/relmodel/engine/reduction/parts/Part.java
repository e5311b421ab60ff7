package org.relmodel.engine.reduction.parts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.diagram.DiagramVariable;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/**
 * An independent part of a model: a group of slots that evolves on its own. Its states are grouped
 * into the classes that the death conditions can distinguish.
 */
final class Part {
  final StateGraph graph;
  final DiagramVariable variable;
  final StateClasses classes;
  private final int[] classOf;

  /** The classes in which the part alone has not failed the system, in order of discovery. */
  private final List<Integer> live = new ArrayList<>();

  /** The first class in which the part alone has failed the system, or -1. */
  private int dead = -1;

  /** The class of the state that represents all those left out, or -1. */
  private int leftOut = -1;

  Part(int index, Partition.Group group, StateGraph graph, PartFlags flags, RunContext context) {
    this.graph = graph;
    classOf = new int[graph.stateCount()];
    List<Expr> distinct =
        Stream.concat(group.atoms().stream(), flags.of(index).stream()).distinct().toList();
    Map<List<Rational>, Integer> numbers = new HashMap<>();
    List<long[]> samples = new ArrayList<>();
    for (int number = 0; number < classOf.length; number++) {
      context.checkCancelled();
      long[] state = flags.state(index, graph, number);
      List<Rational> values = distinct.stream().map(atom -> atom.evaluate(state)).toList();
      classOf[number] = numbers.computeIfAbsent(values, unused -> samples.size());
      if (classOf[number] == samples.size()) {
        samples.add(state);
        if (!graph.isDead(number)) {
          live.add(classOf[number]);
        } else if (flags.leftOut(index).holds(state)) {
          leftOut = classOf[number];
        } else if (dead < 0) {
          dead = classOf[number];
        }
      }
    }
    BitSet slots = (BitSet) group.slots().clone();
    flags.of(index).forEach(flag -> slots.set(flag.slot()));
    variable = new DiagramVariable(slots, samples);
    classes = StateClasses.of(graph, state -> classOf[state], samples.size(), context);
  }

  int classOf(int state) {
    return classOf[state];
  }

  List<StateClasses.Crossing> crossingsWithoutCutOff() {
    return classes.crossings().stream().filter(it -> it.to() != leftOut).toList();
  }

  /**
   * The live classes in order, and then one that represents all the dead classes. A class's rank is
   * its index here.
   */
  List<Integer> classOrder() {
    return Stream.concat(live.stream(), Stream.of(dead).filter(it -> it >= 0)).toList();
  }

  /**
   * Whether every crossing leads to a higher rank, and each live class has a crossing to the next.
   */
  boolean isMonotone() {
    List<StateClasses.Crossing> crossings = classes.crossings();
    return crossings.stream().allMatch(crossing -> rank(crossing.from()) < rank(crossing.to()))
        && IntStream.range(1, live.size())
            .allMatch(
                at ->
                    crossings.contains(new StateClasses.Crossing(live.get(at - 1), live.get(at))));
  }

  /** For each time, the probability of having reached a given rank or a higher one. */
  List<Solution> reach(int rank, SolveOptions options, RunContext context) {
    int[] ranks = IntStream.range(0, variable.samples().size()).map(this::rank).toArray();
    return Solvers.reach(graph, state -> ranks[classOf[state]] >= rank, options, context);
  }

  private int rank(int ofClass) {
    return live.contains(ofClass) ? live.indexOf(ofClass) : live.size();
  }
}
