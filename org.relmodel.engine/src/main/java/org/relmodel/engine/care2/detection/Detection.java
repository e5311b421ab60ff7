package org.relmodel.engine.care2.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;

/**
 * Detectors that race to find a fault. It arrives at any phase of their schedule with equal chance,
 * each is able to see it or not, and the first that does leads the recovery. The integrals are cut
 * at every corner of the curves, and are good to about 1e-13.
 */
public final class Detection {
  /** What the editors and the intervals allow for the error of a coverage. */
  public static final double ERROR = 1e-12;

  private final List<Detector> detectors;
  private final List<Detector> scheduled;
  private final List<CurveDistribution> delays;
  private final double[] offsets;
  private final double spareCheck;
  private final double spareCheckTime;
  private final RunContext context;

  /** For each scheduled detector. */
  private final List<List<PiecewiseChebyshev>> sights = new ArrayList<>();

  /** The report's M, over the times at which an unscheduled detector can act. */
  private final PiecewiseChebyshev unseenBySchedule;

  /**
   * Works out the race.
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
        .forEach(at -> sights.add(schedule.firstSight(at, context)));
    double last = Arrays.stream(unscheduledCorners()).reduce(Double.MIN_NORMAL, Math::max);
    double[][] breaks =
        sights.stream()
            .flatMap(List::stream)
            .map(PiecewiseChebyshev::breaks)
            .toArray(double[][]::new);
    unseenBySchedule =
        new PiecewiseChebyshev(
            this::sumUnseenBySchedule, PiecewiseChebyshev.ends(0, last, breaks), context);
  }

  /**
   * The probability that one detector finds a fault, and the system recovers with so many spares
   * checked.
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
    int place = (int) detectors.stream().limit(index).filter(Detector::isScheduled).count();
    double[] ends =
        PiecewiseChebyshev.ends(
            0,
            detectors.get(index).period().doubleValue(),
            unscheduledCorners(),
            recovery.corners());
    PiecewiseChebyshev worth =
        new PiecewiseChebyshev(
            wait -> unseenByOthers(index, wait) * recovery.chance(wait), ends, context);
    double sum = 0;
    for (PiecewiseChebyshev sight : sights.get(place)) {
      sum += worth.areaOfProduct(sight, 0);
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
          * unseenByOthers(index, start)
          * sumUnseenBySchedule(start)
          * recovery.chance(start);
    }
    // Counted from its own start, so that a long delay costs a short curve no digits.
    double[] breaks =
        Stream.of(unscheduledCorners(), recovery.corners())
            .flatMapToDouble(Arrays::stream)
            .map(it -> it - start)
            .toArray();
    return new PiecewiseChebyshev(
            time ->
                own.density(time)
                    * unseenByOthers(index, start + time)
                    * recovery.chance(start + time),
            PiecewiseChebyshev.ends(0, own.curve.duration(), own.corners, breaks),
            context)
        .areaOfProduct(unseenBySchedule, start);
  }

  /** The report's U. */
  private double unseenByOthers(int index, double wait) {
    double chance = 1;
    for (int at = 0; at < size(); at++) {
      Detector other = detectors.get(at);
      if (at != index && !other.isScheduled()) {
        chance *= 1 - other.detect().chance() * delays.get(at).within(wait - offsets[at]);
      }
    }
    return chance;
  }

  /** None of them can see the fault, or the first that does is still to come. */
  private double sumUnseenBySchedule(double wait) {
    double blind = 1;
    double later = 0;
    for (int at = 0; at < scheduled.size(); at++) {
      double chance = scheduled.get(at).detect().chance();
      blind *= 1 - chance;
      for (PiecewiseChebyshev sight : sights.get(at)) {
        later += chance * sight.areaAfter(wait);
      }
    }
    return blind + later;
  }

  private double[] unscheduledCorners() {
    return IntStream.range(0, size())
        .filter(at -> !detectors.get(at).isScheduled())
        .boxed()
        .flatMapToDouble(at -> Arrays.stream(delays.get(at).corners).map(it -> it + offsets[at]))
        .toArray();
  }
}
