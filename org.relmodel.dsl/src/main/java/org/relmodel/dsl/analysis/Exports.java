package org.relmodel.dsl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.ExportObstacles;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.reduction.ReducedSolution;
import org.relmodel.engine.reduction.Reducer;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.formats.prism.PrismModel;
import org.relmodel.formats.prism.PrismRanges;
import org.relmodel.formats.prism.PrismSyntax;

/** Writes a model for other programs, from its full graph or from a reduced one. */
public final class Exports {
  /**
   * Beyond so many states a reduced graph is pruned too, to about what SURE's own bounds are worth.
   */
  private static final int PRUNE_ABOVE = 100_000;

  private static final double TOLERANCE = 1e-3;

  /** A PRISM export must also serve models that are too large to explore. */
  private static final int MAX_STATES_FOR_RANGES = 1_000_000;

  private Exports() {}

  /** Explores as far as is worth the wait to narrow the ranges of a PRISM export. */
  static Function<RuleModel, Outcome<StateGraph>> rangeExplorer(Budget budget, RunContext monitor) {
    ExploreOptions options = budget.exploring(false).withStatesUpTo(MAX_STATES_FOR_RANGES);
    return rules -> Engine.explore(rules, options, monitor);
  }

  /** The rules as PRISM's commands. The model is explored only if it has a wide range. */
  static Outcome<Consumer<Appendable>> prism(
      CompiledModel model, Function<RuleModel, Outcome<StateGraph>> explorer) {
    return Preflight.forRates(model)
        .with(ExportObstacles.obstacles(model, "PRISM"))
        .then(written -> Engine.lowered(model, written))
        .then(rules -> Outcome.of(() -> narrowed(rules, explorer), PrismSyntax.obstacles(rules)))
        .then(
            rules ->
                Outcome.of(
                    () -> new PrismModel(rules, Preflight.missionTime(model))::writeTo,
                    PrismRanges.obstacles(rules)));
  }

  /** If the model cannot be explored in full, its declared ranges are the only ones that hold. */
  private static RuleModel narrowed(
      RuleModel rules, Function<RuleModel, Outcome<StateGraph>> explorer) {
    return PrismRanges.needsNarrowing(rules)
        ? explorer.apply(rules).result().map(it -> PrismRanges.narrowed(rules, it)).orElse(rules)
        : rules;
  }

  /**
   * As {@link Analyses#export}, with one state for each kind that symmetry makes alike. A graph
   * that is still large is pruned for the model's mission time.
   *
   * @throws UsageException for a format that holds no graph
   */
  public static Outcome<Consumer<Appendable>> reduced(
      CompiledModel model, ExportFormat format, Budget budget, RunContext monitor) {
    Function<RuleModel, Outcome<StateGraph>> explorer =
        rules -> Engine.guarded(rules.span(), () -> graph(model, rules, budget, monitor));
    if (format == ExportFormat.PRISM || model.network().isPresent()) {
      throw new UsageException("only a state graph can be reduced, and this export holds none");
    }
    return Analyses.export(model, format, explorer, monitor);
  }

  private static Outcome<StateGraph> graph(
      CompiledModel model, RuleModel rules, Budget budget, RunContext monitor) {
    boolean canSolve =
        Preflight.forSolving(model, false).result().isPresent()
            && !Shortfalls.of(model).hasUniformDelays();
    ReductionPolicy policy = new ReductionPolicy(true, 0, Double.POSITIVE_INFINITY, PRUNE_ABOVE);
    Reducer reducer =
        new Reducer(
            rules,
            List.of(),
            budget.exploring(false),
            canSolve ? policy : policy.withoutPruning(),
            monitor);
    double time = Preflight.missionTime(model);
    ReducedSolution solved =
        reducer
            .graph()
            .map(it -> new ReducedSolution(List.of(), List.of(it), 1, Reduction.Pruning.NONE))
            .orElseGet(
                () -> reducer.solve(new SolveOptions(List.of(time), TOLERANCE, Method.AUTO)));
    List<String> said = new ArrayList<>(ReductionText.of(solved.reduction()));
    if (solved.pruning() != Reduction.Pruning.NONE) {
      said.add("That suits times up to %s.".formatted(Figures.plain(time)));
    }
    List<Diagnostic> found = new ArrayList<>(GraphFindings.of(solved));
    found.addAll(
        Shortfalls.of(model)
            .among(solved, solved.pruning().isCutShort() ? TOLERANCE : Double.POSITIVE_INFINITY));
    found.add(
        Diagnostic.note(
            rules.span(),
            said.isEmpty()
                ? "nothing could be reduced, so this is the full graph"
                : StringUtils.uncapitalize(StringUtils.chop(String.join(" ", said)))));
    return Outcome.of(() -> solved.graphs().get(0), found);
  }
}
