package org.relmodel.engine.simulation;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.relmodel.engine.model.Cause;

/**
 * What to simulate.
 *
 * @param missions the most to run; if empty, as many as the tolerance takes, within reason
 * @param tolerance how far each end of the interval may lie from the answer for a run to stop; 0 to
 *     run all the missions
 * @param traced the mission whose events are wanted, or {@link #FIRST_FAILURE}
 * @param failures receives each failure, in the order of the missions
 */
public record SimulationPlan(
    double horizon,
    OptionalLong missions,
    double tolerance,
    long seed,
    int threads,
    OptionalLong traced,
    Optional<Consumer<Failure>> failures) {
  public static final double DEFAULT_TOLERANCE = 0.05;

  /** The first mission that fails, or else the first of all. */
  public static final long FIRST_FAILURE = 0;

  /** How one mission failed. Missions count from 1, and a plain one has the weight 1. */
  public record Failure(long mission, double time, Cause cause, double weight) {}

  /**
   * A short pilot run. It has another seed, so decisions that are based on it do not bias the main
   * run.
   */
  public SimulationPlan trial(long most) {
    return new SimulationPlan(
        horizon, OptionalLong.of(most), 0, ~seed, threads, OptionalLong.empty(), Optional.empty());
  }
}
