package org.relmodel.dsl.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.ModelCompiler;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.explore.Shape;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/**
 * Solves the points of a request side by side. Points that differ only in their rates share one
 * exploration. The outcome is the same on any number of threads.
 */
final class Sweep {
  /** The points of one shape, and their graph while any of them still needs it. */
  private final class Family {
    final List<CompiledModel> members = new ArrayList<>();
    private @Nullable Outcome<StateGraph> graph;
    private int served;

    synchronized Outcome<StateGraph> takeGraph(int threads) {
      Outcome<StateGraph> taken = graph == null ? explore(members.get(0), threads) : graph;
      graph = ++served < members.size() ? taken : null;
      return taken;
    }
  }

  /** Among several points, the progress that counts is how many are done. */
  private final class PointMonitor implements Monitor {
    @Override
    public boolean isCancelled() {
      return isOver || monitor.isCancelled();
    }

    @Override
    public void progress(Monitor.Phase phase, long done, long total) {
      monitor.progress(Monitor.Phase.SWEEPING, pointsDone.get(), request.points().size());
    }
  }

  private final AtomicInteger pointsDone = new AtomicInteger();
  private final SolveRequest request;
  private final Budget budget;
  private final Monitor monitor;
  private final Monitor workMonitor;
  private final Map<Code, Set<Span>> reported = new EnumMap<>(Code.class);
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private volatile boolean isOver;

  Sweep(SolveRequest request, Budget budget, Monitor monitor) {
    this.request = request;
    this.budget = budget;
    this.monitor = monitor;
    workMonitor = request.points().size() == 1 ? monitor : new PointMonitor();
  }

  Outcome<List<Answer>> run(ParsedModel parsed) {
    Map<Object, Family> families = new LinkedHashMap<>();
    for (Settings point : request.points()) {
      monitor.checkCancelled();
      CompiledModel model = ModelCompiler.compile(parsed, point, monitor);
      Outcome<RuleModel> rules =
          Preflight.forSolving(model, !request.times().isEmpty())
              .with(Preflight.againstMethod(model, request.method()));
      if (!accept(rules, point)) {
        return new Outcome<>(Optional.empty(), diagnostics);
      }
      Object likeness =
          model.stages().isPresent() ? model : new Shape(rules.result().orElseThrow());
      families.computeIfAbsent(likeness, unused -> new Family()).members.add(model);
    }
    ExecutorService pool = Tasks.pool("sweep", budget.threads());
    try {
      return new Outcome<>(solve(families.values(), pool), diagnostics);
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
      if (!accept(outcome, model.settings())) {
        return Optional.empty();
      }
      answers.put(model.settings(), outcome.result().orElseThrow());
      monitor.checkCancelled();
      if (tasks.size() > 1) {
        monitor.progress(Monitor.Phase.SWEEPING, pointsDone.incrementAndGet(), tasks.size());
      }
    }
    return Optional.of(request.points().stream().map(answers::get).flatMap(List::stream).toList());
  }

  private Outcome<StateGraph> explore(CompiledModel model, int threads) {
    RuleModel rules = model.rules().orElseThrow();
    return Engine.explore(rules, budget.withThreads(threads).exploring(true), workMonitor)
        .then(graph -> GraphFindings.idleParts(graph, rules));
  }

  /** Stages find their own graphs. */
  private Outcome<List<Answer>> solve(
      CompiledModel model, int threads, IntFunction<Outcome<StateGraph>> graph) {
    Budget own = budget.withThreads(threads);
    Outcome<Subject> subject =
        model.stages().isPresent()
            ? Outcome.of(
                () ->
                    new StageAnalysis(
                        model,
                        model.stages().get(),
                        own,
                        request.extras().asks(Extra.VECTORS),
                        workMonitor),
                List.of())
            : graph.apply(threads).map(explored -> Subject.ofRules(model, explored, workMonitor));
    return subject.then(it -> new Inquiry(model, it, request, own, workMonitor).run());
  }

  /** Keeps the diagnostics that no earlier point gave, and tells whether there is a result. */
  private boolean accept(Outcome<?> outcome, Settings point) {
    for (Diagnostic diagnostic : outcome.diagnostics()) {
      boolean isNew =
          reported
              .computeIfAbsent(diagnostic.code(), unused -> new HashSet<>())
              .add(diagnostic.span());
      if (isNew || diagnostic.isError() || diagnostic.code() == Code.TOLERANCE_MISSED) {
        diagnostics.add(
            diagnostic.code().dependsOnValues() ? diagnostic.plus(describe(point)) : diagnostic);
      }
    }
    return outcome.result().isPresent();
  }

  /** The settings that tell a point from the others. */
  private String describe(Settings point) {
    String swept =
        point.values().entrySet().stream()
            .filter(
                it ->
                    request.points().stream()
                        .anyMatch(other -> !other.values().entrySet().contains(it)))
            .map(it -> it.getKey() + "=" + it.getValue())
            .collect(joining(", "));
    return swept.isEmpty() ? "" : " (with " + swept + ")";
  }
}
