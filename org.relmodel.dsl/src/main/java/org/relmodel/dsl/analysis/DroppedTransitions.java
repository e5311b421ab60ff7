package org.relmodel.dsl.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.relmodel.engine.explore.Occurrences;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.explore.Stepper;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Timing;

/** Tells a dropped transition that the system could take from one that it never would. */
final class DroppedTransitions {
  private final StateGraph graph;
  private final RuleModel whole;
  private final Stepper stepper;

  /**
   * {@code whole} has the deaths that span several parts, which the graph of one part runs past.
   */
  DroppedTransitions(StateGraph graph, RuleModel whole) {
    this.graph = graph;
    this.whole = whole;
    stepper = new Stepper(graph.model());
  }

  /** The places of the rules that lead outside SPACE from some live state, at a rate above 0. */
  Set<Span> harmful() {
    List<Rule> rules = graph.model().rules();
    Set<Span> open = new HashSet<>();
    graph.dropped().keySet().forEach(rule -> open.add(rules.get(rule).span()));
    Set<Span> harmful = new HashSet<>();
    IntStream.concat(
            graph.dropped().values().stream().mapToInt(Occurrences::sample),
            IntStream.range(0, graph.stateCount()))
        .takeWhile(unused -> harmful.size() < open.size())
        .filter(it -> !graph.isDead(it) || graph.cause(it) == graph.model().deadEndCause())
        .mapToObj(graph::state)
        .forEach(
            state ->
                stepper.from(state).stream()
                    .filter(it -> it.cause == Stepper.DROPPED)
                    .map(it -> rules.get(it.rule))
                    .filter(rule -> !harmful.contains(rule.span()) && canBeTaken(rule, state))
                    .forEach(rule -> harmful.add(rule.span())));
    return harmful;
  }

  private boolean canBeTaken(Rule rule, long[] state) {
    try {
      // A rate that is 0 in every state may be another at the next point of a sweep, which shares
      // this graph.
      boolean hasZeroRate =
          rule.timing() instanceof Timing.Exponential it
              && !(it.rate() instanceof Expr.Constant)
              && it.rate().evaluate(state).signum() == 0;
      return !hasZeroRate
          && whole.deaths().stream().noneMatch(it -> it.condition().expr().holds(state));
    } catch (EvaluationException unknown) {
      return true;
    }
  }
}
