package org.relmodel.engine.care2.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;

/**
 * Computes the coverage of competing fault detectors. A fault arrives at a uniformly distributed
 * phase of their schedule, each detector may or may not be able to detect it, and the first that
 * does determines the recovery. The integrals are split at every breakpoint of the curves, and are
 * accurate to about 1e-13.
 */
public final class Detection {
  /** The error of a coverage that the editors and the intervals allow for. */
  public static final double ERROR = 1e-12;

  private final List<Detector> detectors;
  private final List<Detector> scheduled;
  private final List<CurveDistribution> delays;
  private final double[] offsets;
  private final double spareCheck;
  private final double spareCheckTime;
  private final RunContext context;

  /** For each scheduled detector, the parts of {@link Schedule#firstDetectionDensity}. */
  private final List<List<PiecewiseChebyshev>> densities = new ArrayList<>();

  /**
   * The CARE II report's M, the probability that no scheduled detector has found the fault yet,
   * over the times at which an unscheduled detector can act.
   */
  private final PiecewiseChebyshev missedBySchedule;

  /**
   * Computes the densities of first detection.
   *
   * @throws LimitException if the periods have too long a common cycle
   */
  public Detection(
      List<Detector> detectors, double spareCheck, double spareCheckTime, RunContext context) {
    this.detectors = List.copyOf(detectors);
    this.spareCheck = spareCheck;
    this.spareCheckTime = spareCheckTime;
    this.context = context;
    delays = detectors.stream().map(it -> new CurveDistribution(it.detect())).toList();
    offsets = detectors.stream().mapToDouble(it -> it.delay().doubleValue()).toArray();
    scheduled = detectors.stream().filter(Detector::isScheduled).toList();
    Schedule schedule = new Schedule(scheduled);
    IntStream.range(0, scheduled.size())
        .forEach(at -> densities.add(schedule.firstDetectionDensity(at, context)));
    double last = Arrays.stream(unscheduledBreakpoints()).reduce(Double.MIN_NORMAL, Math::max);
    double[][] breaks =
        densities.stream()
            .flatMap(List::stream)
            .map(PiecewiseChebyshev::breaks)
            .toArray(double[][]::new);
    missedBySchedule =
        new PiecewiseChebyshev(
            this::sumMissedBySchedule, PiecewiseChebyshev.ends(0, last, breaks), context);
  }

  /**
   * The probability that one detector finds a fault, and the system recovers with the given number
   * of spares checked.
   */
  public double share(int index, int sparesChecked) {
    Detector detector = detectors.get(index);
    Recovery recovery = new Recovery(detector, sparesChecked * spareCheckTime);
    double found =
        detector.isScheduled() ? whenScheduled(index, recovery) : whenUnscheduled(index, recovery);
    return Math.max(0, found) * detector.detect().chance() * Math.pow(spareCheck, sparesChecked);
  }

  public int size() {
    return detectors.size();
  }

  private double whenScheduled(int index, Recovery recovery) {
    int scheduledIndex =
        (int) detectors.stream().limit(index).filter(Detector::isScheduled).count();
    double[] ends =
        PiecewiseChebyshev.ends(
            0,
            detectors.get(index).period().doubleValue(),
            unscheduledBreakpoints(),
            recovery.breakpoints());
    PiecewiseChebyshev success =
        new PiecewiseChebyshev(
            wait -> missedByOthers(index, wait) * recovery.chance(wait), ends, context);
    double sum = 0;
    for (PiecewiseChebyshev density : densities.get(scheduledIndex)) {
      sum += success.areaOfProduct(density, 0);
    }
    return sum;
  }

  private double whenUnscheduled(int index, Recovery recovery) {
    CurveDistribution own = delays.get(index);
    Rational delay = detectors.get(index).delay();
    double start = delay.doubleValue();
    if (own.curve.isImpulse()) {
      List<DetectionCurve> tied =
          IntStream.range(0, size())
              .filter(at -> at != index)
              .mapToObj(detectors::get)
              .filter(
                  it -> !it.isScheduled() && it.detect().isImpulse() && it.delay().equals(delay))
              .map(Detector::detect)
              .toList();
      return SimultaneousImpulses.share(tied)
          * missedByOthers(index, start)
          * sumMissedBySchedule(start)
          * recovery.chance(start);
    }
    // Time is measured from the curve's start, so that a short curve after a long delay loses no
    // precision.
    double[] breaks =
        Stream.of(unscheduledBreakpoints(), recovery.breakpoints())
            .flatMapToDouble(Arrays::stream)
            .map(it -> it - start)
            .toArray();
    return new PiecewiseChebyshev(
            time ->
                own.density(time)
                    * missedByOthers(index, start + time)
                    * recovery.chance(start + time),
            PiecewiseChebyshev.ends(0, own.curve.duration(), own.breakpoints, breaks),
            context)
        .areaOfProduct(missedBySchedule, start);
  }

  /**
   * The CARE II report's U: the probability that no other unscheduled detector has found the fault
   * after a wait.
   */
  private double missedByOthers(int index, double wait) {
    double chance = 1;
    for (int at = 0; at < size(); at++) {
      Detector other = detectors.get(at);
      if (at != index && !other.isScheduled()) {
        chance *= 1 - other.detect().chance() * delays.get(at).cdf(wait - offsets[at]);
      }
    }
    return chance;
  }

  /**
   * The probability that no scheduled detector can detect the fault, or that the first detection
   * comes after the wait.
   */
  private double sumMissedBySchedule(double wait) {
    double undetectable = 1;
    double later = 0;
    for (int at = 0; at < scheduled.size(); at++) {
      double chance = scheduled.get(at).detect().chance();
      undetectable *= 1 - chance;
      for (PiecewiseChebyshev density : densities.get(at)) {
        later += chance * density.areaAfter(wait);
      }
    }
    return undetectable + later;
  }

  private double[] unscheduledBreakpoints() {
    return IntStream.range(0, size())
        .filter(at -> !detectors.get(at).isScheduled())
        .boxed()
        .flatMapToDouble(
            at -> Arrays.stream(delays.get(at).breakpoints).map(it -> it + offsets[at]))
        .toArray();
  }
}
