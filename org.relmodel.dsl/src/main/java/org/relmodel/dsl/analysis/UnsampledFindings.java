package org.relmodel.dsl.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.network.Network;

/**
 * The doubts about a simulated model that lie in states too rare for the missions to visit. They
 * come from its state graph, if that is small.
 */
final class UnsampledFindings {
  private static final int MAX_STATES = 20_000;
  private static final int MAX_RULE_TESTS = 2_000_000;

  private UnsampledFindings() {}

  static List<Diagnostic> of(RuleModel rules, List<Answer> answers, Monitor monitor) {
    boolean hasFailures =
        answers.stream().anyMatch(it -> it.solution().unreliability().value() > 0);
    // The graph takes every AFTER rule, also one whose clock can never run out first.
    if (hasFailures && rules.rules().stream().anyMatch(it -> it.timing() instanceof Timing.Drawn)) {
      return List.of();
    }
    int states = Math.min(MAX_STATES, 1 + MAX_RULE_TESTS / (1 + rules.rules().size()));
    Outcome<StateGraph> explored =
        Engine.explore(rules, new ExploreOptions(true, OptionalInt.of(states), 1), monitor);
    if (explored.result().isEmpty()) {
      return List.of();
    }
    List<Diagnostic> found = new ArrayList<>(explored.diagnostics());
    if (!hasFailures && !canFail(explored.result().get())) {
      found.add(MissionFindings.cannotFail(rules.span()));
    }
    return found;
  }

  /** A network has no graph, so all that can be told is that it has no DEATHIF that can hold. */
  static List<Diagnostic> of(Network network) {
    boolean cannotFail =
        network.records().isEmpty()
            && network.deaths().stream()
                .allMatch(
                    it ->
                        it.condition().expr() instanceof Expr.Constant never
                            && never.value().signum() == 0);
    return cannotFail ? List.of(MissionFindings.cannotFail(network.span())) : List.of();
  }

  private static boolean canFail(StateGraph graph) {
    BitSet seen = new BitSet();
    seen.set(0, graph.starts().size());
    Deque<Integer> open = new ArrayDeque<>(seen.stream().boxed().toList());
    while (!open.isEmpty()) {
      int state = open.remove();
      if (graph.isDead(state)) {
        return true;
      }
      for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
        int target = graph.target(at);
        if (!graph.pace(graph.rateIndex(at)).isPossible()) {
          continue;
        } else if (target < 0) {
          return true;
        } else if (!seen.get(target)) {
          seen.set(target);
          open.add(target);
        }
      }
    }
    return false;
  }
}
