package org.relmodel.dsl.analysis;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;
import org.relmodel.formats.sure.SureRun;
import org.relmodel.formats.sure.SureScript;

/** A SURE file: its runs one after another, each over the values of its variable. */
final class SureModelFile implements ModelFile {
  private final SourceText source;
  private final SureScript script;
  private final SureMissionFindings missionFindings;

  /** A large file is read once, however much is asked of it. */
  private final Cache<Settings, Outcome<List<SureScript.Step>>> plans =
      CacheBuilder.newBuilder().maximumSize(1).build();

  SureModelFile(SourceText source, SureScript script) {
    this.source = source;
    this.script = script;
    missionFindings = new SureMissionFindings(script);
  }

  @Override
  public SourceText source() {
    return source;
  }

  @Override
  public List<SourceText> sources() {
    return script.files();
  }

  @Override
  public boolean needsSimulation() {
    return false;
  }

  @Override
  public Outcome<List<Answer>> simulate(
      SimulationRequest request, Budget budget, RunContext monitor) {
    throw new UsageException(source.name() + " is a SURE file, which cannot be simulated");
  }

  /** It has its steps even where there are errors. */
  private Outcome<List<SureScript.Step>> plan(Settings given, RunContext monitor) {
    return plans
        .asMap()
        .computeIfAbsent(
            given,
            unused -> {
              List<Diagnostic> found = new ArrayList<>();
              List<SureScript.Step> steps = script.steps(given, found::add, monitor);
              if (found.stream().noneMatch(Diagnostic::isError)) {
                List<String> settable =
                    Stream.concat(
                            runs(steps).flatMap(it -> it.point().named().keySet().stream()),
                            Stream.of(Settings.TIME, "POINTS", "PRUNE"))
                        .toList();
                given.values().keySet().stream()
                    .filter(name -> !settable.contains(Names.key(name)))
                    .forEach(name -> found.add(Preflight.noSuchConstant(name, settable)));
              }
              return new Outcome<>(Optional.of(steps), found);
            });
  }

  private static Stream<SureScript.Prepared> runs(List<SureScript.Step> steps) {
    return steps.stream().flatMap(it -> it.prepared().stream());
  }

  private Stream<SureScript.Prepared> runs(Settings given) {
    return runs(plan(given, RunContext.standard()).result().orElseThrow());
  }

  /** The steps, unless there are mistakes, missing INPUTs, or no transitions. */
  private Outcome<List<SureScript.Step>> complete(
      Settings given, UnaryOperator<Diagnostic> judge, RunContext monitor) {
    Outcome<List<SureScript.Step>> plan = plan(given, monitor);
    List<SureScript.Step> steps = plan.result().orElseThrow();
    List<Diagnostic> found = new ArrayList<>(plan.diagnostics().stream().map(judge).toList());
    runs(steps)
        .forEach(
            run ->
                run.point()
                    .missing()
                    .forEach((name, place) -> found.add(Preflight.missingInput(name, place))));
    if (found.stream().noneMatch(Diagnostic::isError)
        && runs(steps).noneMatch(SureScript.Prepared::hasModel)) {
      found.add(
          Diagnostic.error(Code.INCOMPLETE, new Span(0, 0), "this SURE file has no transitions"));
    }
    return Outcome.of(() -> steps, found);
  }

  @Override
  public List<Question> questions(Settings given, boolean needsRates) {
    boolean isSound =
        plan(given, RunContext.standard()).diagnostics().stream().noneMatch(Diagnostic::isError);
    return runs(given)
        .filter(unused -> isSound)
        .flatMap(it -> it.point().missing().keySet().stream())
        .map(name -> new Question(name, name + "?"))
        .toList();
  }

  @Override
  public List<Diagnostic> check(Settings given) {
    List<Diagnostic> found = new ArrayList<>(plan(given, RunContext.standard()).diagnostics());
    if (found.stream().noneMatch(Diagnostic::isError)) {
      SolveRequest request =
          new SolveRequest(List.of(given), List.of(), SolveOptions.DEFAULT_TOLERANCE, Method.AUTO);
      runs(given)
          .filter(it -> it.hasModel() && it.point().missing().isEmpty())
          .forEach(
              run ->
                  found.addAll(
                      overPoints(
                              run,
                              given,
                              request,
                              RunContext.standard(),
                              (point, settings) ->
                                  Engine.guarded(
                                      run.run().place(),
                                      () -> {
                                        Solvers.checkRecoveries(point.graphs().get(0));
                                        return Outcome.of(() -> point.time(), List.of());
                                      }))
                          .diagnostics()));
    }
    return located(new Outcome<>(Optional.empty(), found)).diagnostics();
  }

  /** Over all the runs, each at the first value of its variable. */
  @Override
  public Outcome<GraphSize> size(Settings given, Budget budget, RunContext monitor) {
    return located(
        complete(given, Preflight::allowingOpenRates, monitor)
            .map(
                steps ->
                    runs(steps)
                        .filter(SureScript.Prepared::hasModel)
                        .map(
                            run ->
                                run.point()
                                    .variable()
                                    .map(
                                        it ->
                                            run.run()
                                                .evaluate(
                                                    given.at(it, it.values().get(0)), monitor))
                                    .orElse(run.point()))
                        .flatMap(point -> point.graphs().stream().limit(1))
                        .map(GraphSize::of)
                        .reduce(new GraphSize(0, 0, 0), GraphSize::plus)));
  }

  @Override
  public List<Settings> points(SolveRequest request) {
    return request.points().stream()
        .flatMap(
            given -> {
              List<SureScript.Prepared> runs =
                  runs(given).filter(SureScript.Prepared::hasModel).toList();
              if (runs.size() > 1) {
                throw new UsageException(
                    source.name()
                        + " has several runs; put the one that you mean in a file of its own");
              }
              return request
                  .sweeping(given, runs.stream().findAny().flatMap(it -> it.point().variable()))
                  .stream();
            })
        .toList();
  }

  @Override
  public Outcome<List<Answer>> solve(SolveRequest request, Budget budget, RunContext monitor) {
    Gathering gathering = new Gathering(request.points());
    List<Answer> answers = new ArrayList<>();
    for (Settings given : request.points()) {
      Outcome<List<Answer>> outcome =
          complete(given, it -> it, monitor)
              .then(steps -> solve(steps, given, request, budget, monitor));
      if (!gathering.accept(outcome, given)) {
        return located(new Outcome<>(Optional.empty(), gathering.diagnostics));
      }
      answers.addAll(outcome.result().orElseThrow());
    }
    return located(new Outcome<>(Optional.of(answers), gathering.diagnostics));
  }

  private Outcome<List<Answer>> solve(
      List<SureScript.Step> all,
      Settings given,
      SolveRequest request,
      Budget budget,
      RunContext monitor) {
    List<SureScript.Step> steps =
        all.stream()
            .filter(it -> it.prepared().map(SureScript.Prepared::hasModel).orElse(true))
            .toList();
    List<List<Answer>> earlier = new ArrayList<>();
    return Outcome.all(
            steps,
            step ->
                step.prepared()
                    .map(
                        run ->
                            overPoints(
                                    run,
                                    given,
                                    request,
                                    monitor,
                                    (point, settings) ->
                                        solve(run.run(), point, settings, request, budget, monitor))
                                .map(
                                    byPoint -> {
                                      String label =
                                          steps.size() > 1
                                              ? Integer.toString(earlier.size() + 1)
                                              : "";
                                      earlier.add(
                                          byPoint.stream()
                                              .flatMap(List::stream)
                                              .map(it -> it.ofRun(label))
                                              .toList());
                                      return earlier.get(earlier.size() - 1);
                                    }))
                    .orElseGet(() -> AnyRun.of(earlier, step.place())))
        .map(byStep -> byStep.stream().flatMap(List::stream).toList());
  }

  private Outcome<List<Answer>> solve(
      SureRun run,
      SureRun.Point point,
      Settings settings,
      SolveRequest request,
      Budget budget,
      RunContext monitor) {
    GraphSubject subject = subject(run, point, settings, monitor);
    ExplainableModel explainable =
        new ExplainableRun(
            script,
            point,
            settings,
            other -> again(run, other, monitor),
            it -> subject(run, it, settings, monitor));
    return Outcome.of(
            () -> subject, Preflight.againstMethod(Optional.empty(), request.method(), run.place()))
        .then(
            it ->
                new MeasureEvaluator(
                        it,
                        request.extras(),
                        request.options(point.time(), point.prune()),
                        it.shortfalls(),
                        Optional.empty())
                    .run())
        .then(
            new Explainer(
                    explainable, request, subject.shortfalls().place(), budget.threads(), monitor)
                ::complete)
        .then(
            answers ->
                Outcome.of(
                    () -> answers,
                    missionFindings.of(
                        point,
                        request,
                        answers,
                        subject.shortfalls().place(),
                        time -> again(run, settings.with(Settings.TIME, time), monitor))));
  }

  private GraphSubject subject(
      SureRun run, SureRun.Point point, Settings settings, RunContext monitor) {
    Graph graph = point.graphs().get(0);
    Shortfalls shortfalls =
        new Shortfalls(
            graph.transitionCount() > 0 ? graph.place(0) : run.place(),
            0,
            false,
            point.graphs().size() > 1);
    return new GraphSubject(
        point.graphs(), graph.causes(), settings, script::lineOf, shortfalls, monitor);
  }

  /** A run under other settings, which the runs before it get too. Empty if it cannot take them. */
  private Optional<SureRun.Point> again(SureRun run, Settings settings, RunContext monitor) {
    return runs(script.steps(settings, unused -> {}, monitor))
        .filter(it -> it.run().place().equals(run.place()))
        .findAny()
        .map(SureScript.Prepared::point);
  }

  /** A job for each value of a run's variable, as far as the first that fails. */
  private static <T> Outcome<List<T>> overPoints(
      SureScript.Prepared run,
      Settings given,
      SolveRequest request,
      RunContext monitor,
      BiFunction<SureRun.Point, Settings, Outcome<T>> job) {
    List<Settings> points = request.sweeping(given, run.point().variable());
    Gathering gathering = new Gathering(points);
    gathering.accept(new Outcome<>(Optional.empty(), run.point().diagnostics()), given);
    List<T> results = new ArrayList<>();
    for (Settings settings : points) {
      SureRun.Point point =
          settings.equals(given) ? run.point() : run.run().evaluate(settings, monitor);
      List<Diagnostic> found = new ArrayList<>(point.diagnostics());
      if (point.graphs().isEmpty() && found.stream().noneMatch(Diagnostic::isError)) {
        found.add(Diagnostic.error(Code.VALUE, run.run().place(), "the IFs leave no transitions"));
      }
      Outcome<T> outcome = Outcome.of(() -> point, found).then(it -> job.apply(it, settings));
      if (!gathering.accept(outcome, settings)) {
        return new Outcome<>(Optional.empty(), gathering.diagnostics);
      }
      results.add(outcome.result().orElseThrow());
    }
    return new Outcome<>(Optional.of(results), gathering.diagnostics);
  }

  private <T> Outcome<T> located(Outcome<T> outcome) {
    return new Outcome<>(
        outcome.result(), outcome.diagnostics().stream().map(script::located).toList());
  }
}
