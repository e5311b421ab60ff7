package org.relmodel.analysis.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.simulation.network.Network;

/**
 * The warnings about a simulated model that concern states too rare for the missions to visit. They
 * come from its state graph, if that is small.
 */
public final class UnsampledFindings {
  private static final int MAX_STATES = 20_000;
  private static final int MAX_RULE_TESTS = 2_000_000;

  private final List<Diagnostic> ofGraph = new ArrayList<>();
  private final boolean hasClocks;

  public UnsampledFindings(RuleModel rules, RunContext context) {
    hasClocks = rules.rules().stream().anyMatch(it -> it.timing() instanceof Timing.Drawn);
    int states = Math.min(MAX_STATES, 1 + MAX_RULE_TESTS / (1 + rules.rules().size()));
    Outcome<StateGraph> explored =
        EngineCalls.explore(
            rules, ExploreOptions.of(context.withMaxStates(states).withThreads(1), true), context);
    if (explored.result().isPresent()) {
      ofGraph.addAll(explored.diagnostics());
      if (!canFail(explored.result().get())) {
        ofGraph.add(MissionFindings.cannotFail(rules.span()));
      }
    }
  }

  /**
   * Adds the graph's warnings. Those of the missions are kept, unless the graph shows that a
   * dropped transition is harmless.
   */
  public Outcome<List<Answer>> addTo(Outcome<List<Answer>> sampled) {
    // The graph takes every AFTER rule, also one whose clock can never run out first. So with
    // clocks its warnings count only where they may explain why no mission has failed.
    boolean addsDoubts =
        sampled
            .result()
            .filter(
                answers ->
                    !hasClocks
                        || answers.stream()
                            .allMatch(it -> it.solution().unreliability().value() == 0))
            .isPresent();
    List<Diagnostic> found = new ArrayList<>(sampled.diagnostics());
    for (Diagnostic more : ofGraph) {
      if (more.code() == Code.HARMLESS_DROP) {
        found.replaceAll(
            it ->
                it.code() == Code.DROPPED_TRANSITION && it.span().equals(more.span()) ? more : it);
      } else if (addsDoubts
          && found.stream()
              .noneMatch(it -> it.code() == more.code() && it.span().equals(more.span()))) {
        found.add(more);
      }
    }
    return new Outcome<>(sampled.result(), found);
  }

  /** A network has no graph, so the only check is whether it has a DEATHIF that can hold. */
  public static List<Diagnostic> of(Network network) {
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
    return graph.reachable().stream()
        .anyMatch(
            state ->
                graph.isDead(state)
                    || IntStream.range(graph.firstTransition(state), graph.endOfTransitions(state))
                        .anyMatch(
                            at ->
                                graph.target(at) < 0
                                    && !graph.timing(graph.rateIndex(at)).isZero()));
  }
}
