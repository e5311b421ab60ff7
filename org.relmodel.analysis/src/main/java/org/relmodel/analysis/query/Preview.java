package org.relmodel.analysis.query;

import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.findings.MissionFindings;
import org.relmodel.analysis.findings.ReductionHints;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.Fallback;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.result.GraphFacts;
import org.relmodel.analysis.solve.Exploration;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.solution.SolveOptions;

/**
 * A quick answer for an editor, by the fastest method that applies.
 *
 * @param times none for the model's own, or one
 * @param fallback how far an exact method is tried where there is an approximate one
 * @param seed for a model that must be simulated
 * @param onExplored receives what the state graph shows as soon as that is known, since the answer
 *     may come too late
 */
public record Preview(
    Settings given, List<Double> times, Fallback fallback, long seed, Listener onExplored)
    implements Query<Answers> {
  /**
   * Up to this many states, death states included, the full graph is built without a noticeable
   * delay.
   */
  private static final int SMALL = 20_000;

  private static final int PRUNE_ABOVE = 400_000;

  /** Finer than the digits that an editor shows. */
  private static final double PRUNED_TOLERANCE = 1e-5;

  /** Receives the facts of the graph, if it is a full one, and the diagnostics so far. */
  public interface Listener {
    void explored(Optional<GraphFacts> facts, List<Diagnostic> diagnostics);
  }

  @Override
  public Outcome<Answers> evaluate(LoadedModel model, RunContext context) {
    if (model.needsSimulation()) {
      return Analyses.run(model, new Simulate(SimulationRequest.of(given, times, seed)), context);
    }
    Outcome<Instance> explorable = Instances.first(model, given, Purpose.GRAPH, context);
    Optional<RuleSystem> rules = explorable.result().flatMap(Instance::rules);
    if (rules.filter(it -> it.stages().isEmpty()).isPresent()) {
      return explorable.then(it -> ofRules(model, it, explorable.diagnostics(), context));
    }
    if (rules.flatMap(RuleSystem::stages).filter(StageSystem::hasOwnState).isPresent()) {
      Outcome<StateGraph> graph =
          Explore.graphOf(
              explorable.result().orElseThrow(),
              Explore.Extent.FULL,
              false,
              context.withMaxStates(SMALL));
      onExplored.explored(graph.result().map(GraphFacts::of), List.of());
    }
    return Analyses.run(
        model, new Solve(SolveRequest.of(given, times).allowing(fallback)), context);
  }

  /** A model whose rates have no values yet is still explored, for its warnings. */
  private Outcome<Answers> ofRules(
      LoadedModel model, Instance instance, List<Diagnostic> known, RunContext context) {
    Outcome<Instance> solvable =
        Instances.first(
            model, given, Purpose.SOLVING, new Run.Demands(times.isEmpty(), false), context);
    ReductionPolicy policy =
        solvable.result().isPresent()
            ? context.policy().beyond(SMALL).pruningAbove(PRUNE_ABOVE)
            : ReductionPolicy.NONE;
    Outcome<Exploration> explored =
        Exploration.of(instance, true, context.with(policy)).checkedBy(Preview::hints).with(known);
    onExplored.explored(
        explored
            .result()
            .flatMap(Exploration::whole)
            .filter(it -> !it.isReduced())
            .map(GraphFacts::of),
        explored.diagnostics());
    return explored.then(exploration -> solvable.then(unused -> solve(exploration, context)));
  }

  /** Hints on how to make a large graph smaller. */
  private static List<Diagnostic> hints(Exploration exploration) {
    boolean isLarge =
        exploration.whole().map(it -> it.stateCount() > SMALL).orElse(exploration.isPruned());
    return isLarge
        ? ReductionHints.of(exploration.instance().rules().orElseThrow(), exploration.context())
        : List.of();
  }

  private Outcome<Answers> solve(Exploration exploration, RunContext context) {
    Instance instance = exploration.instance();
    SolveRequest request = SolveRequest.of(given, times);
    SolveOptions options =
        request
            .options(instance)
            .withTolerance(exploration.isPruned() ? PRUNED_TOLERANCE : request.tolerance())
            .preferringSpeed();
    return exploration
        .prepare()
        .then(it -> it.solve(options))
        .checkedBy(answers -> MissionFindings.of(instance, request, answers, context))
        .map(Answers::new);
  }
}
