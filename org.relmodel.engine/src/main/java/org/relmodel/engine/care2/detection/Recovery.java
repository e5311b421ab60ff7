package org.relmodel.engine.care2.detection;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** What follows detection: isolation, the checking of spares, and both kinds of recovery. */
final class Recovery {
  private final Detector detector;
  private final CurveDistribution isolation;
  private final double[] deadlines;

  /**
   * The deterministic part of the time lost: the delay before isolation, and the checking of
   * spares.
   */
  private final double fixed;

  Recovery(Detector detector, double checkingTime) {
    this.detector = detector;
    isolation = new CurveDistribution(detector.isolate());
    deadlines = detector.catchUp().breakpoints();
    fixed = detector.isolateDelay() + checkingTime;
  }

  /** The probability of recovery from a fault that was detected after the given wait. */
  double chance(double wait) {
    double contained = detector.contain().chance() * detector.contain().height(wait);
    if (contained == 0) {
      return 0;
    }
    double[] breaks = new double[deadlines.length];
    Arrays.setAll(breaks, at -> deadlines[at] - wait - fixed);
    double caughtUp =
        isolation.mean(time -> detector.catchUp().height(wait + fixed + time), breaks);
    return contained * detector.isolate().chance() * detector.catchUp().chance() * caughtUp;
  }

  /** The waits at which {@link #chance} is not smooth. */
  double[] breakpoints() {
    DoubleStream late =
        Arrays.stream(deadlines)
            .flatMap(
                deadline -> Arrays.stream(isolation.breakpoints).map(it -> deadline - fixed - it));
    return DoubleStream.concat(Arrays.stream(detector.contain().breakpoints()), late).toArray();
  }
}
