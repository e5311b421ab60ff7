package org.relmodel.analysis.solve;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.findings.GraphFindings;
import org.relmodel.analysis.findings.ToleranceFindings;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/**
 * An instance whose whole graph is at hand.
 *
 * @param graphs that; and, if its start is a lower bound, the same with the upper bound
 * @param hasDeadEnds whether some states have no way out, and so are a cause to report
 */
public record PreparedGraph(
    Instance instance, List<Graph> graphs, boolean hasDeadEnds, RunContext context)
    implements PreparedModel {
  /** On the graphs that it lists. */
  public static PreparedModel listed(Instance instance, RunContext context) {
    return new PreparedGraph(instance, instance.listed(), true, context);
  }

  /** On a graph that was explored for its rules, or for others of the same shape. */
  static Outcome<PreparedModel> explored(
      Instance instance, StateGraph explored, RunContext context) {
    RuleSystem rules = instance.rules().orElseThrow();
    return EngineCalls.guarded(
        instance.place(),
        context,
        () -> {
          StateGraph graph = explored.withRatesOf(rules.written());
          return Outcome.of(
              () ->
                  new PreparedGraph(
                      instance, List.of(graph), graph.deadEnds().isPresent(), context),
              GraphFindings.failedAssertions(graph, rules, context));
        });
  }

  @Override
  public Outcome<List<Answer>> solve(SolveOptions options) {
    return EngineCalls.guarded(
        instance.place(),
        context,
        () -> {
          List<Solution> solutions =
              graphs.stream()
                  .map(graph -> Solvers.solve(graph, options, context))
                  .reduce(PreparedGraph::between)
                  .orElseThrow()
                  .stream()
                  .map(it -> it.widened(instance.coverageError()))
                  .toList();
          return Outcome.of(
              () -> solutions.stream().map(this::answer).toList(),
              ToleranceFindings.of(instance)
                  .among(solutions, graph().causes(), graph(), options.tolerance()));
        });
  }

  private static List<Solution> between(List<Solution> least, List<Solution> most) {
    return Streams.zip(least.stream(), most.stream(), Solution::upTo).toList();
  }

  private Graph graph() {
    return graphs.get(0);
  }

  private Answer answer(Solution solution) {
    return Answer.solved(
        instance.settings(),
        solution,
        graph().stateCount(),
        PassShares.solved(instance.sources(), graph().causes(), solution, hasDeadEnds),
        Optional.empty(),
        Reduction.of(graph()));
  }

  @Override
  public Optional<StateGraph> solvedGraph() {
    return graph() instanceof StateGraph explored ? Optional.of(explored) : Optional.empty();
  }

  @Override
  public boolean isPruned() {
    return graph().isPruned();
  }

  @Override
  public Optional<Figure> survival(double time, SolveOptions options) {
    return graphs.size() > 1 || graph().isSemiMarkov()
        ? Optional.empty()
        : Solvers.survival(graph(), time, options.tolerance(), context)
            .map(it -> it.widened(instance.coverageError()));
  }

  @Override
  public Optional<Figure> meanLife(SolveOptions options) {
    return graphs.stream()
        .map(graph -> Solvers.meanLife(graph, options.tolerance(), context))
        .reduce(Figure::hull);
  }
}
