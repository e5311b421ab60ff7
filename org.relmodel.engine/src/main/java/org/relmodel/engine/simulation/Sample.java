package org.relmodel.engine.simulation;

import java.util.List;
import java.util.Optional;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;

/**
 * What a run of missions has shown.
 *
 * @param solution with one cause for all the passes of a DEATHIF
 * @param byPass the same, with each of the model's causes apart
 * @param needed about how many missions would bring each end of the interval within the answer
 *     itself; over the square of a tolerance, it is the number for that. With no failure it is only
 *     a least.
 * @param isPruned whether some missions were cut off, and so count only in the upper end
 * @param curve the probability of failure at some times up to the mission time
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
    List<RecordSummary> records,
    List<MissionWarning> notices,
    Optional<Trace> trace) {
  /** Why no more missions were flown. */
  public enum Ending {
    /** It has all that was asked for. */
    DONE,
    /** The tolerance would take too long. */
    GAVE_UP,
    /** The model said so. */
    STOP_RUN,
    /** The user said so. */
    INTERRUPTED
  }

  /** Why steered missions may have missed a way to fail. */
  public enum Doubt {
    NONE,
    /** A few of them carry most of the weight. */
    LOPSIDED,
    /**
     * They found far less than their guide expected, so the upper ends are those of plain missions.
     */
    MISLED
  }

  /** The probability of failure by a time. */
  public record Point(double time, Probability unreliability) {}

  public boolean isDoubtful() {
    return doubt != Doubt.NONE;
  }
}
