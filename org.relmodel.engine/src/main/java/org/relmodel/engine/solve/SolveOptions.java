package org.relmodel.engine.solve;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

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

  public SolveOptions by(Method other) {
    return new SolveOptions(times, tolerance, other, hurried);
  }

  public SolveOptions at(List<Double> others) {
    return new SolveOptions(others, tolerance, method, hurried);
  }

  public SolveOptions withTolerance(double other) {
    return new SolveOptions(times, other, method, hurried);
  }

  /**
   * A result for each time, in the order asked for.
   *
   * @param later finds those for times that are positive, distinct and ascending
   */
  public <T> List<T> atEachTime(Function<List<Double>, List<T>> later, Supplier<T> atStart) {
    List<Double> positive = times.stream().filter(time -> time > 0).distinct().sorted().toList();
    List<T> found = positive.isEmpty() ? List.of() : later.apply(positive);
    return times.stream()
        .map(time -> time > 0 ? found.get(Collections.binarySearch(positive, time)) : atStart.get())
        .toList();
  }
}
