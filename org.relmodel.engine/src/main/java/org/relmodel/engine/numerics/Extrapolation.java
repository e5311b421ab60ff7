package org.relmodel.engine.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;

/**
 * Richardson extrapolation of a first-order scheme. The whole mission is run again and again with
 * more steps in each interval of its mesh, and a polynomial in the step size through the last few
 * results is taken at 0. The error is estimated from how the last three such limits differ.
 */
public final class Extrapolation {
  /** Bulirsch's sequence, which grows fast enough to keep rounding from being much amplified. */
  private static final int[] PARTS = {
    1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048
  };

  private static final int ORDER = 8;
  private static final int MIN_RUNS = 5;

  /** The lesser quantities are worth this many more runs, and this accuracy. */
  private static final int EXTRA_RUNS = 2;

  private static final double LESSER_TOLERANCE = 1e-5;

  /** What rounding may cost in one step, once the extrapolation has amplified it. */
  private static final double STEP_ROUNDING = 32 * Rounding.UNIT;

  /** A quantity, and an estimate of its absolute error. */
  public record Estimate(double value, double error) {
    public Probability toProbability() {
      return Probability.clamped(value, value - error, value + error);
    }
  }

  /** For each time the scheme's quantities, and how many steps they took. */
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

  /** The limit of a scheme, which must begin afresh each time that it is asked for. */
  public Limit of(Supplier<TimeMesh.Scheme> scheme, RunContext context) {
    long steps = 0;
    int extraRuns = 0;
    while (runs.size() < PARTS.length) {
      int parts = PARTS[runs.size()];
      runs.add(mesh.run(scheme.get(), parts, context));
      steps += (long) parts * mesh.intervals();
      context.progress(RunContext.Phase.SOLVING, steps, 0);
      if (runs.size() >= MIN_RUNS && isSettled(1, tolerance / 4)) {
        double lesser = Math.max(tolerance, LESSER_TOLERANCE);
        if (extraRuns++ == EXTRA_RUNS || isSettled(Integer.MAX_VALUE, lesser)) {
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

  private boolean isSettled(int quantities, double relativeError) {
    double[][] last = runs.get(runs.size() - 1);
    for (int time = 0; time < last.length; time++) {
      for (int at = 0; at < Math.min(quantities, last[time].length); at++) {
        Estimate found = estimate(time, at);
        if (found.error() > Math.max(relativeError * found.value(), 2 * noise(time, at))) {
          return false;
        }
      }
    }
    return true;
  }

  private Estimate estimate(int time, int at) {
    Estimate limit = limitOf(runs.size(), run -> runs.get(run)[time][at]);
    return new Estimate(limit.value(), limit.error() + noise(time, at));
  }

  /** How many steps a run takes in each interval. */
  public static int parts(int run) {
    return PARTS[run];
  }

  /** From the values of three or more runs. Rounding is not counted. */
  public static Estimate limitOf(int count, IntToDoubleFunction value) {
    double best = limit(count, value);
    double previous = limit(count - 1, value);
    double earlier = limit(count - 2, value);
    return new Estimate(best, 2 * Math.abs(best - previous) + Math.abs(previous - earlier));
  }

  /** The error that more runs cannot lessen. A quantity that stays 0 in every run has none. */
  private double noise(int time, int at) {
    double largest = 0;
    for (double[][] run : runs.subList(runs.size() - 3, runs.size())) {
      largest = Math.max(largest, run[time][at]);
    }
    double steps = (double) PARTS[runs.size() - 1] * mesh.intervals();
    boolean isZero = runs.stream().allMatch(run -> run[time][at] == 0);
    return isZero ? 0 : negligible + largest * steps * STEP_ROUNDING;
  }

  /** Neville's scheme, on the last of the first so many runs. */
  private static double limit(int count, IntToDoubleFunction value) {
    int first = Math.max(0, count - ORDER);
    double[] column = new double[count];
    for (int run = first; run < count; run++) {
      column[run] = value.applyAsDouble(run);
    }
    for (int order = 1; order < count - first; order++) {
      for (int run = count - 1; run >= first + order; run--) {
        double ratio = (double) PARTS[run] / PARTS[run - order];
        column[run] += (column[run] - column[run - 1]) / (ratio - 1);
      }
    }
    return column[count - 1];
  }
}
