package org.relmodel.dsl.model;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterators;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.model.SweptName;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.DrawnDelay;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.LinkLine;
import org.relmodel.dsl.ast.SureText;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.UnitLine;
import org.relmodel.dsl.format.Formatter;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.validation.Preflight;
import org.relmodel.engine.RunContext;
import org.relmodel.formats.sure.QuotedText;

/** A model of rules, stages or units. */
public final class RelmodelModel implements LoadedModel {
  private final ParsedModel parsed;
  private final SourceMap sources;
  private final Supplier<Boolean> needsSimulation = Suppliers.memoize(this::hasUnitsOrClocks);

  /**
   * The last compilation is cached, since an editor makes several queries under the same settings.
   */
  private volatile @Nullable CompiledModel latest;

  public RelmodelModel(ParsedModel parsed) {
    this.parsed = parsed;
    sources = new SourceMap(parsed.source());
  }

  /** One that has been compiled already. */
  public RelmodelModel(CompiledModel compiled) {
    this(compiled.parsed());
    latest = compiled;
  }

  /**
   * For what needs the text of our own language. Throws the model's {@link #refusal} if it is in
   * another.
   */
  public static RelmodelModel of(LoadedModel model) {
    if (model instanceof RelmodelModel own) {
      return own;
    }
    throw model.refusal();
  }

  public ParsedModel parsed() {
    return parsed;
  }

  /** With one cause for all the passes of each DEATHIF. */
  public CompiledModel compile(Settings settings, RunContext context) {
    CompiledModel model = latest;
    if (model == null || !model.settings().equals(settings)) {
      model = ModelCompiler.compile(parsed, settings, context);
      latest = model;
    }
    return model;
  }

  @Override
  public SourceMap sources() {
    return sources;
  }

  @Override
  public String description() {
    return "a model";
  }

  @Override
  public List<String> inputs() {
    Stream<String> own =
        parsed.symbols().all().stream()
            .filter(InputConstant.class::isInstance)
            .map(Symbol::getName);
    return Stream.concat(
            own, quotedText(Settings.NONE).stream().flatMap(it -> it.missing().keySet().stream()))
        .distinct()
        .toList();
  }

  @Override
  public List<Question> questions(Settings given, boolean needsRates, RunContext context) {
    CompiledModel model = compile(given, context);
    if (Preflight.check(model).stream()
        .anyMatch(it -> it.isError() && it.code() != Code.OPEN_RATE)) {
      return List.of();
    }
    Stream<Question> quoted =
        model.quoted().missing().keySet().stream()
            .filter(unused -> needsRates)
            .map(name -> new Question(name, name + "?"));
    return Stream.concat(model.missingInputs().stream().map(RelmodelModel::question), quoted)
        .toList();
  }

  private static Question question(InputConstant input) {
    return new Question(input.getName(), Symbols.prompt(input).orElse(input.getName() + "?"));
  }

  @Override
  public List<Diagnostic> check(Settings given, RunContext context) {
    return Preflight.check(compile(given, context));
  }

  /** Only an answer needs a value for the variable of quoted text. */
  @Override
  public Outcome<List<Run>> runs(Settings given, Purpose purpose, RunContext context) {
    if (purpose == Purpose.CHECKING) {
      return Outcome.of(List.of());
    }
    Optional<SweptName> variable =
        purpose == Purpose.SOLVING || purpose == Purpose.SIMULATION
            ? variable(given)
            : Optional.empty();
    return Outcome.of(
        List.of(
            new Run.OfSystem(
                variable,
                (point, demands, own) -> {
                  CompiledModel model =
                      demands.passes()
                          ? ModelCompiler.compileByPass(parsed, point, own)
                          : compile(point, own);
                  return new CompiledOrigin(model, sources).instance(purpose, !demands.ownTime());
                })));
  }

  /** The first point of a sweep in quoted text. */
  @Override
  public Settings previewPoint(Settings given) {
    return variable(given).map(it -> given.at(it, it.values().get(0))).orElse(given);
  }

  private Optional<SweptName> variable(Settings given) {
    return quotedText(given).flatMap(QuotedText::variable);
  }

  private Optional<QuotedText> quotedText(Settings given) {
    boolean isQuoting =
        parsed.root().getBody().getStatements().stream().anyMatch(SureText.class::isInstance);
    return isQuoting
        ? Optional.of(ModelCompiler.declarations(parsed, given).quoted())
        : Optional.empty();
  }

  @Override
  public Outcome<String> formatted() {
    Optional<String> text = Formatter.format(parsed);
    return new Outcome<>(text, text.isPresent() ? List.of() : parsed.syntax().diagnostics());
  }

  @Override
  public boolean needsSimulation() {
    return needsSimulation.get();
  }

  private boolean hasUnitsOrClocks() {
    return Iterators.any(
        parsed.root().eAllContents(),
        it -> it instanceof UnitLine || it instanceof LinkLine || it instanceof DrawnDelay);
  }
}
