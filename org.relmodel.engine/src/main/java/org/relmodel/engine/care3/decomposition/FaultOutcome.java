package org.relmodel.engine.care3.decomposition;

import org.relmodel.engine.care3.stages.FaultHandling;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.transients.ClassProbabilities;

/**
 * The eventual outcome of a single fault, with no limit on time.
 *
 * @param failure the probability that it fails the system: one minus its coverage
 * @param meanTime until it is removed, vanishes or fails the system; infinite if it may never
 */
public record FaultOutcome(double failure, double meanTime) {
  /**
   * An implicit step equals an exponentially distributed wait whose mean is the step's length. This
   * length is far beyond the duration of any fault.
   */
  private static final double FOREVER = 1e80;

  public static FaultOutcome of(FaultType type) {
    ClassProbabilities fault = FaultChains.single(new FaultHandling(type, 1));
    fault.restart(1);
    fault.advance(TimeStep.until(FOREVER));
    double[] occupancy = fault.occupancy();
    double time = FOREVER * (occupancy[FaultChains.BENIGN] + occupancy[FaultChains.NON_BENIGN]);
    return new FaultOutcome(
        occupancy[FaultChains.FAILED], time > FOREVER * 1e-20 ? Double.POSITIVE_INFINITY : time);
  }
}
