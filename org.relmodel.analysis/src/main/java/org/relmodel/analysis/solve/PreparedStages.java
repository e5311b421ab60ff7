package org.relmodel.analysis.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.findings.GraphFindings;
import org.relmodel.analysis.findings.ToleranceFindings;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.decomposition.Decomposition;
import org.relmodel.engine.care3.stages.StageSolver;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.reduction.ReducedSolution;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/** An instance with stages, solved exactly by their rules. */
public final class PreparedStages implements PreparedModel {
  private final Instance instance;
  private final RuleSystem rules;
  private final StageSystem system;
  private final RunContext context;
  private Optional<StateGraph> solvedGraph = Optional.empty();

  public PreparedStages(Instance instance, RunContext context) {
    this.instance = instance;
    rules = instance.rules().orElseThrow();
    system = rules.stages().orElseThrow();
    this.context = context;
  }

  @Override
  public Optional<Figure> meanLife(SolveOptions options) {
    return solver().meanLife(options);
  }

  @Override
  public DoubleUnaryOperator residualLife(Method method) {
    return solver().residualLife(method);
  }

  @Override
  public Outcome<List<Probability>> reliability(SolveOptions options) {
    return EngineCalls.guarded(
        system.frame().span(), context, () -> Outcome.of(solver().reliability(options)));
  }

  @Override
  public Optional<Figure> survival(double time, SolveOptions options) {
    return solver().survival(time, options).map(it -> it.widened(instance.coverageError()));
  }

  /** ASSERT is tested on the whole graph. */
  private StageSolver solver() {
    boolean asserts = !rules.assertions().isEmpty();
    return new StageSolver(
        system,
        ExploreOptions.of(context, !asserts),
        asserts ? ReductionPolicy.NONE : context.policy(),
        context);
  }

  @Override
  public boolean isPruned() {
    return system.isPruned();
  }

  @Override
  public Outcome<List<Answer>> solve(SolveOptions options) {
    return EngineCalls.guarded(system.frame().span(), context, () -> solveExactly(options))
        .mapDiagnostics(this::pointingToDecomposition);
  }

  /** Gives a limit the code that says that the decomposition could answer, if it could. */
  private Diagnostic pointingToDecomposition(Diagnostic found) {
    if (!(found.code().isLimit() || found.code() == Code.CUT_SHORT)
        || !Decomposition.supports(system, context)) {
      return found;
    }
    return found.code().isLimit()
        ? Diagnostic.error(
            Code.NEEDS_DECOMPOSITION,
            found.span(),
            "these stages are too large to solve exactly: " + found.message())
        : Diagnostic.warning(Code.NEEDS_DECOMPOSITION, found.span(), found.message());
  }

  private Outcome<List<Answer>> solveExactly(SolveOptions options) {
    ReducedSolution solved = solver().solve(options);
    StateGraph first = solved.graphs().get(0);
    // A group that is integrated has no part in the graph.
    solvedGraph =
        Optional.of(first)
            .filter(it -> it.isCutOff() && solved.parts() == 1 && system.schemes().isEmpty());
    List<Solution> solutions =
        solved.solutions().stream().map(it -> it.widened(instance.coverageError())).toList();
    List<Diagnostic> found = new ArrayList<>(GraphFindings.of(solved, system.frame()));
    solved
        .whole()
        .ifPresent(
            graph -> found.addAll(GraphFindings.unusedParts(graph, system.frame()).diagnostics()));
    found.addAll(GraphFindings.failedAssertions(first, rules, context));
    found.addAll(ToleranceFindings.of(instance).among(solved.with(solutions), options.tolerance()));
    return Outcome.of(() -> solutions.stream().map(it -> answer(solved, it)).toList(), found);
  }

  @Override
  public Optional<StateGraph> solvedGraph() {
    return solvedGraph;
  }

  /** The dead ends are no cause here: with stages, a state that has no way out is not a failure. */
  private Answer answer(ReducedSolution solved, Solution solution) {
    List<Answer.Share> shares =
        PassShares.solved(instance.sources(), solved.causes(), solution, false);
    return Answer.solved(
        instance.settings(),
        solution,
        solved.states(),
        shares,
        Optional.of(Breakdown.of(system, shares, Optional.empty())),
        solved.reduction());
  }
}
