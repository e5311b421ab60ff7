package org.relmodel.analysis.query;

import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.findings.GraphFindings;
import org.relmodel.analysis.findings.ToleranceFindings;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.ExploredGraph;
import org.relmodel.analysis.solve.ReducedGraph;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;

/** The state graph of a model's rules, for an export or an editor. Its rates need no values. */
public record Explore(Settings given, Extent extent) implements Query<ExploredGraph> {
  /** How much of the graph is wanted. */
  public enum Extent {
    FULL,
    /**
     * The full graph, if it is of moderate size, for a caller that can do without it. ASSERT is not
     * tested.
     */
    FULL_IF_MODERATE,
    /** One state of each symmetry class; if those are still many, only the likeliest. */
    REDUCED
  }

  private static final int MAX_MODERATE_STATES = 1_000_000;

  @Override
  public Outcome<ExploredGraph> evaluate(LoadedModel model, RunContext context) {
    return Instances.first(model, given, Purpose.GRAPH, context)
        .then(
            instance -> {
              if (instance.rules().isEmpty()) {
                throw model.refusal();
              }
              return graphOf(
                  instance, extent, extent == Extent.REDUCED && canSolve(model, context), context);
            })
        .map(ExploredGraph::new);
  }

  private boolean canSolve(LoadedModel model, RunContext context) {
    return Instances.first(model, given, Purpose.SOLVING, new Run.Demands(true, false), context)
        .result()
        .filter(it -> it.uniformTypes().isEmpty())
        .isPresent();
  }

  /** Only an instance that can be solved can be pruned. */
  static Outcome<StateGraph> graphOf(
      Instance instance, Extent extent, boolean mayPrune, RunContext context) {
    RuleSystem rules = instance.rules().orElseThrow();
    ExploreOptions options = ExploreOptions.of(context, false);
    Outcome<RuleModel> lowered =
        Outcome.of(
                () -> rules,
                ToleranceFindings.atUniformDelays(
                    instance,
                    "a state graph cannot express this type's UNIFORM delay, so an exponential one stands in for it"))
            .then(it -> EngineCalls.lowered(it, context));
    if (extent == Extent.FULL_IF_MODERATE) {
      return lowered.then(
          it -> EngineCalls.explore(it, options.withStatesUpTo(MAX_MODERATE_STATES), context));
    }
    return lowered
        .then(
            it ->
                extent == Extent.FULL
                    ? EngineCalls.explore(it, options, context)
                    : ReducedGraph.of(instance, mayPrune, context))
        .then(
            graph ->
                EngineCalls.guarded(
                    instance.place(),
                    context,
                    () ->
                        Outcome.of(
                            () -> graph, GraphFindings.failedAssertions(graph, rules, context))));
  }
}
