package org.relmodel.dsl.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relmodel.analysis.model.InputErrors;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.generator.expression.OptionConstant;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.simulation.network.Network;

/** Finds what keeps a compiled model from being explored, or from being solved. */
public final class Preflight {

  private final CompiledModel model;
  private final List<Diagnostic> found = new ArrayList<>();

  private Preflight(CompiledModel model) {
    this.model = model;
  }

  /** The mistakes that show without exploring. An INPUT may be left without a value. */
  public static List<Diagnostic> check(CompiledModel model) {
    boolean isSound = model.diagnostics().stream().noneMatch(Diagnostic::isError);
    return isSound
        ? Stream.of(
                badSettings(model),
                model.diagnostics(),
                ofQuotedText(model, Diagnostic.Severity.WARNING))
            .flatMap(List::stream)
            .toList()
        : model.diagnostics();
  }

  /** For a graph whose rates need no values. */
  public static Outcome<RuleModel> forGraph(CompiledModel model) {
    Preflight checks = new Preflight(model);
    model.diagnostics().stream().map(InputErrors::allowingOpenRates).forEach(checks.found::add);
    return checks.finish();
  }

  /** For rules whose every rate has a value. */
  public static Outcome<RuleModel> forRates(CompiledModel model) {
    Preflight checks = new Preflight(model);
    checks.checkRates();
    ofDrawnDelay(model).ifPresent(checks.found::add);
    return checks.finish();
  }

  /**
   * Checks a model for simulation. The result is the place for diagnostics about the whole model.
   */
  public static Outcome<Span> forSimulating(CompiledModel model, boolean hasTimes) {
    Preflight checks = new Preflight(model);
    checks.checkMission(hasTimes);
    return checks.finish(
        model.network().map(Network::span).or(() -> model.rules().map(RuleModel::span)),
        "the model needs SPACE and START, a STAGE or a UNIT");
  }

  /**
   * An error for the first AFTER rule. A graph with such a rule can be counted and drawn, but not
   * solved.
   */
  public static Optional<Diagnostic> ofDrawnDelay(CompiledModel model) {
    return new Preflight(model)
        .firstRule(Timing.Drawn.class)
        .map(
            it ->
                Diagnostic.error(
                    Code.NEEDS_SIMULATION,
                    it.span(),
                    "a delay given with AFTER makes no Markov chain, and needs simulation"));
  }

  public static Outcome<RuleModel> forSolving(CompiledModel model, boolean hasTimes) {
    Preflight checks = new Preflight(model);
    checks.checkMission(hasTimes);
    ofDrawnDelay(model).ifPresent(checks.found::add);
    return checks.finish();
  }

  private void checkMission(boolean hasTimes) {
    checkRates();
    checkRecoveries();
    if (!hasTimes) {
      checkTime();
    }
  }

  /** The notes on quoted text, and its errors, which get the given severity. */
  public static List<Diagnostic> ofQuotedText(CompiledModel model, Diagnostic.Severity severity) {
    return model.quoted().diagnostics().stream()
        .map(
            it ->
                it.isError()
                    ? Diagnostic.error(
                            Code.QUOTED_SETTING, it.span(), "in quoted SURE text: " + it.message())
                        .as(severity)
                    : it)
        .toList();
  }

  public static List<FaultType> faultTypes(CompiledModel model) {
    return model.parsed().symbols().blocks(TypeBlock.class).stream()
        .flatMap(it -> model.faultType(it).stream())
        .toList();
  }

  /** For the fault types alone, which need no stages. */
  public static Outcome<List<FaultType>> forTypes(CompiledModel model) {
    Preflight checks = new Preflight(model);
    model.diagnostics().stream()
        .filter(it -> it.code() != Code.OPEN_RATE)
        .forEach(checks.found::add);
    List<FaultType> types = faultTypes(model);
    return checks.finish(
        Optional.of(types).filter(it -> !it.isEmpty()), "the model has no FAULTTYPE");
  }

  /** The settings that name nothing that can be set. */
  private static List<Diagnostic> badSettings(CompiledModel model) {
    List<String> settable =
        Stream.of(
                model.constants().stream().map(Symbol::getName),
                model.parsed().symbols().all().stream()
                    .filter(
                        unused ->
                            model.settings().values().keySet().stream()
                                .anyMatch(it -> it.endsWith("]")))
                    .flatMap(it -> model.numbersOf(it).keySet().stream()),
                model.openNames().stream(),
                model.quoted().names().stream(),
                Stream.of("POINTS", "PRUNE"),
                Stream.of(Settings.TIME)
                    .filter(name -> model.parsed().symbols().named(name).isEmpty()),
                Arrays.stream(OptionConstant.values()).map(OptionConstant::name))
            .flatMap(Function.identity())
            .toList();
    return model.settings().values().keySet().stream()
        .filter(name -> settable.stream().noneMatch(name::equalsIgnoreCase))
        .map(
            name ->
                model.parsed().symbols().named(name).isEmpty()
                    ? InputErrors.noSuchConstant(name, settable)
                    : InputErrors.badSetting(
                        name + " cannot be set, since it is not a constant with a single number"))
        .toList();
  }

  /**
   * The mission time that the model gives, in its own text or in quoted text, or else the default.
   */
  public static double missionTime(CompiledModel model) {
    return model
        .quoted()
        .valueOf(Settings.TIME)
        .map(Rational::doubleValue)
        .orElse(Instance.Mission.DEFAULT_TIME);
  }

  private static Optional<Symbol> timeConstant(CompiledModel model) {
    return model.constants().stream()
        .filter(
            it ->
                it.getName().equalsIgnoreCase(Settings.TIME)
                    && model.valueOf(it).type() == Type.NUMBER)
        .findAny();
  }

  private Outcome<RuleModel> finish() {
    model
        .network()
        .ifPresent(
            it ->
                error(
                    Code.NEEDS_SIMULATION,
                    it.span(),
                    "a network of units has no state graph, and needs simulation"));
    return finish(model.rules(), "the model needs SPACE and START, or a STAGE, to have any states");
  }

  private <T> Outcome<T> finish(Optional<T> result, String lack) {
    // In a broken model, a name may be unknown only because its definition is.
    if (found.stream().noneMatch(Diagnostic::isError)) {
      found.addAll(badSettings(model));
    }
    model
        .missingInputs()
        .forEach(input -> found.add(InputErrors.missingInput(input.getName(), Nodes.head(input))));
    if (result.isEmpty() && found.stream().noneMatch(Diagnostic::isError)) {
      error(Code.INCOMPLETE, new Span(0, 0), lack);
    }
    return Outcome.of(result::orElseThrow, found);
  }

  private void checkRates() {
    found.addAll(model.diagnostics());
    found.addAll(ofQuotedText(model, Diagnostic.Severity.ERROR));
    model
        .quoted()
        .missing()
        .forEach((name, place) -> found.add(InputErrors.missingInput(name, place)));
    model
        .quoted()
        .variable()
        .ifPresent(
            it ->
                error(
                    Code.UNSOLVABLE,
                    it.place(),
                    "only a solve can sweep; give " + it.name() + " one value"));
    if (found.stream().noneMatch(Diagnostic::isError)) {
      firstRule(Timing.Open.class)
          .ifPresent(rule -> error(Code.UNSOLVABLE, rule.span(), "this rate has no value"));
    }
  }

  private void checkRecoveries() {
    firstRule(Timing.Moments.class)
        .filter(unused -> model.stages().isPresent())
        .ifPresent(
            rule ->
                error(
                    Code.UNSOLVABLE,
                    rule.span(),
                    "a recovery given as <mean, deviation> would begin again at each event in a stage, so the two cannot be solved together"));
  }

  private Optional<Rule> firstRule(Class<? extends Timing> timing) {
    return model.rules().stream()
        .flatMap(rules -> rules.rules().stream())
        .filter(rule -> timing.isInstance(rule.timing()))
        .findFirst();
  }

  private void checkTime() {
    Optional<Symbol> declared =
        model.parsed().symbols().named(Settings.TIME).stream()
            .filter(symbol -> symbol instanceof Definition || symbol instanceof InputConstant)
            .findFirst();
    Span place = declared.map(Nodes::head).orElse(new Span(0, 0));
    if (missionTime(model) < 0) {
      error(Code.VALUE, place, "TIME is negative");
    } else if (declared.isPresent()
        && timeConstant(model).isEmpty()
        && (model.rules().isPresent() || model.network().isPresent())) {
      error(Code.TYPE, place, "TIME is the mission time, so it must be one constant number");
    }
  }

  private void error(Code code, Span span, String message) {
    found.add(Diagnostic.error(code, span, message));
  }
}
