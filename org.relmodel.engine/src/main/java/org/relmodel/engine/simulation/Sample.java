package org.relmodel.engine.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;

/**
 * The result of a run of missions.
 *
 * @param solution with one cause for all the passes of a DEATHIF
 * @param byPass the same, with each of the model's causes apart
 * @param needed about how many missions would give a relative error of 1; divided by the square of
 *     a tolerance, it is the number for that tolerance. With no failure it is only a lower limit.
 * @param isPruned whether some missions were cut off, and so count only in the upper end
 * @param curve the probability of failure at some times up to the mission time
 * @param causeCurves the same for the few likeliest causes, the likeliest first
 */
public record Sample(
    Solution solution,
    Solution byPass,
    long seed,
    long missions,
    long failures,
    double needed,
    Ending ending,
    Simulator.Steering steering,
    Doubt doubt,
    boolean isPruned,
    List<Point> curve,
    Map<Cause, List<Point>> causeCurves,
    List<RecordSummary> records,
    List<MissionWarning> warnings,
    Optional<Trace> trace) {
  /** Why no more missions were run. */
  public enum Ending {
    /** The requested tolerance or number of missions was reached. */
    DONE,
    /** The tolerance would take too long. */
    GAVE_UP,
    /** The model executed STOP RUN. */
    STOP_RUN,
    /** The user interrupted the run. */
    INTERRUPTED
  }

  /** Why importance sampling may have missed a path to failure. */
  public enum Doubt {
    NONE,
    /** A few missions carry most of the weight. */
    UNEVEN_WEIGHTS,
    /**
     * The missions found a far lower probability than their guide expected, so the upper ends are
     * those of plain missions.
     */
    FAR_BELOW_EXPECTED
  }

  /** The probability of failure by a time. */
  public record Point(double time, Probability unreliability) {}

  public boolean isDoubtful() {
    return doubt != Doubt.NONE;
  }
}
