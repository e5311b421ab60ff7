package org.relmodel.engine.care2.detection;

import org.relmodel.engine.expr.Rational;

/**
 * One way of finding a fault, and of recovering once it has.
 *
 * @param delay before detection can begin; with a period, the offset of its runs
 * @param period 0 if it is not scheduled
 * @param contain the probability of recovery from errors, by the time to detect
 * @param catchUp the probability of recovery from lost time, by the whole time taken
 */
public record Detector(
    DetectionCurve detect,
    Rational delay,
    Rational period,
    DetectionCurve isolate,
    double isolateDelay,
    DetectionCurve contain,
    DetectionCurve catchUp) {
  boolean isScheduled() {
    return period.signum() > 0;
  }

  /** Whether recovery is certain for every fault that this detector finds first. */
  public boolean alwaysRecovers(double checkingTime) {
    double latest = isScheduled() ? period.doubleValue() : delay.doubleValue() + detect.duration();
    return isolate.chance() == 1
        && contain.isCertainUntil(latest)
        && catchUp.isCertainUntil(latest + isolateDelay + isolate.duration() + checkingTime);
  }
}
