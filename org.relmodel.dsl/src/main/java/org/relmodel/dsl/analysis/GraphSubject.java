package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/**
 * A model whose whole graph is at hand.
 *
 * @param graphs that; and, if its start is a lower bound, the same with the upper bound
 * @param listed the first of its causes, which are those to report
 */
record GraphSubject(
    List<Graph> graphs,
    List<Cause> listed,
    Settings parameters,
    ToIntFunction<Span> lineOf,
    Shortfalls shortfalls,
    RunContext monitor)
    implements Subject {

  /** On a graph that was explored for the model, or for another of the same shape. */
  static Outcome<Subject> of(CompiledModel model, StateGraph explored, RunContext monitor) {
    RuleModel rules = model.rules().orElseThrow();
    return Engine.guarded(
        rules.span(),
        () -> {
          StateGraph graph = explored.withRatesOf(rules);
          List<Cause> listed =
              rules
                  .causes()
                  .subList(0, rules.deadEndCause() + (graph.deadEnds().isPresent() ? 1 : 0));
          return Outcome.of(
              () ->
                  new GraphSubject(
                      List.of(graph),
                      listed,
                      model.settings(),
                      Answer.linesOf(model),
                      Shortfalls.of(model),
                      monitor),
              GraphFindings.failedAssertions(graph, model, monitor));
        });
  }

  @Override
  public Outcome<List<Answer>> solve(SolveOptions options) {
    return Engine.guarded(
        shortfalls.place(),
        () -> {
          List<Solution> solutions =
              graphs.stream()
                  .map(graph -> Solvers.solve(graph, options, monitor))
                  .reduce(
                      (least, most) ->
                          IntStream.range(0, least.size())
                              .mapToObj(at -> least.get(at).upTo(most.get(at)))
                              .toList())
                  .orElseThrow()
                  .stream()
                  .map(it -> it.widened(shortfalls.coverageError()))
                  .toList();
          return Outcome.of(
              () -> solutions.stream().map(this::answer).toList(),
              shortfalls.among(
                  solutions, graphs.get(0).causes(), graphs.get(0), options.tolerance()));
        });
  }

  private Answer answer(Solution solution) {
    return new Answer(
            "",
            parameters,
            solution,
            graphs.get(0).stateCount(),
            Answer.shares(lineOf, listed, solution),
            Optional.empty(),
            List.of())
        .with(Reduction.of(graphs.get(0)));
  }

  @Override
  public Optional<StateGraph> solvedGraph() {
    return graphs.get(0) instanceof StateGraph graph ? Optional.of(graph) : Optional.empty();
  }

  @Override
  public boolean isPruned() {
    return graphs.get(0).isPruned();
  }

  @Override
  public Optional<Probability> survival(double time, SolveOptions options) {
    return markov()
        .flatMap(graph -> Solvers.survival(graph, time, options.tolerance(), monitor))
        .map(it -> it.widened(shortfalls.coverageError()));
  }

  @Override
  public Optional<Quantity> meanLife(SolveOptions options) {
    return graphs.stream()
        .map(graph -> Solvers.meanLife(graph, options.tolerance(), monitor))
        .reduce(Quantity::hull);
  }

  private Optional<Graph> markov() {
    return Optional.of(graphs.get(0)).filter(graph -> graphs.size() == 1 && !graph.isSemiMarkov());
  }
}
