package org.relmodel.engine.collocation;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.relmodel.engine.LimitException;

/** Repeats a run of {@link Collocation} with shorter steps until its bounds meet a tolerance. */
public final class Refinement {
  /** The error first allowed to one step, relative to the tolerance. */
  private static final double FIRST_SHARE = 0.01;

  /** A step's accuracy is kept between these. */
  private static final double COARSEST = 1e-5;

  private static final double FINEST = 1e-14;

  private Refinement() {}

  /**
   * The result of the best run, which may miss the tolerance. Empty if the first run gives up.
   *
   * @param run takes the relative error allowed to one step
   */
  public static <T> Optional<T> of(
      DoubleFunction<T> run, ToDoubleFunction<T> relativeError, double tolerance) {
    Optional<T> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    double accuracy = Math.min(COARSEST, FIRST_SHARE * tolerance);
    try {
      while (true) {
        T result = run.apply(Math.max(FINEST, accuracy));
        double error = relativeError.applyAsDouble(result);
        boolean hasImproved = best.isEmpty() || error < least / 10;
        if (best.isEmpty() || error < least) {
          best = Optional.of(result);
          least = error;
        }
        if (error <= tolerance || !hasImproved || accuracy <= FINEST) {
          return best;
        }
        accuracy *= tolerance / error / 30;
      }
    } catch (LimitException gaveUp) {
      return best;
    }
  }
}
