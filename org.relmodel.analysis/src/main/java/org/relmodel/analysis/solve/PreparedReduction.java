package org.relmodel.analysis.solve;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.findings.GraphFindings;
import org.relmodel.analysis.findings.ReductionHints;
import org.relmodel.analysis.findings.ToleranceFindings;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.reduction.ReducedSolution;
import org.relmodel.engine.reduction.Reducer;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/** An instance of rules that is solved in independent parts, or pruned. */
final class PreparedReduction implements PreparedModel {
  /** For the measures that need one whole graph. */
  private static final int MAX_STATES_IN_ONE = 2_000_000;

  private final Instance instance;
  private final RuleModel rules;
  private final Reducer reducer;
  private final RunContext context;
  private final Supplier<Optional<PreparedModel>> inOne = Suppliers.memoize(this::inOne);
  private Optional<StateGraph> solvedGraph = Optional.empty();

  PreparedReduction(Instance instance, Reducer reducer, RunContext context) {
    this.instance = instance;
    rules = instance.rules().orElseThrow().written();
    this.reducer = reducer;
    this.context = context;
  }

  @Override
  public Outcome<List<Answer>> solve(SolveOptions options) {
    return EngineCalls.guarded(
        instance.place(), context, () -> answers(reducer.solve(options), options));
  }

  private Outcome<List<Answer>> answers(ReducedSolution solved, SolveOptions options) {
    solvedGraph = Optional.of(solved.graphs().get(0)).filter(unused -> solved.parts() == 1);
    List<Solution> solutions =
        solved.solutions().stream().map(it -> it.widened(instance.coverageError())).toList();
    boolean hasDeadEnds =
        solutions.stream().anyMatch(it -> it.causes().get(rules.deadEndCause()).value() > 0);
    List<Diagnostic> found = new ArrayList<>(GraphFindings.of(solved, rules));
    if (hasDeadEnds && solved.parts() > 1) {
      found.add(
          Diagnostic.warning(
              Code.DEAD_END,
              instance.place(),
              "some states have no way out, so they count as failures"));
    }
    found.addAll(ToleranceFindings.of(instance).among(solved.with(solutions), options.tolerance()));
    if (solved.pruning().missedTolerance()) {
      found.addAll(ReductionHints.of(instance.rules().orElseThrow(), context));
    }
    return Outcome.of(
        () -> solutions.stream().map(it -> answer(it, solved, hasDeadEnds)).toList(), found);
  }

  private Answer answer(Solution solution, ReducedSolution solved, boolean hasDeadEnds) {
    return Answer.solved(
        instance.settings(),
        solution,
        solved.states(),
        PassShares.solved(instance.sources(), rules.causes(), solution, hasDeadEnds),
        Optional.empty(),
        solved.reduction());
  }

  @Override
  public Optional<StateGraph> solvedGraph() {
    return solvedGraph;
  }

  /** Pruning starts at fewer states than the memory holds, so the whole graph may still fit. */
  private Optional<PreparedModel> inOne() {
    ExploreOptions options = ExploreOptions.of(context, true);
    return EngineCalls.guarded(
            instance.place(),
            context,
            () ->
                PreparedGraph.explored(
                    instance,
                    new Explorer(
                            rules,
                            reducer.symmetry(),
                            reducer.isSplit() ? options.withStatesUpTo(MAX_STATES_IN_ONE) : options,
                            context)
                        .finish(),
                    context))
        .result();
  }

  @Override
  public Optional<Figure> meanLife(SolveOptions options) {
    return reducer
        .meanLife(options.tolerance())
        .or(() -> inOne.get().flatMap(it -> it.meanLife(options)));
  }

  @Override
  public Optional<Figure> survival(double time, SolveOptions options) {
    return inOne.get().flatMap(it -> it.survival(time, options));
  }

  @Override
  public boolean isPruned() {
    return rules.causes().stream().anyMatch(it -> it.kind() == Cause.Kind.PRUNED);
  }
}
