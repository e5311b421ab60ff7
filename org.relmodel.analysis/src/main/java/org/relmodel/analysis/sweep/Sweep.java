package org.relmodel.analysis.sweep;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.graph.Graph;

/**
 * Does a job for every instance that a request asks of a model: for each choice of settings, each
 * run, and each value of that run's variable. It ends at the first that has no result.
 */
public final class Sweep<T> {
  /** Instances are gathered until their listed graphs take this part of the memory. */
  private static final double MAX_PART_OF_MEMORY = 1.0 / 8;

  private static final int BYTES_PER_TRANSITION = 200;

  /** A run under one choice of settings, and the result at each value of its variable. */
  public record Part<T>(Run run, List<T> results) {}

  /** An instance that has yet to be made, and where its result goes. */
  private record Point<T>(Run.Instances instances, Settings settings, List<T> results) {}

  private final Job<T> job;
  private final RunContext context;
  private final List<Point<T>> points = new ArrayList<>();
  private final SweepDiagnostics diagnostics = new SweepDiagnostics();

  private Sweep(Job<T> job, RunContext context) {
    this.job = job;
    this.context = context;
  }

  /** For each choice of settings, its parts. */
  public static <T> Outcome<List<List<Part<T>>>> run(
      LoadedModel model, SolveRequest request, Job<T> job, RunContext context) {
    return new Sweep<>(job, context).run(model, request);
  }

  private Outcome<List<List<Part<T>>>> run(LoadedModel model, SolveRequest request) {
    diagnostics.expect(request.points());
    List<List<Part<T>>> byChoice = new ArrayList<>();
    for (Settings given : request.points()) {
      context.checkCancelled();
      Outcome<List<Run>> runs = model.runs(given, job.purpose(), context);
      if (!diagnostics.accept(runs, given)) {
        return diagnostics.failure();
      }
      byChoice.add(
          runs.result().orElseThrow().stream().map(it -> plan(it, given, request)).toList());
    }
    diagnostics.expect(points.stream().map(Point::settings).toList());
    JobRunner<T> runner = new JobRunner<>(job, points.size(), context);
    for (int from = 0; from < points.size(); ) {
      List<Instance> instances = instancesFrom(from);
      List<Point<T>> own = points.subList(from, from + instances.size());
      if (instances.isEmpty()
          || !runner.run(instances, (at, outcome) -> accept(own.get(at), outcome))) {
        return diagnostics.failure();
      }
      from += instances.size();
    }
    return diagnostics.success(byChoice);
  }

  private Part<T> plan(Run run, Settings given, SolveRequest request) {
    Part<T> part = new Part<>(run, new ArrayList<>());
    if (run instanceof Run.OfSystem system) {
      request
          .sweeping(given, system.variable())
          .forEach(it -> points.add(new Point<>(system.instances(), it, part.results)));
    }
    return part;
  }

  /**
   * Makes as many instances as the memory allows, so that errors are found before any long work.
   * Returns none after an error.
   */
  private List<Instance> instancesFrom(int first) {
    List<Instance> instances = new ArrayList<>();
    double bytes = 0;
    for (Point<T> point : points.subList(first, points.size())) {
      context.checkCancelled();
      Outcome<Instance> made =
          point.instances.at(point.settings, job.demands(), context).checkedBy(job::obstacles);
      if (!diagnostics.accept(made, point.settings)) {
        return List.of();
      }
      Instance instance = made.result().orElseThrow();
      instances.add(instance);
      bytes +=
          instance.listed().stream().mapToDouble(Graph::transitionCount).sum()
              * BYTES_PER_TRANSITION;
      if (bytes > MAX_PART_OF_MEMORY * context.memory()) {
        break;
      }
    }
    return instances;
  }

  private boolean accept(Point<T> point, Outcome<T> outcome) {
    outcome.result().ifPresent(point.results::add);
    return diagnostics.accept(outcome, point.settings);
  }
}
