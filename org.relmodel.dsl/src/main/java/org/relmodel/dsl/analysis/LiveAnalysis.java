package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

/**
 * A model without stages, explored and solved for someone who is typing. Each call may throw {@link
 * CancellationException}.
 */
public final class LiveAnalysis {
  /** Up to so many states, deaths included, the full graph is at hand before anyone misses it. */
  private static final int SMALL = 20_000;

  private static final int PRUNE_ABOVE = 400_000;

  /** Finer than the digits that an editor shows. */
  private static final double PRUNED_TOLERANCE = 1e-5;

  private final Exploration exploration;

  private LiveAnalysis(Exploration exploration) {
    this.exploration = exploration;
  }

  /**
   * With the warnings that its graph reveals; and, if that is large, the hints at how to make it
   * smaller.
   */
  public static Outcome<LiveAnalysis> at(CompiledModel model, Budget budget, RunContext monitor) {
    Outcome<RuleModel> rules = Preflight.forGraph(model);
    boolean canSolve = Preflight.forSolving(model, true).result().isPresent();
    ReductionPolicy policy =
        canSolve ? budget.policy().beyond(SMALL).pruningAbove(PRUNE_ABOVE) : ReductionPolicy.NONE;
    return rules
        .then(unused -> Exploration.of(model, budget.with(policy), true, monitor))
        .then(it -> Outcome.of(() -> new LiveAnalysis(it), remarks(it)));
  }

  private static List<Diagnostic> remarks(Exploration exploration) {
    CompiledModel model = exploration.model();
    boolean isLarge =
        exploration
            .whole()
            .map(it -> it.stateCount() > SMALL)
            .orElse(!exploration.reducer().isSplit());
    return isLarge ? Hints.of(model, exploration.monitor()) : List.of();
  }

  /** Only the full graph has them. */
  public Optional<GraphFacts> facts() {
    return exploration.whole().filter(it -> !it.isReduced()).map(GraphFacts::of);
  }

  /** It takes an estimate sooner than {@link Analyses#solve} does. */
  public Outcome<List<Answer>> solve(List<Double> times) {
    CompiledModel model = exploration.model();
    boolean isPruned = exploration.whole().isEmpty() && !exploration.reducer().isSplit();
    SolveRequest request =
        new SolveRequest(
            List.of(model.settings()), times, SolveOptions.DEFAULT_TOLERANCE, Method.AUTO);
    return Preflight.forSolving(model, !times.isEmpty())
        .then(rules -> exploration.subjectFor(model))
        .then(
            subject ->
                subject.solve(
                    new SolveOptions(
                            times.isEmpty() ? List.of(Preflight.missionTime(model)) : times,
                            isPruned ? PRUNED_TOLERANCE : SolveOptions.DEFAULT_TOLERANCE,
                            Method.AUTO)
                        .inHaste()))
        .then(
            answers ->
                Outcome.of(
                    () -> answers,
                    MissionFindings.of(model, request, answers, Shortfalls.of(model).place())));
  }
}
