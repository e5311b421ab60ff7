package org.relmodel.analysis.query;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Result;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;

/** The one service through which every front end asks a model anything. */
public final class Analyses {
  private Analyses() {}

  /**
   * Answers a query. A mistake in the model, or a limit, is among the diagnostics, each of which
   * has its place in its own file.
   *
   * @throws CancellationException if the run is cancelled
   * @throws UsageException if the query makes no sense for the model
   */
  public static <R extends Result> Outcome<R> run(
      LoadedModel model, Query<R> query, RunContext context) {
    return query.evaluate(model, context).mapDiagnostics(model.sources()::located);
  }

  /**
   * The points of a request, each with every value of the model's own variable.
   *
   * @throws UsageException if the model has several runs
   */
  public static List<Settings> points(LoadedModel model, SolveRequest request, RunContext context) {
    List<Settings> points = new ArrayList<>();
    for (Settings given : request.points()) {
      List<Run.OfSystem> systems =
          Instances.systems(model.runs(given, Purpose.SOLVING, context).result().orElse(List.of()));
      if (systems.size() > 1) {
        throw new UsageException(
            model.source().name()
                + " has several runs; put the one that you mean in a file of its own");
      }
      points.addAll(
          request.sweeping(given, systems.stream().findAny().flatMap(Run.OfSystem::variable)));
    }
    return points;
  }
}
