package org.relmodel.dsl.analysis;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.generator.expression.OptionConstant;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.GraphShape;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.paths.NamedGraph;
import org.relmodel.engine.reduction.LikeliestStates;
import org.relmodel.engine.reduction.Reducer;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.formats.sure.SureScript;

/** A model of rules or stages. */
final class ExplainableRules implements ExplainableModel {
  /**
   * A model that was reduced gets its full graph only if that is this small, in states and in rules
   * tested.
   */
  private static final int MAX_STATES = 100_000;

  private static final long MAX_RULE_TESTS = 30_000_000;

  private static final int LIKELIEST_STATES = 20_000;

  private final CompiledModel model;
  private final Budget budget;
  private final RunContext monitor;
  private final Supplier<Optional<StateGraph>> graph;

  /** Without the graph that it was solved on, it explores one if that is small. */
  ExplainableRules(
      CompiledModel model, Optional<StateGraph> solved, Budget budget, RunContext monitor) {
    this.model = model;
    this.budget = budget;
    this.monitor = monitor;
    graph = Suppliers.memoize(() -> solved.or(() -> smallGraph(budget.policy().inOneGraph())));
  }

  private Optional<StateGraph> smallGraph(ReductionPolicy policy) {
    return lowered(model)
        .then(
            rules ->
                Engine.guarded(
                    rules.span(),
                    () -> {
                      int most =
                          (int) Math.min(MAX_STATES, MAX_RULE_TESTS / (1 + rules.rules().size()));
                      Reducer reducer =
                          new Reducer(
                              rules,
                              List.of(),
                              budget.exploring(true).withStatesUpTo(most),
                              policy,
                              monitor);
                      return Outcome.of(() -> reducer.graph().orElseThrow(), List.of());
                    }))
        .result();
  }

  private static Outcome<RuleModel> lowered(CompiledModel model) {
    return Engine.lowered(model, model.rules().orElseThrow());
  }

  @Override
  public List<Sensitivity.Constant> constants() {
    Map<String, Sensitivity.Constant> found = new LinkedHashMap<>();
    for (Symbol symbol : model.parsed().symbols().all()) {
      model
          .numbersOf(symbol)
          .forEach(
              (name, value) ->
                  found.put(
                      Names.key(name),
                      constant(
                          name, model.quoted().valueOf(name).orElse(value), Nodes.head(symbol))));
    }
    model
        .quoted()
        .constants()
        .forEach(
            (name, place) ->
                model
                    .quoted()
                    .valueOf(name)
                    .ifPresent(value -> found.putIfAbsent(name, constant(name, value, place))));
    model
        .openNames()
        .forEach(
            name ->
                model
                    .settings()
                    .find(name)
                    .ifPresent(
                        value ->
                            found.putIfAbsent(
                                name, constant(name, value, model.rules().orElseThrow().span()))));
    return found.values().stream()
        .filter(it -> OptionConstant.named(it.name()).isEmpty() && !SureScript.isSetting(it.name()))
        .toList();
  }

  private Sensitivity.Constant constant(String name, Rational value, Span place) {
    return new Sensitivity.Constant(name, value, place, lineOf(place));
  }

  @Override
  public double time() {
    return Preflight.missionTime(model);
  }

  @Override
  public Optional<Variant> with(String name, Rational value) {
    CompiledModel other = model.with(model.settings().with(name, value), monitor);
    return Preflight.forSolving(other, true).result().map(rules -> new Other(other, rules));
  }

  private final class Other implements Variant {
    private final CompiledModel other;
    private final RuleModel written;

    Other(CompiledModel other, RuleModel written) {
      this.other = other;
      this.written = written;
    }

    @Override
    public double time() {
      return Preflight.missionTime(other);
    }

    @Override
    public boolean isAlike() {
      return new GraphShape(written).equals(new GraphShape(model.rules().orElseThrow()));
    }

    @Override
    public Optional<Graph> graph() {
      return graph
          .get()
          .flatMap(
              own ->
                  lowered(other)
                      .result()
                      .filter(own::fits)
                      .flatMap(
                          rules ->
                              Engine.<Graph>guarded(
                                      rules.span(),
                                      () -> Outcome.of(() -> own.withRatesOf(rules), List.of()))
                                  .result()));
    }

    @Override
    public Optional<Probability> solve(SolveOptions options) {
      SolveRequest request =
          new SolveRequest(
              List.of(other.settings()), options.times(), options.tolerance(), options.method());
      return new Sweep(request, budget.withThreads(1), monitor)
          .run(model.parsed())
          .result()
          .map(it -> it.get(0).solution().unreliability());
    }
  }

  /** COVERED is worked out in floating point, which a slight change of a constant is lost in. */
  @Override
  public Optional<Graph> exactGraph() {
    return model.coverageError() > 0 || hasUniformDelays()
        ? Optional.empty()
        : graph.get().map(Graph.class::cast);
  }

  private boolean hasUniformDelays() {
    return Shortfalls.of(model).hasUniformDelays();
  }

  @Override
  public Outcome<NamedGraph> terrain(double time) {
    List<Diagnostic> doubts =
        Shortfalls.atUniformDelays(
                model, "in the paths, an exponential delay stands in for this type's UNIFORM one")
            .toList();
    // The paths are those of the model as it is written.
    return graph
        .get()
        .flatMap(it -> it.isReduced() ? smallGraph(ReductionPolicy.NONE) : Optional.of(it))
        .map(it -> Outcome.of(() -> NamedGraph.of(it), doubts))
        .orElseGet(
            () ->
                lowered(model)
                    .<NamedGraph>map(
                        rules ->
                            NamedGraph.of(
                                LikeliestStates.of(rules, time, LIKELIEST_STATES, monitor)))
                    .with(doubts));
  }

  @Override
  public Outcome<Graph> fullGraph() {
    return hasUniformDelays()
        ? Outcome.failure(
            Diagnostic.error(
                Code.UNSOLVABLE,
                model.rules().orElseThrow().span(),
                "a UNIFORM delay makes no Markov chain, so there are no states to list"))
        : lowered(model)
            .then(rules -> Engine.explore(rules, budget.exploring(false), monitor))
            .map(Graph.class::cast);
  }

  @Override
  public Optional<String> driveOf(int rule) {
    return model
        .lowering()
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

  @Override
  public int lineOf(Span place) {
    return Answer.linesOf(model).applyAsInt(place);
  }

  @Override
  public String textOf(Span place) {
    return model.parsed().source().text(place);
  }
}
