package org.relmodel.formats.sure;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.model.InputErrors;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.model.Syntax;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Span;

/** A SURE file, with the files that it reads. */
final class SureModel implements LoadedModel {
  private final SureScript script;

  /** Caches the last interpretation, so that several queries interpret a large file only once. */
  private final Cache<Settings, Outcome<List<SureScript.Step>>> plans =
      CacheBuilder.newBuilder().maximumSize(1).build();

  SureModel(SureScript script) {
    this.script = script;
  }

  @Override
  public SourceMap sources() {
    return script.sources();
  }

  @Override
  public String description() {
    return "a SURE file";
  }

  @Override
  public List<String> inputs() {
    return questions(Settings.NONE, true, RunContext.standard()).stream()
        .map(Question::name)
        .distinct()
        .toList();
  }

  @Override
  public List<Question> questions(Settings given, boolean needsRates, RunContext context) {
    Outcome<List<SureScript.Step>> plan = plan(given, context);
    boolean isSound = plan.diagnostics().stream().noneMatch(Diagnostic::isError);
    return runsOf(plan.result().orElseThrow())
        .filter(unused -> isSound)
        .flatMap(it -> it.point().missing().keySet().stream())
        .map(name -> new Question(name, name + "?"))
        .toList();
  }

  @Override
  public List<Diagnostic> check(Settings given, RunContext context) {
    return plan(given, context).diagnostics();
  }

  /** Interprets the file. The outcome has its steps even where there are errors. */
  private Outcome<List<SureScript.Step>> plan(Settings given, RunContext context) {
    return plans
        .asMap()
        .computeIfAbsent(
            given,
            unused -> {
              List<Diagnostic> found = new ArrayList<>();
              List<SureScript.Step> steps = script.steps(given, found::add, context);
              if (found.stream().noneMatch(Diagnostic::isError)) {
                List<String> settable =
                    Stream.concat(
                            runsOf(steps).flatMap(it -> it.point().named().keySet().stream()),
                            Stream.of(Settings.TIME, "POINTS", "PRUNE"))
                        .toList();
                given.values().keySet().stream()
                    .filter(name -> !settable.contains(Names.key(name)))
                    .forEach(name -> found.add(InputErrors.noSuchConstant(name, settable)));
              }
              return new Outcome<>(Optional.of(steps), found);
            });
  }

  @Override
  public Optional<Syntax> syntax(Settings given) {
    return Optional.of(new SureSyntax(script, given));
  }

  @Override
  public Outcome<String> formatted() {
    return Outcome.of(
        () -> SureFormatter.format(source()),
        check(Settings.NONE, RunContext.standard()).stream()
            .filter(it -> it.code() == Code.SYNTAX || it.code() == Code.MISSING_SEMICOLON)
            .filter(it -> it.span().offset() <= source().text().length())
            .toList());
  }

  static Stream<SureScript.Prepared> runsOf(List<SureScript.Step> steps) {
    return steps.stream().flatMap(it -> it.prepared().stream());
  }

  @Override
  public Outcome<List<Run>> runs(Settings given, Purpose purpose, RunContext context) {
    if (purpose == Purpose.SIMULATION || purpose == Purpose.FAULT_TYPES) {
      throw refusal();
    }
    Outcome<List<SureScript.Step>> plan = plan(given, context);
    List<SureScript.Step> steps = plan.result().orElseThrow();
    if (purpose == Purpose.CHECKING) {
      return Outcome.of(
          () ->
              runsOf(steps)
                  .filter(it -> it.hasModel() && it.point().missing().isEmpty())
                  .map(it -> run(it, given))
                  .toList(),
          plan.diagnostics());
    }
    List<Diagnostic> found =
        new ArrayList<>(
            (purpose == Purpose.GRAPH ? plan.mapDiagnostics(InputErrors::allowingOpenRates) : plan)
                .diagnostics());
    runsOf(steps)
        .forEach(
            run ->
                run.point()
                    .missing()
                    .forEach((name, place) -> found.add(InputErrors.missingInput(name, place))));
    if (found.stream().noneMatch(Diagnostic::isError)
        && runsOf(steps).noneMatch(SureScript.Prepared::hasModel)) {
      found.add(
          Diagnostic.error(Code.INCOMPLETE, new Span(0, 0), "this SURE file has no transitions"));
    }
    return Outcome.of(
        () ->
            steps.stream()
                .filter(it -> it.prepared().map(SureScript.Prepared::hasModel).orElse(true))
                .map(
                    step ->
                        step.prepared()
                            .map(it -> purpose == Purpose.GRAPH ? atFirstValue(it) : run(it, given))
                            .orElse(new Run.AnyOfEarlier(step.place())))
                .toList(),
        found);
  }

  private Run run(SureScript.Prepared run, Settings given) {
    return new Run.OfSystem(
        run.point().variable(),
        (settings, demands, context) -> {
          SureRun.Point point =
              settings.equals(given) ? run.point() : run.run().evaluate(settings, context);
          List<Diagnostic> found = new ArrayList<>(point.diagnostics());
          if (point.graphs().isEmpty() && found.stream().noneMatch(Diagnostic::isError)) {
            found.add(
                Diagnostic.error(Code.VALUE, run.run().place(), "the IFs leave no transitions"));
          }
          return Outcome.of(
              () -> new SureOrigin(script, run.run(), point, settings).instance(), found);
        });
  }

  /** Its IFs may read the variable, so even its states need a value for that. */
  private Run atFirstValue(SureScript.Prepared run) {
    return new Run.OfSystem(
        Optional.empty(),
        (settings, demands, context) -> {
          SureRun.Point point =
              run.point()
                  .variable()
                  .map(it -> run.run().evaluate(settings.at(it, it.values().get(0)), context))
                  .orElse(run.point());
          return Outcome.of(new SureOrigin(script, run.run(), point, settings).instance());
        });
  }
}
