package org.relmodel.dsl.analysis;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterators;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.DrawnDelay;
import org.relmodel.dsl.ast.LinkLine;
import org.relmodel.dsl.ast.UnitLine;
import org.relmodel.dsl.export.DotGraph;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.ExportObstacles;
import org.relmodel.dsl.export.Listing;
import org.relmodel.dsl.export.NetworkListing;
import org.relmodel.dsl.export.SureFile;
import org.relmodel.dsl.export.SureNames;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

/** What can be asked of a model. Each call may throw {@link CancellationException}. */
public final class Analyses {
  private Analyses() {}

  /** The mistakes that show without exploring. An INPUT may be left without a value. */
  public static List<Diagnostic> check(CompiledModel model) {
    boolean isSound = model.diagnostics().stream().noneMatch(Diagnostic::isError);
    return isSound
        ? Stream.of(
                Preflight.badSettings(model),
                model.diagnostics(),
                Preflight.ofQuotedText(model, Diagnostic.Severity.WARNING))
            .flatMap(List::stream)
            .toList()
        : model.diagnostics();
  }

  /** The full state graph, with every death state and every firing of a rule. */
  public static Outcome<StateGraph> explore(
      CompiledModel model, Budget budget, RunContext monitor) {
    return explore(model, fully(budget, monitor), monitor);
  }

  private static Outcome<StateGraph> explore(
      CompiledModel model, Function<RuleModel, Outcome<StateGraph>> explorer, RunContext monitor) {
    return graph(model, ExportObstacles.standIns(model), explorer, monitor);
  }

  private static Function<RuleModel, Outcome<StateGraph>> fully(Budget budget, RunContext monitor) {
    return rules -> Engine.explore(rules, budget.exploring(false), monitor);
  }

  /**
   * The full state graph, unless SURE cannot take it, with a warning for each name that SURE would
   * misread.
   */
  public static Outcome<StateGraph> exploreForSure(
      CompiledModel model, Budget budget, RunContext monitor) {
    return exploreForSure(model, fully(budget, monitor), monitor);
  }

  private static Outcome<StateGraph> exploreForSure(
      CompiledModel model, Function<RuleModel, Outcome<StateGraph>> explorer, RunContext monitor) {
    return graph(
            model,
            Stream.concat(
                    ExportObstacles.obstacles(model, "SURE").stream(),
                    Preflight.ofDrawnDelay(model).stream())
                .toList(),
            explorer,
            monitor)
        .with(SureNames.clashes(model))
        .with(
            Preflight.ofQuotedText(model, Diagnostic.Severity.WARNING).stream()
                .filter(it -> it.code() == Code.QUOTED_SETTING)
                .toList())
        .then(graph -> Outcome.of(() -> graph, ExportObstacles.inSure(model, graph)));
  }

  private static Outcome<StateGraph> graph(
      CompiledModel model,
      List<Diagnostic> doubts,
      Function<RuleModel, Outcome<StateGraph>> explorer,
      RunContext monitor) {
    return Preflight.forGraph(model)
        .with(doubts)
        .then(written -> Engine.lowered(model, written))
        .then(explorer)
        .then(
            graph ->
                Engine.guarded(
                    graph.model().span(),
                    () ->
                        Outcome.of(
                            () -> graph, GraphFindings.failedAssertions(graph, model, monitor))));
  }

  /** What writes the model in a format, as often as it is asked to. */
  public static Outcome<Consumer<Appendable>> export(
      CompiledModel model, ExportFormat format, Budget budget, RunContext monitor) {
    return export(
        model,
        format,
        format == ExportFormat.PRISM
            ? Exports.rangeExplorer(budget, monitor)
            : fully(budget, monitor),
        monitor);
  }

  static Outcome<Consumer<Appendable>> export(
      CompiledModel model,
      ExportFormat format,
      Function<RuleModel, Outcome<StateGraph>> explorer,
      RunContext monitor) {
    return switch (format) {
      case SURE ->
          exploreForSure(model, explorer, monitor)
              .map(graph -> new SureFile(model, graph)::writeTo);
      case DOT ->
          explore(model, explorer, monitor).map(graph -> new DotGraph(model, graph)::writeTo);
      case LISTING -> {
        if (model.network().isPresent()) {
          String text = NetworkListing.of(model, model.network().get());
          yield Preflight.forSimulating(model, true)
              .map(
                  unused ->
                      new Listing(model, Optional.empty(), model.diagnostics(), "")
                          .ofNetwork(text));
        }
        Outcome<StateGraph> graph = explore(model, explorer, monitor);
        yield graph.map(
            unused -> new Listing(model, graph.result(), graph.diagnostics(), "")::writeTo);
      }
      case PRISM -> Exports.prism(model, explorer);
    };
  }

  /** The probability of failure for each point of the request and, within it, each time. */
  public static Outcome<List<Answer>> solve(
      ParsedModel parsed, SolveRequest request, Budget budget, RunContext monitor) {
    return new Sweep(request.at(Sweep.points(parsed, request)), budget, monitor).run(parsed);
  }

  /** As {@link #solve}, from random missions. */
  public static Outcome<List<Answer>> simulate(
      ParsedModel parsed, SimulationRequest request, Budget budget, RunContext monitor) {
    return Simulation.run(parsed, request, budget, monitor);
  }

  /**
   * Whether it is a network, or has a rule with AFTER, so that only a simulation can answer for it.
   */
  public static boolean needsSimulation(ParsedModel parsed) {
    return Iterators.any(
        parsed.root().eAllContents(),
        it -> it instanceof UnitLine || it instanceof LinkLine || it instanceof DrawnDelay);
  }

  /** As {@link #solve}, but stages that are too large for that are solved by CARE III's method. */
  public static Outcome<List<Answer>> solveOrDecompose(
      ParsedModel parsed, SolveRequest request, Budget budget, RunContext monitor) {
    Outcome<List<Answer>> exact = solve(parsed, request, budget, monitor);
    return exact.has(Code.NEEDS_DECOMPOSITION)
        ? solve(parsed, request.by(Method.CARE), budget, monitor)
        : exact;
  }

  /** The answer for one stage of a solved system as if it were all there is, in the same way. */
  public static Outcome<Answer> solveAlone(
      CompiledModel model, Answer whole, int stage, Budget budget, RunContext monitor) {
    StageAnalysis analysis =
        new StageAnalysis(
            model, whole.breakdown().orElseThrow().system().alone(stage), budget, false, monitor);
    SolveOptions options =
        new SolveOptions(
            List.of(whole.solution().time()), SolveOptions.DEFAULT_TOLERANCE, Method.AUTO);
    Outcome<List<Answer>> exact = analysis.solve(options);
    return (exact.has(Code.NEEDS_DECOMPOSITION) ? analysis.solve(options.by(Method.CARE)) : exact)
        .map(it -> it.get(0));
  }

  /**
   * The coverage functions of one fault type, or of all.
   *
   * @param times since the fault arrived; if there are none, enough to span its handling
   * @throws UsageException if there is no type of that name
   */
  public static Outcome<List<FaultCoverage>> coverage(
      CompiledModel model, Optional<String> name, List<Double> times, RunContext monitor) {
    return Preflight.forTypes(model)
        .map(
            types -> {
              List<FaultType> chosen =
                  types.stream()
                      .filter(it -> name.map(it.name()::equalsIgnoreCase).orElse(true))
                      .toList();
              if (chosen.isEmpty()) {
                throw new UsageException(
                    "the model has no fault type %s; it has %s"
                        .formatted(
                            name.orElseThrow(),
                            types.stream().map(FaultType::name).collect(joining(", "))));
              }
              return chosen.stream().map(type -> FaultCoverage.of(type, times, monitor)).toList();
            });
  }

  /** How an answer depends on the model's constants. */
  public static Sensitivity sensitivity(
      CompiledModel model, Answer answer, Budget budget, RunContext monitor) {
    Method method = answer.solution().method() == Method.CARE ? Method.CARE : Method.AUTO;
    boolean hasOwnTime = answer.solution().time() == Preflight.missionTime(model);
    ExplainableModel explainable = new ExplainableRules(model, Optional.empty(), budget, monitor);
    return Engine.guarded(
            Shortfalls.of(model).place(),
            () ->
                Outcome.of(
                    new Elasticities(
                            explainable,
                            answer.solution(),
                            method,
                            hasOwnTime,
                            budget.threads(),
                            monitor)
                        ::find,
                    List.of()))
        .result()
        .orElse(Sensitivity.NONE);
  }
}
