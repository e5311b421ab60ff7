package org.relmodel.engine.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;

/**
 * Richardson extrapolation of a first-order scheme. The whole mission is run repeatedly, with more
 * steps in each interval of its mesh, and a polynomial in the step size through the last few
 * results is taken at 0. The error is estimated from how the last three such limits differ.
 */
public final class Extrapolation {
  /**
   * The steps per interval in each run: Bulirsch's sequence, which grows fast enough to keep
   * rounding from being much amplified.
   */
  private static final int[] STEP_COUNTS = {
    1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048
  };

  private static final int ORDER = 8;
  private static final int MIN_RUNS = 5;

  /**
   * Once the first quantity has converged, at most this many more runs are made for the others, to
   * reach {@link #SECONDARY_TOLERANCE}.
   */
  private static final int EXTRA_RUNS = 2;

  private static final double SECONDARY_TOLERANCE = 1e-5;

  /** The relative rounding error of one step, after the extrapolation has amplified it. */
  private static final double STEP_ROUNDING = 32 * Rounding.UNIT;

  /** A quantity, and an estimate of its absolute error. */
  public record Estimate(double value, double error) {
    public Probability toProbability() {
      return Probability.clamped(value, value - error, value + error);
    }
  }

  /** The extrapolated quantities for each time, and the total number of steps taken. */
  public record Limit(List<List<Estimate>> readings, long steps) {}

  private final TimeMesh mesh;
  private final double tolerance;
  private final double negligible;
  private final List<double[][]> runs = new ArrayList<>();

  /**
   * Prepares one extrapolation.
   *
   * @param tolerance the relative error to aim for
   * @param negligible an absolute error that is always allowed
   */
  public Extrapolation(TimeMesh mesh, double tolerance, double negligible) {
    this.mesh = mesh;
    this.tolerance = tolerance;
    this.negligible = negligible;
  }

  /**
   * Extrapolates a scheme to a step size of 0. The supplier must return a scheme at time 0 on every
   * call.
   */
  public Limit of(Supplier<TimeMesh.Scheme> scheme, RunContext context) {
    long steps = 0;
    int extraRuns = 0;
    while (runs.size() < STEP_COUNTS.length) {
      int parts = STEP_COUNTS[runs.size()];
      runs.add(mesh.run(scheme.get(), parts, context));
      steps += (long) parts * mesh.intervals();
      context.progress(RunContext.Phase.SOLVING, steps, 0);
      if (runs.size() >= MIN_RUNS && hasConverged(1, tolerance / 4)) {
        double secondary = Math.max(tolerance, SECONDARY_TOLERANCE);
        if (extraRuns++ == EXTRA_RUNS || hasConverged(Integer.MAX_VALUE, secondary)) {
          break;
        }
      }
    }
    double[][] last = runs.get(runs.size() - 1);
    return new Limit(
        IntStream.range(0, last.length)
            .mapToObj(
                time ->
                    IntStream.range(0, last[time].length)
                        .mapToObj(at -> estimate(time, at))
                        .toList())
            .toList(),
        steps);
  }

  private boolean hasConverged(int quantities, double relativeError) {
    double[][] last = runs.get(runs.size() - 1);
    for (int time = 0; time < last.length; time++) {
      for (int at = 0; at < Math.min(quantities, last[time].length); at++) {
        Estimate found = estimate(time, at);
        if (found.error() > Math.max(relativeError * found.value(), 2 * roundingError(time, at))) {
          return false;
        }
      }
    }
    return true;
  }

  private Estimate estimate(int time, int at) {
    Estimate limit = limitOf(runs.size(), run -> runs.get(run)[time][at]);
    return new Estimate(limit.value(), limit.error() + roundingError(time, at));
  }

  /** How many steps a run takes in each interval. */
  public static int stepsPerInterval(int run) {
    return STEP_COUNTS[run];
  }

  /**
   * The limit and its error estimate, from the values of three or more runs. Rounding error is not
   * included.
   */
  public static Estimate limitOf(int count, IntToDoubleFunction value) {
    double best = limit(count, value);
    double previous = limit(count - 1, value);
    double earlier = limit(count - 2, value);
    return new Estimate(best, 2 * Math.abs(best - previous) + Math.abs(previous - earlier));
  }

  /**
   * The rounding error, which more runs cannot reduce. A quantity that is 0 in every run has none.
   */
  private double roundingError(int time, int at) {
    double largest = 0;
    for (double[][] run : runs.subList(runs.size() - 3, runs.size())) {
      largest = Math.max(largest, run[time][at]);
    }
    double steps = (double) STEP_COUNTS[runs.size() - 1] * mesh.intervals();
    boolean isZero = runs.stream().allMatch(run -> run[time][at] == 0);
    return isZero ? 0 : negligible + largest * steps * STEP_ROUNDING;
  }

  /** Neville's algorithm, on the last {@link #ORDER} of the first {@code count} runs. */
  private static double limit(int count, IntToDoubleFunction value) {
    int first = Math.max(0, count - ORDER);
    double[] column = new double[count];
    for (int run = first; run < count; run++) {
      column[run] = value.applyAsDouble(run);
    }
    for (int order = 1; order < count - first; order++) {
      for (int run = count - 1; run >= first + order; run--) {
        double ratio = (double) STEP_COUNTS[run] / STEP_COUNTS[run - order];
        column[run] += (column[run] - column[run - 1]) / (ratio - 1);
      }
    }
    return column[count - 1];
  }
}
