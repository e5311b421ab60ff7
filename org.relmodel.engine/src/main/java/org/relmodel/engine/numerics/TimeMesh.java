package org.relmodel.engine.numerics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.relmodel.engine.RunContext;

/**
 * Intervals from time 0 through each mission time. They shrink geometrically towards 0, until the
 * fastest rate is slow beside the first and no Weibull hazard has had a part to speak of. So the
 * solution is smooth within each, which is what {@link Extrapolation} needs.
 */
public final class TimeMesh {
  /** A cumulative hazard, rate·t^shape. */
  public record Hazard(double rate, double shape) {}

  /** What is stepped through time. */
  public interface Scheme {
    void advance(TimeStep step);

    /** The quantities sought, at the time reached. The first is the one that matters most. */
    double[] read();
  }

  private static final int LATE_INTERVALS = 6;
  private static final int MAX_LATE_INTERVALS = 200;
  private static final int MAX_EARLY_INTERVALS = 200;

  /** Before this part of a mission little of its answer comes about, and intervals grow faster. */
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
    double steepest = hazards.stream().mapToDouble(Hazard::shape).reduce(1, Math::max);
    double late = Math.min(MAX_LATE_INTERVALS, Math.max(LATE_INTERVALS, 3 * steepest));
    for (int index = times.size() - 1; index >= 0; index--) {
      double time = times.get(index);
      double floor = index > 0 ? times.get(index - 1) : quiet(time, hazards, tolerance);
      double end = time;
      do {
        ends.add(end);
        end = Math.max(end - time / late, end / (end < EARLY * time ? 4 : 2));
      } while (end > floor);
    }
    Collections.reverse(ends);
  }

  /** A time before which one interval will do. Its error is of second order in each hazard. */
  private static double quiet(double time, Collection<Hazard> hazards, double tolerance) {
    double quiet = time * EARLY;
    for (Hazard hazard : hazards) {
      double allowed = Math.log(hazard.shape() == 1 ? 0.2 : Math.sqrt(tolerance) / 100);
      double logQuiet = (allowed - Math.log(hazard.rate())) / hazard.shape();
      double logRelative = hazard.shape() == 1 ? 0 : allowed / hazard.shape();
      quiet = Math.min(quiet, Math.min(Math.exp(logQuiet), time * Math.exp(logRelative)));
    }
    return Math.max(quiet, Math.max(1e-300, time * Math.pow(4, -MAX_EARLY_INTERVALS)));
  }

  int intervals() {
    return ends.size();
  }

  /** Steps a scheme with each interval cut into so many parts, and reads it at each time. */
  double[][] run(Scheme scheme, int parts, RunContext context) {
    List<double[]> readings = new ArrayList<>();
    for (int interval = 0; interval < ends.size(); interval++) {
      for (int part = 0; part < parts; part++) {
        context.checkCancelled();
        scheme.advance(interval == 0 ? early(part, parts) : step(interval, part, parts));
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

  /** The first interval is cut evenly by the hazard that rises first. */
  private TimeStep early(int part, int parts) {
    double end = ends.get(0);
    double from = Math.log(end) + Math.log((double) part / parts) / leastShape;
    double to = Math.log(end) + Math.log((part + 1.0) / parts) / leastShape;
    return new TimeStep(from, to, leastShape == 1 ? end / parts : Math.exp(to) - Math.exp(from));
  }
}
