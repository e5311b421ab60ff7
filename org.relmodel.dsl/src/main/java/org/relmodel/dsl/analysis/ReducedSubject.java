package org.relmodel.dsl.analysis;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.reduction.ReducedSolution;
import org.relmodel.engine.reduction.Reducer;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/** A model of rules that is solved in independent parts, or pruned. */
final class ReducedSubject implements Subject {
  /** For the measures that need one whole graph. */
  private static final int MAX_STATES_IN_ONE = 2_000_000;

  private final CompiledModel model;
  private final RuleModel rules;
  private final Reducer reducer;
  private final Budget budget;
  private final RunContext monitor;
  private final Supplier<Optional<Subject>> inOne = Suppliers.memoize(this::inOne);
  private Optional<StateGraph> solvedGraph = Optional.empty();

  ReducedSubject(CompiledModel model, Reducer reducer, Budget budget, RunContext monitor) {
    this.model = model;
    rules = model.rules().orElseThrow();
    this.reducer = reducer;
    this.budget = budget;
    this.monitor = monitor;
  }

  @Override
  public Outcome<List<Answer>> solve(SolveOptions options) {
    return Engine.guarded(rules.span(), () -> answers(reducer.solve(options), options));
  }

  private Outcome<List<Answer>> answers(ReducedSolution solved, SolveOptions options) {
    solvedGraph = Optional.of(solved.graphs().get(0)).filter(unused -> solved.parts() == 1);
    List<Solution> solutions =
        solved.solutions().stream().map(it -> it.widened(model.coverageError())).toList();
    boolean stalls =
        solutions.stream().anyMatch(it -> it.causes().get(rules.deadEndCause()).value() > 0);
    List<Cause> listed = rules.causes().subList(0, rules.deadEndCause() + (stalls ? 1 : 0));
    List<Diagnostic> found = new ArrayList<>(GraphFindings.of(solved, rules));
    if (stalls && solved.parts() > 1) {
      found.add(
          Diagnostic.warning(
              Code.DEAD_END,
              rules.span(),
              "some states have no way out, so they count as failures"));
    }
    found.addAll(Shortfalls.of(model).among(solved.with(solutions), options.tolerance()));
    if (solved.pruning().isCutShort()) {
      found.addAll(Hints.of(model, monitor));
    }
    return Outcome.of(
        () ->
            solutions.stream()
                .map(
                    it ->
                        new Answer(
                                "",
                                model.settings(),
                                it,
                                solved.states(),
                                Answer.shares(Answer.linesOf(model), listed, it),
                                Optional.empty(),
                                List.of())
                            .with(solved.reduction()))
                .toList(),
        found);
  }

  @Override
  public Optional<StateGraph> solvedGraph() {
    return solvedGraph;
  }

  private Optional<Subject> inOne() {
    ExploreOptions options = budget.exploring(true);
    return Engine.guarded(
            rules.span(),
            () ->
                GraphSubject.of(
                    model,
                    new Explorer(
                            rules,
                            reducer.symmetry(),
                            reducer.isSplit() ? options.withStatesUpTo(MAX_STATES_IN_ONE) : options,
                            monitor)
                        .finish(),
                    monitor))
        .result();
  }

  @Override
  public Optional<Quantity> meanLife(SolveOptions options) {
    return reducer
        .meanLife(options.tolerance())
        .or(() -> inOne.get().flatMap(it -> it.meanLife(options)));
  }

  @Override
  public Optional<Probability> survival(double time, SolveOptions options) {
    return inOne.get().flatMap(it -> it.survival(time, options));
  }

  @Override
  public boolean isPruned() {
    return rules.causes().stream().anyMatch(it -> it.kind() == Cause.Kind.PRUNED);
  }
}
