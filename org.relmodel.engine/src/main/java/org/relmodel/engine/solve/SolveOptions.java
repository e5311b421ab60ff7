package org.relmodel.engine.solve;

import java.util.List;

/**
 * What to solve for.
 *
 * @param times mission times, in any order
 * @param tolerance how far each end of an interval may lie from the answer, relative to it
 * @param hurried whether {@link Method#AUTO} should prove an answer only where that costs no more
 */
public record SolveOptions(List<Double> times, double tolerance, Method method, boolean hurried) {
  public static final double DEFAULT_TOLERANCE = 1e-6;

  public SolveOptions {
    times = List.copyOf(times);
    if (!(tolerance > 0) || !times.stream().allMatch(time -> time >= 0 && Double.isFinite(time))) {
      throw new IllegalArgumentException("times " + times + ", tolerance " + tolerance);
    }
  }

  public SolveOptions(List<Double> times, double tolerance, Method method) {
    this(times, tolerance, method, false);
  }
}
