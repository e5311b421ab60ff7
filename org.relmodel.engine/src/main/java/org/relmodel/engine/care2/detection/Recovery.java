package org.relmodel.engine.care2.detection;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** What follows detection: isolation, the checking of spares, and both kinds of recovery. */
final class Recovery {
  private final Detector detector;
  private final CurveDistribution isolation;
  private final double[] deadlines;

  /** The time that is lost whatever the draw. */
  private final double fixed;

  Recovery(Detector detector, double checkingTime) {
    this.detector = detector;
    isolation = new CurveDistribution(detector.isolate());
    deadlines = detector.catchUp().corners();
    fixed = detector.isolateDelay() + checkingTime;
  }

  /** Its probability, for a fault that was detected after a wait. */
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

  /** The waits at which that is not smooth. */
  double[] corners() {
    DoubleStream late =
        Arrays.stream(deadlines)
            .flatMap(deadline -> Arrays.stream(isolation.corners).map(it -> deadline - fixed - it));
    return DoubleStream.concat(Arrays.stream(detector.contain().corners()), late).toArray();
  }
}
