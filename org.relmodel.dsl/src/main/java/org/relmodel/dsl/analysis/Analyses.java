package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.export.DotGraph;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.Listing;
import org.relmodel.dsl.export.PrismModel;
import org.relmodel.dsl.export.PrismSyntax;
import org.relmodel.dsl.export.SureFile;
import org.relmodel.dsl.export.SureNames;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.SolveOptions;

/** What can be asked of a model. Each call may throw {@link CancellationException}. */
public final class Analyses {
  private Analyses() {}

  /** The mistakes that show without exploring. An INPUT may be left without a value. */
  public static List<Diagnostic> check(CompiledModel model) {
    boolean isSound = model.diagnostics().stream().noneMatch(Diagnostic::isError);
    return isSound
        ? Stream.concat(Preflight.badSettings(model).stream(), model.diagnostics().stream())
            .toList()
        : model.diagnostics();
  }

  /** The full state graph, with every death state and every firing of a rule. */
  public static Outcome<StateGraph> explore(CompiledModel model, Budget budget, Monitor monitor) {
    ExploreOptions options =
        new ExploreOptions(false, budget.maxStates(), budget.threads(), budget.memory());
    return Preflight.forGraph(model).then(rules -> Engine.explore(rules, options, monitor));
  }

  /** The full state graph, with a warning for each name that SURE would misread. */
  public static Outcome<StateGraph> exploreForSure(
      CompiledModel model, Budget budget, Monitor monitor) {
    return explore(model, budget, monitor)
        .then(graph -> Outcome.of(() -> graph, SureNames.clashes(model)));
  }

  /** The full state graph, with a warning for each rule or DEATHIF that has no part in it. */
  public static Outcome<StateGraph> exploreAndReview(
      CompiledModel model, Budget budget, Monitor monitor) {
    return explore(model, budget, monitor).then(GraphFindings::idleParts);
  }

  /** Solves a model on its graph for someone who is waiting, and so takes an estimate sooner. */
  public static Outcome<List<Answer>> solveQuickly(
      CompiledModel model, StateGraph graph, List<Double> times, Monitor monitor) {
    return Preflight.forSolving(model, !times.isEmpty())
        .then(
            rules ->
                Engine.solve(
                    model,
                    graph,
                    new SolveOptions(
                        Preflight.missionTimes(model, times),
                        SolveOptions.DEFAULT_TOLERANCE,
                        Method.AUTO,
                        true),
                    monitor));
  }

  /** What writes the model in a format, as often as it is asked to. */
  public static Outcome<Consumer<Appendable>> export(
      CompiledModel model, ExportFormat format, Budget budget, Monitor monitor) {
    return switch (format) {
      case SURE ->
          exploreForSure(model, budget, monitor).map(graph -> new SureFile(model, graph)::writeTo);
      case DOT -> explore(model, budget, monitor).map(graph -> new DotGraph(model, graph)::writeTo);
      case LISTING -> {
        Outcome<StateGraph> graph = explore(model, budget, monitor);
        yield graph.map(
            unused -> new Listing(model, graph.result(), graph.diagnostics(), "")::writeTo);
      }
      case PRISM ->
          Preflight.forRates(model)
              .then(
                  rules ->
                      Outcome.of(
                          () -> new PrismModel(rules)::writeTo, PrismSyntax.obstacles(rules)));
    };
  }

  /** The probability of failure for each point of the request and, within it, each time. */
  public static Outcome<List<Answer>> solve(
      ParsedModel parsed, SolveRequest request, Budget budget, Monitor monitor) {
    return new Sweep(request, budget, monitor).run(parsed);
  }
}
