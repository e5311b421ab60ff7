package org.relmodel.dsl.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.SureText;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.explore.GraphShape;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * Solves the points of a request side by side. Points that differ only in their rates share one
 * exploration. The outcome is the same on any number of threads.
 */
final class Sweep {
  /** The points of one shape, and their graph while any of them still needs it. */
  private final class Family {
    final List<CompiledModel> members = new ArrayList<>();
    private @Nullable Outcome<Exploration> graph;
    private int served;

    synchronized Outcome<Exploration> takeGraph(int threads) {
      Outcome<Exploration> taken = graph == null ? explore(members.get(0), threads) : graph;
      graph = ++served < members.size() ? taken : null;
      return taken;
    }
  }

  /** Among several points, the progress that counts is how many are done. */
  private final class WorkMonitor implements RunContext {
    private final long start = System.nanoTime();

    @Override
    public boolean isCancelled() {
      return isOver || monitor.isCancelled();
    }

    /** What has been explored by then has still to be solved. */
    @Override
    public boolean hasHadEnough() {
      return monitor.hasHadEnough() || (System.nanoTime() - start) / 1e9 > budget.seconds() / 2;
    }

    @Override
    public void progress(RunContext.Phase phase, long done, long total) {
      if (request.points().size() == 1) {
        monitor.progress(phase, done, total);
      } else {
        monitor.progress(RunContext.Phase.SWEEPING, pointsDone.get(), request.points().size());
      }
    }
  }

  /** Only up to this size can a sink for each pass make a dense method too costly to be chosen. */
  private static final int MAX_DENSE_STATES = 500;

  private static final int MAX_HALVINGS = 3;

  private final AtomicInteger pointsDone = new AtomicInteger();
  private final SolveRequest request;
  private final Budget budget;
  private final RunContext monitor;
  private final RunContext workMonitor;
  private final Gathering gathering;
  private volatile boolean isOver;

  Sweep(SolveRequest request, Budget budget, RunContext monitor) {
    this.request = request;
    gathering = new Gathering(request.points());
    this.budget = budget;
    this.monitor = monitor;
    workMonitor = new WorkMonitor();
  }

  /** The points of a request, each with every value of the variable in the model's quoted text. */
  static List<Settings> points(ParsedModel parsed, SolveRequest request) {
    boolean isQuoting =
        parsed.root().getBody().getStatements().stream().anyMatch(SureText.class::isInstance);
    return !isQuoting
        ? request.points()
        : request.points().stream()
            .flatMap(
                point ->
                    request
                        .sweeping(
                            point, ModelCompiler.declarations(parsed, point).quoted().variable())
                        .stream())
            .toList();
  }

  Outcome<List<Answer>> run(ParsedModel parsed) {
    Map<Object, Family> families = new LinkedHashMap<>();
    for (Settings point : request.points()) {
      monitor.checkCancelled();
      CompiledModel model = ModelCompiler.compileByPass(parsed, point, monitor);
      Outcome<RuleModel> rules =
          Preflight.forSolving(model, !request.times().isEmpty())
              .with(
                  Preflight.againstMethod(
                      model.stages(),
                      request.method(),
                      model.rules().map(RuleModel::span).orElse(new Span(0, 0))));
      if (!gathering.accept(rules, point)) {
        return new Outcome<>(Optional.empty(), gathering.diagnostics);
      }
      Object likeness =
          model.stages().isPresent() ? model : new GraphShape(rules.result().orElseThrow());
      families.computeIfAbsent(likeness, unused -> new Family()).members.add(model);
    }
    ExecutorService pool = Tasks.pool("sweep", budget.threads());
    try {
      return new Outcome<>(solve(families.values(), pool), gathering.diagnostics);
    } finally {
      isOver = true;
      pool.shutdownNow();
    }
  }

  private Optional<List<Answer>> solve(Collection<Family> families, ExecutorService pool) {
    int exploringThreads = Math.max(1, budget.threads() / families.size());
    Map<CompiledModel, Future<Outcome<List<Answer>>>> tasks = new LinkedHashMap<>();
    for (Family family : families) {
      for (CompiledModel model : family.members) {
        tasks.put(model, pool.submit(() -> solve(model, exploringThreads, family::takeGraph)));
      }
    }
    Map<Settings, List<Answer>> answers = new HashMap<>();
    for (CompiledModel model : tasks.keySet()) {
      Outcome<List<Answer>> outcome = Tasks.await(requireNonNull(tasks.get(model)));
      if (tasks.size() > 1 && outcome.has(Code.MEMORY_LIMIT)) {
        // It shared the memory with other points, and may fit alone.
        tasks.values().forEach(Tasks::await);
        outcome = solve(model, budget.threads(), threads -> explore(model, threads));
      }
      if (outcome.has(Code.MEMORY_LIMIT)) {
        outcome = inLessMemory(model).orElse(outcome);
      }
      if (!gathering.accept(outcome, model.settings())) {
        return Optional.empty();
      }
      answers.put(model.settings(), outcome.result().orElseThrow());
      monitor.checkCancelled();
      if (tasks.size() > 1) {
        monitor.progress(RunContext.Phase.SWEEPING, pointsDone.incrementAndGet(), tasks.size());
      }
    }
    return Optional.of(request.points().stream().map(answers::get).flatMap(List::stream).toList());
  }

  /**
   * What a solver needs beside the graph can only be forecast, and a smaller graph still gives an
   * interval.
   */
  private Optional<Outcome<List<Answer>>> inLessMemory(CompiledModel model) {
    Budget less = budget;
    for (int halvings = 0;
        halvings < MAX_HALVINGS && request.method().restrict(less.policy()).prunes();
        halvings++) {
      less = less.halved();
      Sweep smaller = new Sweep(request, less, monitor);
      Outcome<List<Answer>> outcome =
          smaller.solve(model, less.threads(), threads -> smaller.explore(model, threads));
      if (!outcome.has(Code.MEMORY_LIMIT)) {
        return Optional.of(outcome).filter(it -> it.result().isPresent());
      }
    }
    return Optional.empty();
  }

  private Outcome<Exploration> explore(CompiledModel model, int threads) {
    return Exploration.of(
        model,
        budget.withThreads(threads).with(request.method().restrict(budget.policy())),
        false,
        workMonitor);
  }

  /** A shared graph's drops were judged by the rates of its first point, which may be 0 there. */
  private static Outcome<Subject> withOwnDrops(Outcome<Subject> subject) {
    return subject.with(
        subject
            .result()
            .filter(unused -> subject.has(Code.HARMLESS_DROP))
            .flatMap(Subject::solvedGraph)
            .stream()
            .flatMap(graph -> GraphFindings.of(graph).stream())
            .filter(it -> it.code() == Code.DROPPED_TRANSITION)
            .toList());
  }

  /** Solves it again by a method that gives a proof, if its passes alone have cost it one. */
  private Outcome<List<Answer>> solve(
      CompiledModel model, int threads, IntFunction<Outcome<Exploration>> graph) {
    Outcome<List<Answer>> outcome = solve(model, request, threads, graph);
    return outcome
        .result()
        .filter(unused -> model.hasPasses() && request.method() == Method.AUTO)
        .flatMap(answers -> provingMethod(model, answers, threads))
        .map(method -> solve(model, request.by(method), threads, it -> explore(model, it)))
        .filter(it -> it.result().isPresent())
        .orElse(outcome);
  }

  /** The method that proves the model with its causes whole, where these answers are estimates. */
  private Optional<Method> provingMethod(CompiledModel model, List<Answer> answers, int threads) {
    List<Answer> estimates =
        answers.stream()
            .filter(
                it ->
                    it.solution().method() == Method.KRYLOV
                        && it.states() <= MAX_DENSE_STATES
                        && it.reduction().parts() == 1
                        && it.reduction().pruning() == Reduction.Pruning.NONE)
            .toList();
    if (estimates.isEmpty()) {
      return Optional.empty();
    }
    CompiledModel whole = ModelCompiler.compile(model.parsed(), model.settings(), workMonitor);
    SolveRequest plain =
        new SolveRequest(List.of(model.settings()), List.of(), request.tolerance(), Method.AUTO)
            .atTimesOf(estimates);
    return solve(whole, plain, threads, it -> explore(whole, it)).result().stream()
        .flatMap(List::stream)
        .map(Answer::solution)
        .filter(it -> it.guarantee() == Guarantee.BOUND)
        .map(Solution::method)
        .findFirst();
  }

  /** Stages find their own graphs. */
  private Outcome<List<Answer>> solve(
      CompiledModel model,
      SolveRequest request,
      int threads,
      IntFunction<Outcome<Exploration>> graph) {
    Budget own = budget.withThreads(threads);
    Outcome<Subject> subject =
        model
            .stages()
            .map(
                system ->
                    Outcome.<Subject>of(
                        () ->
                            new StageAnalysis(
                                model,
                                system,
                                own,
                                request.extras().asks(Extra.VECTORS),
                                workMonitor),
                        List.of()))
            .orElseGet(() -> withOwnDrops(graph.apply(threads).then(it -> it.subjectFor(model))));
    SolveOptions options =
        request.options(
            Preflight.missionTime(model),
            model.quoted().valueOf("PRUNE").map(Rational::doubleValue).orElse(0.0));
    Optional<StageMeasures> measures =
        model.stages().map(system -> new StageMeasures(model, system, options, own, workMonitor));
    return subject.then(
        it ->
            new MeasureEvaluator(it, request.extras(), options, Shortfalls.of(model), measures)
                .run()
                .then(
                    answers ->
                        Outcome.of(
                            () ->
                                answers.stream()
                                    .map(new SymmetricPasses(model, it.solvedGraph())::correct)
                                    .toList(),
                            MissionFindings.of(
                                model, request, answers, Shortfalls.of(model).place())))
                .then(
                    answers ->
                        new Explainer(
                                new ExplainableRules(model, it.solvedGraph(), own, workMonitor),
                                request,
                                Shortfalls.of(model).place(),
                                threads,
                                workMonitor)
                            .complete(answers)));
  }
}
