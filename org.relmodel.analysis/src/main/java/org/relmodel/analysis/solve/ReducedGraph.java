package org.relmodel.analysis.solve;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.findings.GraphFindings;
import org.relmodel.analysis.findings.ReductionText;
import org.relmodel.analysis.findings.ToleranceFindings;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.reduction.ReducedSolution;
import org.relmodel.engine.reduction.Reducer;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

/**
 * The one graph of an instance, reduced by symmetry, and pruned for its mission time if it is still
 * large.
 */
public final class ReducedGraph {
  /**
   * Above this many states the graph is pruned, to a tolerance about as wide as SURE's own bounds.
   */
  private static final int PRUNE_ABOVE = 100_000;

  private static final double TOLERANCE = 1e-3;

  private ReducedGraph() {}

  /** With a note on what was reduced. */
  public static Outcome<StateGraph> of(Instance instance, boolean mayPrune, RunContext context) {
    return EngineCalls.guarded(
        instance.place(), context, () -> reduce(instance, mayPrune, context));
  }

  private static Outcome<StateGraph> reduce(
      Instance instance, boolean mayPrune, RunContext context) {
    ReductionPolicy policy = new ReductionPolicy(true, 0, Double.POSITIVE_INFINITY, PRUNE_ABOVE);
    Reducer reducer =
        new Reducer(
            instance.rules().orElseThrow().lowered(),
            List.of(),
            ExploreOptions.of(context, false),
            mayPrune ? policy : policy.withoutPruning(),
            context);
    double time = instance.mission().time();
    ReducedSolution solved =
        reducer
            .graph()
            .map(it -> new ReducedSolution(List.of(), List.of(it), 1, Reduction.Pruning.NONE))
            .orElseGet(
                () -> reducer.solve(new SolveOptions(List.of(time), TOLERANCE, Method.AUTO)));
    List<String> sentences = new ArrayList<>(ReductionText.of(solved.reduction()));
    if (solved.pruning() != Reduction.Pruning.NONE) {
      sentences.add("That suits times up to %s.".formatted(Decimals.plain(time)));
    }
    List<Diagnostic> found = new ArrayList<>(GraphFindings.of(solved));
    found.addAll(
        ToleranceFindings.of(instance)
            .among(
                solved, solved.pruning().missedTolerance() ? TOLERANCE : Double.POSITIVE_INFINITY));
    found.add(
        Diagnostic.note(
            instance.place(),
            sentences.isEmpty()
                ? "nothing could be reduced, so this is the full graph"
                : StringUtils.uncapitalize(StringUtils.chop(String.join(" ", sentences)))));
    return Outcome.of(() -> solved.graphs().get(0), found);
  }
}
