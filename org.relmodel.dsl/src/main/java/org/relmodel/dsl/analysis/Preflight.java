package org.relmodel.dsl.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.OptionConstant;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.stages.FaultType;
import org.relmodel.engine.stages.StageSystem;

/** Finds what keeps a compiled model from being explored, or from being solved. */
final class Preflight {

  private final CompiledModel model;
  private final List<Diagnostic> found = new ArrayList<>();

  private Preflight(CompiledModel model) {
    this.model = model;
  }

  /** For a graph whose rates need no values. */
  static Outcome<RuleModel> forGraph(CompiledModel model) {
    Preflight checks = new Preflight(model);
    for (Diagnostic diagnostic : model.diagnostics()) {
      checks.found.add(
          diagnostic.code() == Code.OPEN_RATE
              ? Diagnostic.warning(Code.OPEN_RATE, diagnostic.span(), diagnostic.message())
              : diagnostic);
    }
    return checks.finish();
  }

  /** For rules whose every rate has a value. */
  static Outcome<RuleModel> forRates(CompiledModel model) {
    Preflight checks = new Preflight(model);
    checks.found.addAll(model.diagnostics());
    checks.checkQuotedText(true);
    return checks.finish();
  }

  static Outcome<RuleModel> forSolving(CompiledModel model, boolean hasTimes) {
    Preflight checks = new Preflight(model);
    checks.found.addAll(model.diagnostics());
    checks.checkQuotedText(hasTimes);
    checks.checkMarkov();
    if (!hasTimes) {
      checks.checkTime();
    }
    return checks.finish();
  }

  /** For the fault types alone, which need no stages. */
  static Outcome<List<FaultType>> forTypes(CompiledModel model) {
    Preflight checks = new Preflight(model);
    model.diagnostics().stream()
        .filter(it -> it.code() != Code.OPEN_RATE)
        .forEach(checks.found::add);
    List<FaultType> types =
        model.parsed().symbols().blocks(TypeBlock.class).stream()
            .flatMap(it -> model.faultType(it).stream())
            .toList();
    return checks.finish(
        Optional.of(types).filter(it -> !it.isEmpty()), "the model has no FAULTTYPE");
  }

  /** What keeps a model that could be solved from being solved by one method. */
  static List<Diagnostic> againstMethod(CompiledModel model, Method method) {
    String reason = "";
    if (method == Method.CARE && model.stages().filter(StageSystem::canDecompose).isEmpty()) {
      reason =
          "the method care is for stages of MODULES and their fault tree alone, and cannot follow the variables of SPACE or other kinds of stage";
    } else if (method == Method.INTEGRAL
        && model.stages().filter(it -> !it.loneGroups().isEmpty()).isEmpty()) {
      reason = "the method integral is for a DUALMODE that no DEATHIF or IF tests";
    }
    Span place = model.rules().map(RuleModel::span).orElse(new Span(0, 0));
    return reason.isEmpty() ? List.of() : List.of(Diagnostic.error(Code.UNSOLVABLE, place, reason));
  }

  /** The settings that name nothing that can be set. */
  static List<Diagnostic> badSettings(CompiledModel model) {
    List<String> settable =
        Stream.of(
                model.constants().stream().map(Symbol::getName),
                model.openNames().stream(),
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
                    ? badSetting("the model has no constant " + name).suggesting(name, settable)
                    : badSetting(
                        name + " cannot be set, since it is not a constant with a single number"))
        .toList();
  }

  private static Diagnostic badSetting(String message) {
    return Diagnostic.error(Code.BAD_SETTING, new Span(0, 0), message);
  }

  /** The times asked for, or else the one that the model gives, or else the default. */
  static List<Double> missionTimes(CompiledModel model, List<Double> asked) {
    return asked.isEmpty() ? List.of(missionTime(model)) : asked;
  }

  private static double missionTime(CompiledModel model) {
    return timeConstant(model)
        .flatMap(symbol -> model.valueOf(symbol).constant())
        .or(() -> model.settings().get(Settings.TIME))
        .map(Rational::doubleValue)
        .orElse(SolveRequest.DEFAULT_TIME);
  }

  private static Optional<Symbol> timeConstant(CompiledModel model) {
    return model.constants().stream()
        .filter(it -> it.getName().equalsIgnoreCase(Settings.TIME))
        .findAny();
  }

  private Outcome<RuleModel> finish() {
    return finish(model.rules(), "the model needs SPACE and START, or a STAGE, to have any states");
  }

  private <T> Outcome<T> finish(Optional<T> result, String lack) {
    // In a broken model, a name may be unknown only because its definition is.
    if (found.stream().noneMatch(Diagnostic::isError)) {
      found.addAll(badSettings(model));
    }
    for (InputConstant input : model.missingInputs()) {
      error(
          Code.MISSING_INPUT, Nodes.head(input), "the INPUT " + input.getName() + " has no value");
    }
    if (result.isEmpty() && found.stream().noneMatch(Diagnostic::isError)) {
      error(Code.INCOMPLETE, new Span(0, 0), lack);
    }
    return Outcome.of(result::orElseThrow, found);
  }

  /** SURE would obey such text. To pass over it would give a different answer without a word. */
  private void checkQuotedText(boolean hasTimes) {
    model
        .quotedNames()
        .forEach(
            (name, place) -> {
              boolean matters =
                  name.equals(Settings.TIME)
                      ? !hasTimes
                      : name.equals("START")
                          || model.openNames().contains(name)
                          || model.constants().stream()
                              .anyMatch(it -> it.getName().equalsIgnoreCase(name));
              if (matters && model.settings().get(name).isEmpty()) {
                error(
                    Code.QUOTED_SETTING,
                    place,
                    "this quoted SURE text sets %s, but only SURE reads quoted text"
                        .formatted(name));
              }
            });
  }

  private void checkMarkov() {
    model.rules().stream()
        .flatMap(rules -> rules.rules().stream())
        .filter(rule -> rule.timing() instanceof Timing.Moments)
        .findFirst()
        .ifPresent(
            rule ->
                error(
                    Code.UNSOLVABLE,
                    rule.span(),
                    "a recovery given as <mean, deviation> cannot be solved yet; export the model"
                        + " to SURE, or write FAST 1/mean if the recovery is exponential"));
  }

  private void checkTime() {
    Optional<Symbol> declared =
        model.parsed().symbols().named(Settings.TIME).stream()
            .filter(symbol -> symbol instanceof Definition || symbol instanceof InputConstant)
            .findFirst();
    Span place = declared.map(Nodes::head).orElse(new Span(0, 0));
    if (missionTime(model) < 0) {
      error(Code.VALUE, place, "TIME is negative");
    } else if (declared.isPresent() && timeConstant(model).isEmpty() && model.rules().isPresent()) {
      error(Code.TYPE, place, "TIME is the mission time, so it must be one constant number");
    }
  }

  private void error(Code code, Span span, String message) {
    found.add(Diagnostic.error(code, span, message));
  }
}
