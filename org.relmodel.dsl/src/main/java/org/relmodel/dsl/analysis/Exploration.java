package org.relmodel.dsl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.reduction.Reducer;

/**
 * What has been explored of a model of rules, with whatever reductions it allows.
 *
 * @param whole its one graph, unless it is solved in parts or pruned
 */
record Exploration(
    CompiledModel model,
    Reducer reducer,
    Optional<StateGraph> whole,
    Budget budget,
    RunContext monitor) {
  /** ASSERT is tested on the full graph, which is worth waiting for up to this size. */
  private static final int MAX_ASSERTED_STATES = 1_000_000;

  /** With the warnings that the graph reveals. */
  static Outcome<Exploration> of(
      CompiledModel model, Budget budget, boolean keepsDeaths, RunContext monitor) {
    RuleModel rules = model.rules().orElseThrow();
    boolean asserts = !model.assertions().isEmpty();
    return Engine.guarded(
        rules.span(),
        () -> {
          Reducer reducer =
              new Reducer(
                  rules,
                  List.of(),
                  budget.exploring(!asserts && !keepsDeaths),
                  asserts ? budget.policy().beyond(MAX_ASSERTED_STATES) : budget.policy(),
                  monitor);
          Optional<StateGraph> whole = reducer.graph();
          List<Diagnostic> found = new ArrayList<>();
          whole.ifPresent(
              graph -> {
                found.addAll(GraphFindings.of(graph));
                found.addAll(GraphFindings.idleParts(graph, rules).diagnostics());
              });
          return Outcome.of(() -> new Exploration(model, reducer, whole, budget, monitor), found);
        });
  }

  /**
   * For its own model, or another of the same {@link Shape}, which shares the graph if its rates
   * allow.
   */
  Outcome<Subject> subjectFor(CompiledModel other) {
    RuleModel rules = other.rules().orElseThrow();
    Optional<Outcome<Subject>> shared =
        whole
            .filter(
                it ->
                    other.equals(model)
                        || (it.excusedFault().isEmpty() && it.symmetry().holdsIn(rules)))
            .map(it -> GraphSubject.of(other, it, monitor));
    // A rate that has no value in this graph may lie beyond one that is 0 in the other model.
    if (shared.isPresent() && (other.equals(model) || shared.get().result().isPresent())) {
      return shared.get();
    } else if (other.equals(model)) {
      return Outcome.of(
          () -> new ReducedSubject(model, reducer, budget, monitor),
          GraphFindings.untestedAssertions(model));
    }
    // If this one had to be pruned, so has the other.
    Budget own =
        whole.isEmpty() && !reducer.isSplit()
            ? budget.with(budget.policy().pruningAbove(0))
            : budget;
    return of(other, own, false, monitor).then(it -> it.subjectFor(other));
  }
}
