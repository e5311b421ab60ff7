package org.relmodel.engine.care;

import org.relmodel.engine.solve.Evolution;
import org.relmodel.engine.solve.Step;
import org.relmodel.engine.stages.FaultType;
import org.relmodel.engine.stages.Handling;

/**
 * How a lone fault ends, however long that takes.
 *
 * @param failure the probability that it fails the system: one minus its coverage
 * @param meanTime until it is removed, vanishes or fails the system; infinite if it may never
 */
public record Fate(double failure, double meanTime) {
  /** One implicit step is an exponential wait of its length, and this one outlasts any fault. */
  private static final double FOREVER = 1e80;

  public static Fate of(FaultType type) {
    Evolution fault = LoneFault.single(new Handling(type, 1));
    fault.restart(1);
    fault.advance(Step.until(FOREVER));
    double[] occupancy = fault.occupancy();
    double time = FOREVER * (occupancy[LoneFault.BENIGN] + occupancy[LoneFault.NON_BENIGN]);
    return new Fate(
        occupancy[LoneFault.FAILED], time > FOREVER * 1e-20 ? Double.POSITIVE_INFINITY : time);
  }
}
