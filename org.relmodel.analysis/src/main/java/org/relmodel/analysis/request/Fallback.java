package org.relmodel.analysis.request;

import java.util.OptionalInt;
import org.relmodel.engine.RunContext;

/**
 * Allows an approximate method in place of an exact one that meets a limit. Where there is such a
 * method, the exact one is given up after the given number of states or seconds, and with a limit
 * on the states it prunes nothing.
 */
public record Fallback(OptionalInt maxStates, double seconds) {
  /** Only when the exact method cannot answer at all. */
  public static final Fallback WHEN_TOO_LARGE =
      new Fallback(OptionalInt.empty(), Double.POSITIVE_INFINITY);

  /** The context of a run, with the limits of the exact method added. */
  public RunContext limiting(RunContext context) {
    RunContext timed = context.cancelledAfter(seconds);
    return maxStates.isPresent()
        ? timed.withMaxStates(maxStates.getAsInt()).withoutPruning()
        : timed;
  }
}
