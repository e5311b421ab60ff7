package org.relmodel.analysis.request;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import org.relmodel.analysis.model.Settings;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.engine.solution.Method;

/**
 * What to simulate a model for.
 *
 * @param asked the points, times, tolerance and method
 * @param stopsAtTolerance if not, all the missions are run, and the tolerance only decides a
 *     warning
 * @param traced as {@link SimulationPlan#traced}
 * @param failures receives each failed mission
 */
public record SimulationRequest(
    SolveRequest asked,
    OptionalLong missions,
    boolean stopsAtTolerance,
    long seed,
    OptionalLong traced,
    Optional<Listener> failures) {
  /** The number of possible fresh seeds, which keeps a seed short enough to type. */
  private static final long SEEDS = 1_000_000_000;

  /** Receives the failures of each run in turn. */
  public interface Listener {
    void failed(Settings point, double missionTime, SimulationPlan.Failure failure, int line);
  }

  /** One run for each time, to the usual tolerance. */
  public static SimulationRequest of(Settings point, List<Double> times, long seed) {
    return of(
        new SolveRequest(List.of(point), times, SimulationPlan.DEFAULT_TOLERANCE, Method.AUTO),
        seed);
  }

  public static SimulationRequest of(SolveRequest asked, long seed) {
    return new SimulationRequest(
        asked, OptionalLong.empty(), true, seed, OptionalLong.empty(), Optional.empty());
  }

  public static long freshSeed() {
    return ThreadLocalRandom.current().nextLong(SEEDS);
  }

  public SimulationRequest withListener(Listener listener) {
    return new SimulationRequest(
        asked, missions, stopsAtTolerance, seed, traced, Optional.of(listener));
  }
}
