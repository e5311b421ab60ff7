package org.relmodel.engine.diagram;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Death;

/**
 * The structure function of a system: its death conditions as one decision diagram over independent
 * variables. A leaf is 0 if the system is alive, and otherwise 1 plus the index of its cause.
 */
public final class StructureFunction {
  public final DecisionDiagrams diagrams;
  final DecisionDiagrams.Node root;
  public final DiagramProbabilities propagation;
  public final int causes;
  private final List<Death> deaths;
  private final List<DecisionDiagrams.Node> conditions;

  /**
   * Builds the diagram.
   *
   * @throws EvaluationException if some combination of classes leaves a condition without a value
   * @throws LimitException if the diagram grows too large
   */
  public StructureFunction(
      List<Death> deaths, int causes, List<DiagramVariable> variables, RunContext context) {
    this.deaths = deaths;
    this.causes = causes;
    diagrams = new DecisionDiagrams(context);
    ConditionEncoder encoder = new ConditionEncoder(diagrams, variables);
    conditions = deaths.stream().map(death -> encoder.of(death.condition().expr())).toList();
    DecisionDiagrams.Node first = diagrams.leaf(Rational.ZERO);
    for (int at = deaths.size() - 1; at >= 0; at--) {
      DecisionDiagrams.Node cause = diagrams.leaf(Rational.of(1L + deaths.get(at).cause()));
      first =
          diagrams
              .operation((holds, later) -> !holds.isLeaf() ? null : holds.isZero() ? later : cause)
              .apply(conditions.get(at), first);
    }
    root = first;
    propagation = new DiagramProbabilities(List.of(root));
  }

  /** The probability of being alive, and then that of each cause being the first that holds. */
  public double[] probabilities(double[][] classProbabilities) {
    return propagation.atLeaves(propagation.fromRoot(classProbabilities), 1 + causes);
  }

  /**
   * For each cause, the probability that it holds and that no other does. Nothing is subtracted.
   */
  public Function<double[][], double[]> soleCauseProbabilities() {
    DecisionDiagrams.Node several = diagrams.leaf(Rational.of(1L + causes));
    DecisionDiagrams.Node sole = diagrams.leaf(Rational.ZERO);
    for (int at = deaths.size() - 1; at >= 0; at--) {
      DecisionDiagrams.Node cause = diagrams.leaf(Rational.of(1L + deaths.get(at).cause()));
      sole =
          diagrams
              .operation(
                  (holds, later) -> {
                    if (holds.isZero() || later.equals(cause) || later.equals(several)) {
                      return later;
                    }
                    return !holds.isLeaf() || !later.isLeaf()
                        ? null
                        : later.isZero() ? cause : several;
                  })
              .apply(conditions.get(at), sole);
    }
    DiagramProbabilities propagation = new DiagramProbabilities(List.of(sole));
    return classProbabilities ->
        Arrays.copyOfRange(
            propagation.atLeaves(propagation.fromRoot(classProbabilities), 2 + causes),
            1,
            1 + causes);
  }

  /** Whether the system is alive for some choice among the given classes of each variable. */
  public boolean canBeAlive(List<Set<Integer>> classes) {
    Set<DecisionDiagrams.Node> reached = new HashSet<>(List.of(root));
    for (DecisionDiagrams.Node node : propagation.nodes()) {
      if (reached.contains(node) && !node.isLeaf()) {
        classes.get(node.level).forEach(choice -> reached.add(node.children.get(choice)));
      }
    }
    return reached.stream().anyMatch(DecisionDiagrams.Node::isZero);
  }

  /**
   * Whether a death condition is monotone: once it holds, no crossing of any variable can make it
   * false.
   */
  public boolean isMonotone(int death, IntFunction<List<StateClasses.Crossing>> crossings) {
    BinaryOperator<DecisionDiagrams.Node> becomesFalse =
        diagrams.combining((before, after) -> Rational.of(before.signum() > after.signum()));
    for (DecisionDiagrams.Node node : DecisionDiagrams.below(List.of(conditions.get(death)))) {
      for (StateClasses.Crossing crossing :
          node.isLeaf() ? List.<StateClasses.Crossing>of() : crossings.apply(node.level)) {
        if (!becomesFalse
            .apply(node.children.get(crossing.from()), node.children.get(crossing.to()))
            .isZero()) {
          return false;
        }
      }
    }
    return true;
  }
}
