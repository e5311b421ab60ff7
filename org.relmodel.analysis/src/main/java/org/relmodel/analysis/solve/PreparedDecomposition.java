package org.relmodel.analysis.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.decomposition.Decomposition;
import org.relmodel.engine.care3.decomposition.DecompositionSums;
import org.relmodel.engine.care3.decomposition.FaultVector;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

/**
 * An instance with stages, approximated by CARE III's decomposition. Its mean life is still found
 * exactly where that can be.
 */
public final class PreparedDecomposition implements PreparedModel {
  /** Above this expected number of latent faults, three at once are no longer negligible. */
  private static final double FEW_FAULTS = 0.02;

  /** A part of the total that is worth a warning. */
  private static final double NOTICEABLE = 1e-3;

  private final Instance instance;
  private final StageSystem system;
  private final PreparedStages exact;
  private final boolean listsVectors;
  private final RunContext context;

  public PreparedDecomposition(Instance instance, boolean listsVectors, RunContext context) {
    this.instance = instance;
    system = instance.stages().orElseThrow();
    exact = new PreparedStages(instance, context);
    this.listsVectors = listsVectors;
    this.context = context;
  }

  @Override
  public Optional<Figure> meanLife(SolveOptions options) {
    return exact.meanLife(options);
  }

  @Override
  public DoubleUnaryOperator residualLife(Method method) {
    return exact.residualLife(method);
  }

  /** The method gives only the unreliability. */
  @Override
  public Optional<Figure> survival(double time, SolveOptions options) {
    return Optional.empty();
  }

  @Override
  public boolean isPruned() {
    return system.isPruned();
  }

  @Override
  public Outcome<List<Answer>> solve(SolveOptions options) {
    return EngineCalls.guarded(system.frame().span(), context, () -> decompose(options));
  }

  private Outcome<List<Answer>> decompose(SolveOptions options) {
    Decomposition decomposition;
    try {
      decomposition = new Decomposition(system, context);
    } catch (EvaluationException fault) {
      return Outcome.failure(
          Diagnostic.error(
              Code.VALUE,
              system.frame().causes().get(0).span(),
              fault.problem() + ", for some set of failed stages"));
    }
    List<DecompositionSums> byTime = decomposition.solve(options, listsVectors);
    List<Diagnostic> found = new ArrayList<>();
    for (Span death : decomposition.nonMonotoneDeaths()) {
      found.add(
          doubt(
              death,
              "a further failure can make this condition false again; P* counts it only if it holds at the end of the mission"));
    }
    byTime.stream()
        .flatMap(it -> it.slowTypes().stream())
        .distinct()
        .map(PreparedDecomposition::slowHandling)
        .forEach(found::add);
    found.addAll(doubtsOfTheWhole(byTime));
    instance
        .rules()
        .orElseThrow()
        .assertions()
        .forEach(
            it ->
                found.add(
                    Diagnostic.note(
                        it.span(), "CARE III's method builds no graph, so this is not tested")));
    return Outcome.of(
        () -> byTime.stream().map(it -> answer(decomposition.causes(), it)).toList(), found);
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
    if (byTime.get(0).vectors().size() == FaultVector.MAX_LISTED) {
      found.add(
          Diagnostic.warning(
              Code.NO_EFFECT,
              system.frame().span(),
              "only the %s with the fewest faults are listed; the sums cover all"
                  .formatted(Prose.count(FaultVector.MAX_LISTED, "fault vector"))));
    }
    return found;
  }

  private static Diagnostic doubt(Span place, String message) {
    return Diagnostic.warning(Code.APPROXIMATION, place, message);
  }

  private Answer answer(List<Cause> causes, DecompositionSums sums) {
    List<Answer.Share> shares =
        PassShares.solved(instance.sources(), causes, sums.solution(), false);
    return Answer.solved(
        instance.settings(),
        sums.solution(),
        0,
        shares,
        Optional.of(Breakdown.of(system, shares, Optional.of(sums))),
        Reduction.NONE);
  }
}
