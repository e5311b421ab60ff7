package org.relmodel.dsl.analysis;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.decomposition.Decomposition;
import org.relmodel.engine.care3.decomposition.DecompositionSums;
import org.relmodel.engine.care3.decomposition.FaultVector;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.care3.stages.StageSolver;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.reduction.ReducedSolution;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/** Solves a system of stages: exactly, or by CARE III's decomposition. */
final class StageAnalysis implements Subject {
  private static final Set<Code> LIMITS =
      EnumSet.of(Code.STATE_LIMIT, Code.MEMORY_LIMIT, Code.SIZE_LIMIT, Code.WORK_LIMIT);

  /** Beyond so many faults latent at once, three may well meet. */
  private static final double FEW_FAULTS = 0.02;

  /** A part of the total that is worth a warning. */
  private static final double NOTICEABLE = 1e-3;

  private final CompiledModel model;
  private final StageSystem system;
  private final Budget budget;
  private final boolean listsVectors;
  private final RunContext monitor;
  private Optional<StateGraph> solvedGraph = Optional.empty();

  StageAnalysis(
      CompiledModel model,
      StageSystem system,
      Budget budget,
      boolean listsVectors,
      RunContext monitor) {
    this.model = model;
    this.system = system;
    this.budget = budget;
    this.listsVectors = listsVectors;
    this.monitor = monitor;
  }

  @Override
  public Optional<Quantity> meanLife(SolveOptions options) {
    return solver().meanLife(options);
  }

  @Override
  public DoubleUnaryOperator residualLife(Method method) {
    return solver().residualLife(method);
  }

  @Override
  public Outcome<List<Probability>> reliability(SolveOptions options) {
    return options.method() == Method.CARE
        ? Subject.super.reliability(options)
        : Engine.guarded(
            system.frame().span(),
            () -> Outcome.of(() -> solver().reliability(options), List.of()));
  }

  @Override
  public Optional<Probability> survival(double time, SolveOptions options) {
    return solver().survival(time, options).map(it -> it.widened(model.coverageError()));
  }

  private StageSolver solver() {
    return new StageSolver(
        system,
        budget.exploring(!asserts()),
        asserts() ? ReductionPolicy.NONE : budget.policy(),
        monitor);
  }

  /** ASSERT is tested on the whole graph. A stage on its own has none. */
  private boolean asserts() {
    return !model.assertions().isEmpty() && model.stages().orElseThrow().equals(system);
  }

  @Override
  public boolean isPruned() {
    return system.isPruned();
  }

  @Override
  public Outcome<List<Answer>> solve(SolveOptions options) {
    if (options.method() == Method.CARE) {
      return Engine.guarded(system.frame().span(), () -> decompose(options));
    }
    Outcome<List<Answer>> exact =
        Engine.guarded(system.frame().span(), () -> solveExactly(options));
    return new Outcome<>(
        exact.result(), exact.diagnostics().stream().map(this::withWayOut).toList());
  }

  private Diagnostic withWayOut(Diagnostic found) {
    return LIMITS.contains(found.code()) && Decomposition.canTake(system, monitor)
        ? Diagnostic.error(
            Code.NEEDS_DECOMPOSITION,
            found.span(),
            "these stages are too large to solve exactly: " + found.message())
        : found;
  }

  private Outcome<List<Answer>> solveExactly(SolveOptions options) {
    ReducedSolution solved = solver().solve(options);
    StateGraph first = solved.graphs().get(0);
    // A group that is integrated has no part in the graph.
    solvedGraph =
        Optional.of(first)
            .filter(it -> it.isCutOff() && solved.parts() == 1 && system.schemes().isEmpty());
    List<Solution> solutions =
        solved.solutions().stream().map(it -> it.widened(model.coverageError())).toList();
    List<Diagnostic> found = new ArrayList<>(GraphFindings.of(solved, system.frame()));
    solved
        .whole()
        .ifPresent(
            graph -> found.addAll(GraphFindings.idleParts(graph, system.frame()).diagnostics()));
    if (asserts()) {
      found.addAll(GraphFindings.failedAssertions(first, model, monitor));
    }
    List<Cause> causes = solved.causes();
    Shortfalls.of(model).among(solved.with(solutions), options.tolerance()).stream()
        .map(
            it ->
                it.code() == Code.CUT_SHORT && Decomposition.canTake(system, monitor)
                    ? Diagnostic.warning(Code.NEEDS_DECOMPOSITION, it.span(), it.message())
                    : it)
        .forEach(found::add);
    return Outcome.of(
        () ->
            solutions.stream()
                .map(
                    it ->
                        answer(causes, it, solved.states(), Optional.empty())
                            .with(solved.reduction()))
                .toList(),
        found);
  }

  @Override
  public Optional<StateGraph> solvedGraph() {
    return solvedGraph;
  }

  private Outcome<List<Answer>> decompose(SolveOptions options) {
    Decomposition decomposition;
    try {
      decomposition = new Decomposition(system, monitor);
    } catch (EvaluationException fault) {
      return Outcome.failure(
          Diagnostic.error(
              Code.VALUE,
              system.frame().causes().get(0).span(),
              fault.problem() + ", for some set of failed stages"));
    }
    List<DecompositionSums> byTime = decomposition.solve(options, listsVectors);
    List<Diagnostic> found = new ArrayList<>();
    for (Span death : decomposition.fleetingDeaths()) {
      found.add(
          doubt(
              death,
              "a further failure can make this condition false again; P* counts it only if it holds at the end of the mission"));
    }
    byTime.stream()
        .flatMap(it -> it.slowTypes().stream())
        .distinct()
        .map(StageAnalysis::slowHandling)
        .forEach(found::add);
    found.addAll(doubtsOfTheWhole(byTime));
    model.assertions().stream()
        .filter(unused -> asserts())
        .forEach(
            it ->
                found.add(
                    Diagnostic.note(
                        it.span(), "CARE III's method builds no graph, so this is not tested")));
    return Outcome.of(
        () ->
            byTime.stream()
                .map(it -> answer(decomposition.causes(), it.solution(), 0, Optional.of(it)))
                .toList(),
        found);
  }

  private static Diagnostic slowHandling(FaultType type) {
    return doubt(
        type.span(),
        "CARE III's method takes handling to be fast beside the arrival of faults, and that of %s is not"
            .formatted(type.name()));
  }

  private List<Diagnostic> doubtsOfTheWhole(List<DecompositionSums> byTime) {
    List<Diagnostic> found = new ArrayList<>();
    if (byTime.stream()
        .anyMatch(it -> it.dropped() > NOTICEABLE * it.solution().unreliability().value())) {
      found.add(
          doubt(
              system.criticals().get(0).span(),
              "CARE III's formula drops a pair whose second fault is a transient in a stage with no module to spare, so its total is too low; the interval allows for that"));
    }
    if (byTime.stream().anyMatch(it -> it.latentFaults() > FEW_FAULTS)) {
      found.add(
          doubt(
              system.frame().span(),
              "CARE III's method takes latent faults to be rare, and here they are not"));
    }
    if (byTime.stream().anyMatch(it -> it.qSum() > FEW_FAULTS)) {
      found.add(
          doubt(
              system.frame().span(),
              "CARE III's method takes failures of handling to be rare, and here it counts many missions twice"));
    }
    if (byTime.get(0).vectors().size() == FaultVector.MOST) {
      found.add(
          Diagnostic.warning(
              Code.NO_EFFECT,
              system.frame().span(),
              "only the %s with the fewest faults are listed; the sums cover all"
                  .formatted(Prose.count(FaultVector.MOST, "fault vector"))));
    }
    return found;
  }

  private static Diagnostic doubt(Span place, String message) {
    return Diagnostic.warning(Code.APPROXIMATION, place, message);
  }

  private Answer answer(
      List<Cause> causes, Solution solution, int states, Optional<DecompositionSums> sums) {
    // The last cause is that of dead ends, where stages only rest.
    List<Answer.Share> shares =
        Answer.shares(Answer.linesOf(model), causes.subList(0, causes.size() - 1), solution);
    return new Answer(
        "",
        model.settings(),
        solution,
        states,
        shares,
        Optional.of(Breakdown.of(system, shares, sums)),
        List.of());
  }
}
