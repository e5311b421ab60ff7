package org.relmodel.analysis.findings;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.relmodel.engine.explore.Occurrences;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Timing;

/**
 * Distinguishes the dropped transitions that the system could take from those that it never could.
 */
final class DroppedTransitions {
  private final StateGraph graph;
  private final RuleModel whole;

  /** Only those that drop something, since every state may have to be tested. */
  private final List<Rule> rules;

  private final SuccessorGenerator successors;

  /**
   * {@code whole} has the death conditions that span several parts, at which the graph of one part
   * does not stop.
   */
  DroppedTransitions(StateGraph graph, RuleModel whole) {
    this.graph = graph;
    this.whole = whole;
    RuleModel model = graph.model();
    rules = graph.dropped().keySet().stream().map(model.rules()::get).toList();
    successors =
        new SuccessorGenerator(
            new RuleModel(model.slots(), model.starts(), List.of(), rules, model.causes(), false));
  }

  /** The places of the rules that lead outside SPACE from some live state, at a rate above 0. */
  Set<Span> harmful() {
    long places = rules.stream().map(Rule::span).distinct().count();
    Set<Span> harmful = new HashSet<>();
    BitSet reachable = graph.reachable();
    IntStream.concat(
            graph.dropped().values().stream().mapToInt(Occurrences::sample),
            IntStream.range(0, graph.stateCount()))
        .takeWhile(unused -> harmful.size() < places)
        .filter(reachable::get)
        .filter(it -> !graph.isDead(it) || graph.cause(it) == graph.model().deadEndCause())
        .mapToObj(graph::state)
        .forEach(
            state ->
                successors.from(state).stream()
                    .filter(it -> it.cause == SuccessorGenerator.DROPPED)
                    .map(it -> rules.get(it.rule))
                    .filter(rule -> !harmful.contains(rule.span()) && canBeTaken(rule, state))
                    .forEach(rule -> harmful.add(rule.span())));
    return harmful;
  }

  private boolean canBeTaken(Rule rule, long[] state) {
    try {

      boolean hasZeroRate =
          rule.timing() instanceof Timing.Exponential it && it.rate().evaluate(state).signum() == 0;

      return !hasZeroRate
          && whole.deaths().stream().noneMatch(it -> it.condition().expr().holds(state));
    } catch (EvaluationException unknown) {
      return true;
    }
  }
}
