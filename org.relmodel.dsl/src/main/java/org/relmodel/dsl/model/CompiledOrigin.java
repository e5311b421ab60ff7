package org.relmodel.dsl.model;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.model.DetectorShares;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.NamedConstant;
import org.relmodel.analysis.model.Origin;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DetectorBlock;
import org.relmodel.dsl.ast.Start;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.generator.expression.OptionConstant;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.validation.Preflight;
import org.relmodel.dsl.validation.TimeReaders;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.simulation.network.Network;
import org.relmodel.formats.sure.Mentions;
import org.relmodel.formats.sure.QuotedText;
import org.relmodel.formats.sure.SureScript;

/** A compiled model, as the analyses see it. */
record CompiledOrigin(CompiledModel model, SourceMap sources) implements Origin {
  private static final int MAX_SPARES_CHECKED = 2;

  /**
   * The instance, or errors if it lacks something that the purpose needs. If times are given, it
   * needs no TIME.
   */
  Outcome<Instance> instance(Purpose purpose, boolean hasTimes) {
    Outcome<?> checked =
        switch (purpose) {
          case CHECKING, GRAPH -> Preflight.forGraph(model);
          case FAULT_TYPES -> Preflight.forTypes(model);
          case SOLVING -> Preflight.forSolving(model, hasTimes);
          case SIMULATION -> Preflight.forSimulating(model, hasTimes);
        };
    return checked.map(unused -> instance());
  }

  private Instance instance() {
    QuotedText quoted = model.quoted();
    Instance.Mission mission =
        new Instance.Mission(
            Preflight.missionTime(model),
            quoted.defines(Settings.TIME),
            quoted.valueOf("PRUNE").map(Rational::doubleValue).orElse(0.0),
            model.coverageError());
    Optional<RuleSystem> rules =
        model
            .rules()
            .map(
                it ->
                    new RuleSystem(
                        it,
                        model.stages(),
                        model::lowering,
                        model.assertions(),
                        start().orElse(it.span())));
    return new Instance(
        model.settings(), sources, place(), mission, rules, List.of(), model.network(), this);
  }

  private Span place() {
    return model
        .network()
        .map(Network::span)
        .or(() -> model.rules().map(RuleModel::span))
        .orElse(new Span(0, 0));
  }

  private Optional<Span> start() {
    return model.parsed().root().getBody().getStatements().stream()
        .filter(Start.class::isInstance)
        .findFirst()
        .map(Nodes::span);
  }

  @Override
  public List<NamedConstant> constants() {
    QuotedText quoted = model.quoted();
    Map<String, NamedConstant> found = new LinkedHashMap<>();
    for (Symbol symbol : model.parsed().symbols().all()) {
      model
          .numbersOf(symbol)
          .forEach(
              (name, value) ->
                  found.put(
                      Names.key(name),
                      constant(name, quoted.valueOf(name).orElse(value), Nodes.head(symbol))));
    }
    quoted
        .constants()
        .forEach(
            (name, span) ->
                quoted
                    .valueOf(name)
                    .ifPresent(value -> found.putIfAbsent(name, constant(name, value, span))));
    model
        .openNames()
        .forEach(
            name ->
                model
                    .settings()
                    .find(name)
                    .ifPresent(value -> found.putIfAbsent(name, constant(name, value, place()))));
    return found.values().stream()
        .filter(it -> OptionConstant.named(it.name()).isEmpty() && !SureScript.isSetting(it.name()))
        .toList();
  }

  private NamedConstant constant(String name, Rational value, Span span) {
    return new NamedConstant(name, value, sources.placeOf(span));
  }

  @Override
  public Optional<Instance> with(String name, Rational value, RunContext context) {
    return solvable(model.with(model.settings().with(name, value), context));
  }

  @Override
  public Optional<Instance> withWholeCauses(RunContext context) {
    return model.hasPasses()
        ? solvable(ModelCompiler.compile(model.parsed(), model.settings(), context))
        : Optional.empty();
  }

  private Optional<Instance> solvable(CompiledModel other) {
    return new CompiledOrigin(other, sources).instance(Purpose.SOLVING, true).result();
  }

  @Override
  public Map<String, Span> unusedNames() {
    Symbols symbols = model.parsed().symbols();
    Map<String, Span> unused = new LinkedHashMap<>();
    model.constants().stream()
        .filter(it -> !symbols.isUsed(it) && !model.quoted().names(it.getName()))
        .forEach(it -> unused.put(it.getName(), Nodes.head(it)));
    unused.putAll(
        Maps.filterKeys(
            Mentions.onlyDefined(model.quoted().constants(), sources.files()),
            it -> symbols.named(it).isEmpty()));
    return unused;
  }

  @Override
  public Optional<Span> readerOfTime(Rational other, RunContext context) {
    return TimeReaders.first(model, other);
  }

  @Override
  public List<FaultType> faultTypes() {
    return Preflight.faultTypes(model);
  }

  @Override
  public List<DetectorShares> detections() {
    return model.parsed().symbols().blocks(DetectionBlock.class).stream()
        .map(this::sharesOf)
        .toList();
  }

  private DetectorShares sharesOf(DetectionBlock block) {
    Map<String, List<Rational>> shares = new LinkedHashMap<>();
    for (DetectorBlock detector :
        EcoreUtil2.typeSelect(block.getBody().getStatements(), DetectorBlock.class)) {
      shares.put(
          detector.getHead().getName(),
          IntStream.rangeClosed(0, MAX_SPARES_CHECKED)
              .mapToObj(checked -> model.covered(block, checked, Optional.of(detector)))
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList());
    }
    return new DetectorShares(block.getHead().getName(), shares);
  }
}
