package org.relmodel.engine.reduction.parts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.diagram.DiagramVariable;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;
import org.relmodel.engine.transients.ClassProbabilities;

/**
 * A group of slots that evolves on its own, and the classes of its states that deaths tell apart.
 */
final class Part {
  final StateGraph graph;
  final DiagramVariable variable;
  final ClassProbabilities evolution;
  private final int[] classOf;

  /** The classes in which the part alone has not failed the system, in order of discovery. */
  private final List<Integer> living = new ArrayList<>();

  /** The first class in which it has, or -1. */
  private int dead = -1;

  /** The class of its cut, or -1. */
  private int cut = -1;

  Part(int index, Partition.Group group, StateGraph graph, PartFlags flags, RunContext context) {
    this.graph = graph;
    classOf = new int[graph.stateCount()];
    List<Expr> distinct =
        Stream.concat(group.atoms().stream(), flags.of(index).stream()).distinct().toList();
    Map<List<Rational>, Integer> classes = new HashMap<>();
    List<long[]> samples = new ArrayList<>();
    for (int number = 0; number < classOf.length; number++) {
      context.checkCancelled();
      long[] state = flags.state(index, graph, number);
      List<Rational> values = distinct.stream().map(atom -> atom.evaluate(state)).toList();
      classOf[number] = classes.computeIfAbsent(values, unused -> samples.size());
      if (classOf[number] == samples.size()) {
        samples.add(state);
        if (!graph.isDead(number)) {
          living.add(classOf[number]);
        } else if (flags.cut(index).holds(state)) {
          cut = classOf[number];
        } else if (dead < 0) {
          dead = classOf[number];
        }
      }
    }
    BitSet slots = (BitSet) group.slots().clone();
    flags.of(index).forEach(flag -> slots.set(flag.slot()));
    variable = new DiagramVariable(slots, samples);
    evolution = ClassProbabilities.of(graph, state -> classOf[state], samples.size(), context);
  }

  int classOf(int state) {
    return classOf[state];
  }

  List<ClassProbabilities.Crossing> uncutCrossings() {
    return evolution.crossings().stream().filter(it -> it.to() != cut).toList();
  }

  /** The living classes, and then one that stands for all the dead. */
  List<Integer> ladder() {
    return Stream.concat(living.stream(), Stream.of(dead).filter(it -> it >= 0)).toList();
  }

  /** Whether the part only ever goes down its ladder, and can take each rung in turn. */
  boolean descends() {
    List<ClassProbabilities.Crossing> ways = evolution.crossings();
    return ways.stream().allMatch(way -> rung(way.from()) < rung(way.to()))
        && IntStream.range(1, living.size())
            .allMatch(
                at ->
                    ways.contains(
                        new ClassProbabilities.Crossing(living.get(at - 1), living.get(at))));
  }

  /** For each time, the probability of having come down to a rung, or past it. */
  List<Solution> reach(int rung, SolveOptions options, RunContext context) {
    int[] rungs = IntStream.range(0, variable.samples().size()).map(this::rung).toArray();
    return Solvers.reach(graph, state -> rungs[classOf[state]] >= rung, options, context);
  }

  private int rung(int ofClass) {
    return living.contains(ofClass) ? living.indexOf(ofClass) : living.size();
  }
}
