package org.relmodel.engine.numerics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.relmodel.engine.RunContext;

/**
 * The intervals in which time is stepped, from 0 through each mission time. They shrink
 * geometrically towards 0, until the first is short compared with the fastest rate and every
 * Weibull hazard is still negligible in it. The solution is then smooth within each interval, which
 * is what {@link Extrapolation} needs.
 */
public final class TimeMesh {
  /** A cumulative hazard, rate·t^shape. */
  public record Hazard(double rate, double shape) {}

  /** A first-order method that advances some quantities through time. */
  public interface Scheme {
    void advance(TimeStep step);

    /** The quantities sought, at the time reached. The first is the one that matters most. */
    double[] read();
  }

  private static final int LATE_INTERVALS = 6;
  private static final int MAX_LATE_INTERVALS = 200;
  private static final int MAX_EARLY_INTERVALS = 200;

  /**
   * Little of the answer accrues before this fraction of a mission, so intervals grow faster there.
   */
  private static final double EARLY = 1.0 / 32;

  private final List<Double> times;
  private final List<Double> ends = new ArrayList<>();
  private final double leastShape;

  /**
   * Lays the intervals out.
   *
   * @param times positive, distinct and ascending
   */
  public TimeMesh(List<Double> times, Collection<Hazard> hazards, double tolerance) {
    this.times = times;
    leastShape = hazards.stream().mapToDouble(Hazard::shape).reduce(1, Math::min);
    double greatestShape = hazards.stream().mapToDouble(Hazard::shape).reduce(1, Math::max);
    double late = Math.min(MAX_LATE_INTERVALS, Math.max(LATE_INTERVALS, 3 * greatestShape));
    for (int index = times.size() - 1; index >= 0; index--) {
      double time = times.get(index);
      double floor = index > 0 ? times.get(index - 1) : firstEnd(time, hazards, tolerance);
      double end = time;
      do {
        ends.add(end);
        end = Math.max(end - time / late, end / (end < EARLY * time ? 4 : 2));
      } while (end > floor);
    }
    Collections.reverse(ends);
  }

  /**
   * A time up to which a single interval is accurate enough. Its error is of second order in each
   * hazard.
   */
  private static double firstEnd(double time, Collection<Hazard> hazards, double tolerance) {
    double firstEnd = time * EARLY;
    for (Hazard hazard : hazards) {
      double allowed = Math.log(hazard.shape() == 1 ? 0.2 : Math.sqrt(tolerance) / 100);
      double logFirstEnd = (allowed - Math.log(hazard.rate())) / hazard.shape();
      double logRelative = hazard.shape() == 1 ? 0 : allowed / hazard.shape();
      firstEnd = Math.min(firstEnd, Math.min(Math.exp(logFirstEnd), time * Math.exp(logRelative)));
    }
    return Math.max(firstEnd, Math.max(1e-300, time * Math.pow(4, -MAX_EARLY_INTERVALS)));
  }

  int intervals() {
    return ends.size();
  }

  /**
   * Runs a scheme with each interval divided into {@code parts} steps, and reads it at each mission
   * time.
   */
  double[][] run(Scheme scheme, int parts, RunContext context) {
    List<double[]> readings = new ArrayList<>();
    for (int interval = 0; interval < ends.size(); interval++) {
      for (int part = 0; part < parts; part++) {
        context.checkCancelled();
        scheme.advance(
            interval == 0 ? firstIntervalStep(part, parts) : step(interval, part, parts));
      }
      if (ends.get(interval).equals(times.get(readings.size()))) {
        readings.add(scheme.read());
      }
    }
    return readings.toArray(double[][]::new);
  }

  private TimeStep step(int interval, int part, int parts) {
    double start = ends.get(interval - 1);
    double width = (ends.get(interval) - start) / parts;
    return new TimeStep(
        Math.log(start + part * width), Math.log(start + (part + 1) * width), width);
  }

  /**
   * A step of the first interval, which is divided into equal increments of the cumulative hazard
   * with the least shape.
   */
  private TimeStep firstIntervalStep(int part, int parts) {
    double end = ends.get(0);
    double from = Math.log(end) + Math.log((double) part / parts) / leastShape;
    double to = Math.log(end) + Math.log((part + 1.0) / parts) / leastShape;
    return new TimeStep(from, to, leastShape == 1 ? end / parts : Math.exp(to) - Math.exp(from));
  }
}
