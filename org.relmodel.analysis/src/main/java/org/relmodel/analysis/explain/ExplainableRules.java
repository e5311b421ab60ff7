package org.relmodel.analysis.explain;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.findings.ToleranceFindings;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.GraphShape;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.paths.NamedGraph;
import org.relmodel.engine.reduction.LikeliestStates;
import org.relmodel.engine.reduction.Reducer;
import org.relmodel.engine.reduction.symmetry.Symmetry;

/** An instance of rules or stages. */
final class ExplainableRules implements ExplainableModel {
  /**
   * The full graph of a model that was reduced is built only within these limits on states and on
   * rules tested.
   */
  private static final int MAX_STATES = 100_000;

  private static final long MAX_RULE_TESTS = 30_000_000;
  private static final int LIKELIEST_STATES = 20_000;

  private final Instance instance;
  private final RuleSystem rules;
  private final RunContext context;
  private final Supplier<Optional<StateGraph>> graph;

  /** Without the graph that it was solved on, it explores one if that is small. */
  ExplainableRules(Instance instance, Optional<StateGraph> solved, RunContext context) {
    this.instance = instance;
    rules = instance.rules().orElseThrow();
    this.context = context;
    graph =
        Suppliers.memoize(
            () -> solved.or(() -> smallGraph(rules::lowered, context.policy().inOneGraph())));
  }

  private Optional<StateGraph> smallGraph(Supplier<RuleModel> model, ReductionPolicy policy) {
    return EngineCalls.guarded(
            instance.place(),
            context,
            () -> {
              RuleModel lowered = model.get();
              int most = (int) Math.min(MAX_STATES, MAX_RULE_TESTS / (1 + lowered.rules().size()));
              ExploreOptions options = ExploreOptions.of(context, true).withStatesUpTo(most);
              return Outcome.of(
                  new Reducer(lowered, List.of(), options, policy, context).graph().orElseThrow());
            })
        .result();
  }

  @Override
  public Instance instance() {
    return instance;
  }

  @Override
  public boolean isAlike(Instance other) {
    return new GraphShape(other.rules().orElseThrow().written())
        .equals(new GraphShape(rules.written()));
  }

  @Override
  public Optional<Graph> graphOf(Instance other) {
    return graph
        .get()
        .flatMap(
            own ->
                EngineCalls.lowered(other.rules().orElseThrow(), context)
                    .result()
                    .filter(own::fits)
                    .flatMap(it -> withRates(own, it)));
  }

  private Optional<Graph> withRates(StateGraph own, RuleModel other) {
    return EngineCalls.<Graph>guarded(
            other.span(), context, () -> Outcome.of(own.withRatesOf(other)))
        .result();
  }

  /**
   * Empty with COVERED, which is computed in floating point and so would lose a tiny perturbation
   * of a constant.
   */
  @Override
  public Optional<Graph> exactGraph() {
    return instance.coverageError() > 0 || !instance.uniformTypes().isEmpty()
        ? Optional.empty()
        : graph.get().map(Graph.class::cast);
  }

  @Override
  public Outcome<NamedGraph> graphForPaths(double time) {
    // The passes of a DEATHIF are one cause in a path, and would hide a symmetry.
    RuleSystem whole =
        rules.hasPasses()
            ? instance.origin().withWholeCauses(context).flatMap(Instance::rules).orElse(rules)
            : rules;
    return EngineCalls.lowered(whole, context)
        .map(it -> NamedGraph.of(lumpedGraph(it, time)))
        .with(
            ToleranceFindings.atUniformDelays(
                instance,
                "in the paths, an exponential delay stands in for this type's UNIFORM one"));
  }

  /** Even a small graph is lumped, so that symmetric paths are one. */
  private StateGraph lumpedGraph(RuleModel model, double time) {
    Symmetry symmetry = Symmetry.of(model, context);
    return graph
        .get()
        .filter(it -> !it.isCutOff() && it.symmetry().equals(symmetry))
        .or(
            () ->
                graph.get().isEmpty() && symmetry.isNone()
                    ? Optional.empty()
                    : smallGraph(() -> model, ReductionPolicy.LUMPING))
        .orElseGet(() -> LikeliestStates.of(model, symmetry, time, LIKELIEST_STATES, context));
  }

  @Override
  public Outcome<Graph> fullGraph() {
    if (!instance.uniformTypes().isEmpty()) {
      return Outcome.failure(
          Diagnostic.error(
              Code.UNSOLVABLE,
              instance.place(),
              "a UNIFORM delay makes no Markov chain, so there are no states to list"));
    }
    return EngineCalls.lowered(rules, context)
        .then(it -> EngineCalls.explore(it, ExploreOptions.of(context, false), context))
        .map(Graph.class::cast);
  }

  @Override
  public Optional<String> factorsOf(int rule) {
    return rules
        .lowering()
        .get()
        .flatMap(it -> it.term(rule))
        .filter(term -> term.arrival().isEmpty())
        .map(
            term ->
                term.factors().stream()
                    .filter(it -> !it.parameter().name().isEmpty())
                    .map(
                        it ->
                            it.isComplement()
                                ? "(1 - " + it.parameter().name() + ")"
                                : it.parameter().name())
                    .collect(joining("*")))
        .filter(it -> !it.isEmpty())
        .map(it -> "by " + it);
  }
}
