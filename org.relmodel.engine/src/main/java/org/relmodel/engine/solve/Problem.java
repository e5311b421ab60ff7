package org.relmodel.engine.solve;

import java.util.List;
import org.relmodel.engine.Monitor;

/** What a solver is given: a chain that can fail, and positive times in ascending order. */
record Problem(Chain chain, List<Double> times, double tolerance, Monitor monitor) {
  /**
   * The relative error that cutting a series short may cause. It leaves most of the tolerance to
   * rounding, and makes the last digit shown certain more often; the extra terms are few.
   */
  double truncation() {
    return truncation(tolerance);
  }

  static double truncation(double tolerance) {
    return Math.max(Math.min(tolerance, 0.1) / 100, Rounding.UNIT);
  }

  Problem at(double time) {
    return new Problem(chain, List.of(time), tolerance, monitor);
  }

  double longestTime() {
    return times.get(times.size() - 1);
  }
}
