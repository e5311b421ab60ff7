package org.relmodel.dsl.export;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Explore;
import org.relmodel.analysis.result.ExploredGraph;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.generator.expression.OptionConstant;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.model.RelmodelModel;
import org.relmodel.dsl.validation.Preflight;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.Lowering;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.simulation.network.Network;
import org.relmodel.formats.prism.PrismModel;
import org.relmodel.formats.prism.PrismRanges;
import org.relmodel.formats.prism.PrismSyntax;

/** Writes a model for other programs. Each needs its text, so it must be in our own language. */
public final class Exports {
  private final RelmodelModel loaded;
  private final CompiledModel model;
  private final RunContext context;

  /** Throws {@link UsageException} for a model of another format. */
  public Exports(LoadedModel model, Settings settings, RunContext context) {
    loaded = RelmodelModel.of(model);
    this.model = loaded.compile(settings, context);
    this.context = context;
  }

  /** The formats that can express the model, as far as that shows without exploring. */
  public Set<ExportFormat> possible() {
    if (model.network().isPresent()) {
      return Set.of(ExportFormat.LISTING);
    }
    return Preflight.ofDrawnDelay(model).isEmpty() && ExportObstacles.obstacles(model, "").isEmpty()
        ? EnumSet.allOf(ExportFormat.class)
        : Set.of(ExportFormat.LISTING, ExportFormat.DOT);
  }

  /** What writes the model in a format, as often as it is asked to. */
  public Outcome<Consumer<Appendable>> to(ExportFormat format) {
    return to(format, Explore.Extent.FULL);
  }

  /**
   * The same, from a reduced graph.
   *
   * @throws UsageException for a format that holds no graph
   */
  public Outcome<Consumer<Appendable>> reducedTo(ExportFormat format) {
    if (format == ExportFormat.PRISM || model.network().isPresent()) {
      throw new UsageException("only a state graph can be reduced, and this export holds none");
    }
    return to(format, Explore.Extent.REDUCED);
  }

  private Outcome<Consumer<Appendable>> to(ExportFormat format, Explore.Extent extent) {
    return switch (format) {
      case SURE -> graphForSure(extent).map(this::sureFile);
      case DOT -> graph(extent).map(graph -> new DotGraph(model, graph)::writeTo);
      case LISTING -> model.network().map(this::listing).orElseGet(() -> listing(graph(extent)));
      case PRISM -> prism();
    };
  }

  private Outcome<StateGraph> graph(Explore.Extent extent) {
    return Analyses.run(loaded, new Explore(model.settings(), extent), context)
        .map(ExploredGraph::graph);
  }

  /**
   * The state graph, unless SURE cannot take it, with a warning for each name that SURE would
   * misread.
   */
  private Outcome<StateGraph> graphForSure(Explore.Extent extent) {
    return Preflight.forGraph(model)
        .with(
            Stream.concat(
                    ExportObstacles.obstacles(model, "SURE").stream(),
                    Preflight.ofDrawnDelay(model).stream())
                .toList())
        .then(unused -> graph(extent))
        .with(SureNames.clashes(model))
        .with(
            Preflight.ofQuotedText(model, Diagnostic.Severity.WARNING).stream()
                .filter(it -> it.code() == Code.QUOTED_SETTING)
                .toList())
        .checkedBy(graph -> ExportObstacles.inSure(model, graph));
  }

  private Consumer<Appendable> sureFile(StateGraph graph) {
    return new SureFile(model, graph)::writeTo;
  }

  private Outcome<Consumer<Appendable>> listing(Outcome<StateGraph> graph) {
    return graph.map(
        unused -> new Listing(model, graph.result(), graph.diagnostics(), "")::writeTo);
  }

  private Outcome<Consumer<Appendable>> listing(Network network) {
    return Preflight.forSimulating(model, true)
        .map(
            unused ->
                new Listing(model, Optional.empty(), model.diagnostics(), "")
                    .ofNetwork(NetworkListing.of(model, network)));
  }

  /** The rules as PRISM's commands. */
  private Outcome<Consumer<Appendable>> prism() {
    return Preflight.forRates(model)
        .with(ExportObstacles.obstacles(model, "PRISM"))
        .then(
            written ->
                EngineCalls.guarded(
                    written.span(),
                    context,
                    () -> Outcome.of(model.lowering().map(Lowering::model).orElse(written))))
        .checkedBy(PrismSyntax::obstacles)
        .map(this::narrowed)
        .checkedBy(PrismRanges::obstacles)
        .map(rules -> new PrismModel(rules, Preflight.missionTime(model))::writeTo);
  }

  /**
   * The model is explored only if it has a wide range. If it is too large for that, its declared
   * ranges are the only ones that hold.
   */
  private RuleModel narrowed(RuleModel rules) {
    return PrismRanges.needsNarrowing(rules)
        ? graph(Explore.Extent.FULL_IF_MODERATE)
            .result()
            .map(it -> PrismRanges.narrowed(rules, it))
            .orElse(rules)
        : rules;
  }

  /** The lines that the ECHO option shows as they are read, each with its number. */
  public List<String> echo() {
    SourceText source = loaded.source();
    return IntStream.rangeClosed(1, source.lineCount())
        .filter(line -> model.isOn(OptionConstant.ECHO, source.line(line).offset()))
        .mapToObj(line -> Listing.numbered(source, line))
        .toList();
  }

  /** What ASSIST's command writes. The listing names the SURE file. */
  public AssistOutput asAssist(String sureFileName) {
    Outcome<StateGraph> graph = graphForSure(Explore.Extent.FULL);
    return new AssistOutput(
        graph.map(this::sureFile),
        new Listing(model, graph.result(), graph.diagnostics(), sureFileName)::writeTo,
        graph.result().map(Listing::statistics).orElse(""));
  }
}
