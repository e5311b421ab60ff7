package org.relmodel.analysis.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.findings.GraphFindings;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.GraphShape;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.reduction.Reducer;

/**
 * What has been explored of an instance of rules, with whatever reductions it allows.
 *
 * @param whole its one graph, unless it is solved in parts or pruned
 */
public record Exploration(
    Instance instance, Reducer reducer, Optional<StateGraph> whole, RunContext context) {
  /**
   * ASSERT is tested on the full graph, so a model with one is not reduced up to this many states.
   */
  private static final int MAX_ASSERTED_STATES = 1_000_000;

  /** With the warnings that the graph reveals. */
  public static Outcome<Exploration> of(
      Instance instance, boolean keepsDeaths, RunContext context) {
    RuleModel rules = instance.rules().orElseThrow().written();
    boolean asserts = !instance.rules().orElseThrow().assertions().isEmpty();
    return EngineCalls.guarded(
        instance.place(),
        context,
        () -> {
          Reducer reducer =
              new Reducer(
                  rules,
                  List.of(),
                  ExploreOptions.of(context, !asserts && !keepsDeaths),
                  asserts ? context.policy().beyond(MAX_ASSERTED_STATES) : context.policy(),
                  context);
          Optional<StateGraph> whole = reducer.graph();
          List<Diagnostic> found = new ArrayList<>();
          whole.ifPresent(
              graph -> {
                found.addAll(GraphFindings.of(graph));
                found.addAll(GraphFindings.unusedParts(graph, rules).diagnostics());
              });
          return Outcome.of(() -> new Exploration(instance, reducer, whole, context), found);
        });
  }

  /** Whether some states are left out. */
  public boolean isPruned() {
    return whole.isEmpty() && !reducer.isSplit();
  }

  /** Prepares the instance that was explored. */
  public Outcome<PreparedModel> prepare() {
    return whole
        .map(it -> PreparedGraph.explored(instance, it, context))
        .orElseGet(
            () ->
                Outcome.of(
                    () -> new PreparedReduction(instance, reducer, context),
                    GraphFindings.untestedAssertions(instance.rules().orElseThrow())));
  }

  /**
   * For another instance of the same {@link GraphShape}, which shares the graph if its rates allow.
   */
  Outcome<PreparedModel> prepare(Instance other) {
    RuleModel rules = other.rules().orElseThrow().written();
    // A rate that has no value in this graph may be reachable only through one that is 0 in the
    // other instance.
    return whole
        .filter(it -> it.toleratedError().isEmpty() && it.symmetry().holdsIn(rules))
        .map(it -> PreparedGraph.explored(other, it, context))
        .filter(it -> it.result().isPresent())
        .orElseGet(
            () ->
                of(
                        other,
                        false,
                        isPruned() ? context.with(context.policy().pruningAbove(0)) : context)
                    .then(Exploration::prepare));
  }
}
