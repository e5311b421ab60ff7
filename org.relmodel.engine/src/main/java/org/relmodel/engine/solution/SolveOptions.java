package org.relmodel.engine.solution;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.relmodel.engine.numerics.Rounding;

/**
 * The mission times, accuracy and method of one solution.
 *
 * @param times mission times, in any order
 * @param tolerance how far each end of an interval may lie from the answer, relative to it
 * @param prefersSpeed whether {@link Method#AUTO} should take the quickest method, even where a
 *     slightly slower one would resolve the smallest causes
 * @param negligible a probability that White's method may leave to the upper bound
 */
public record SolveOptions(
    List<Double> times, double tolerance, Method method, boolean prefersSpeed, double negligible) {
  public static final double DEFAULT_TOLERANCE = 1e-6;

  public SolveOptions {
    times = List.copyOf(times);
    if (!(tolerance > 0) || !times.stream().allMatch(time -> time >= 0 && Double.isFinite(time))) {
      throw new IllegalArgumentException("times " + times + ", tolerance " + tolerance);
    }
  }

  public SolveOptions(List<Double> times, double tolerance, Method method) {
    this(times, tolerance, method, false, 0);
  }

  public SolveOptions preferringSpeed() {
    return new SolveOptions(times, tolerance, method, true, negligible);
  }

  public SolveOptions neglecting(double probability) {
    return new SolveOptions(times, tolerance, method, prefersSpeed, probability);
  }

  public double truncation() {
    return truncation(tolerance);
  }

  /**
   * The relative error that truncating a series may cause. It leaves most of the tolerance to
   * rounding, and makes the last digit shown certain more often; the extra terms are few.
   */
  public static double truncation(double tolerance) {
    return Math.max(Math.min(tolerance, 0.1) / 100, Rounding.UNIT);
  }

  public SolveOptions by(Method other) {
    return new SolveOptions(times, tolerance, other, prefersSpeed, negligible);
  }

  public SolveOptions at(List<Double> others) {
    return new SolveOptions(others, tolerance, method, prefersSpeed, negligible);
  }

  public SolveOptions withTolerance(double other) {
    return new SolveOptions(times, other, method, prefersSpeed, negligible);
  }

  /**
   * A result for each time, in the order asked for.
   *
   * @param later finds the results for times that are positive, distinct and ascending
   */
  public <T> List<T> atEachTime(Function<List<Double>, List<T>> later, Supplier<T> atStart) {
    List<Double> positive = times.stream().filter(time -> time > 0).distinct().sorted().toList();
    List<T> found = positive.isEmpty() ? List.of() : later.apply(positive);
    return times.stream()
        .map(time -> time > 0 ? found.get(Collections.binarySearch(positive, time)) : atStart.get())
        .toList();
  }
}
