package org.relmodel.engine.krylov;

import java.util.ArrayList;
import java.util.List;

/**
 * Takes time steps through a window in one {@link Projection}. It keeps them for as long as their
 * errors stay within the {@link ErrorBudget}, and takes the rest to see how far off the basis is.
 */
final class Window {
  /** The share of the window's budget that the time error of one step may take. */
  private static final double STEP_SHARE = 1.0 / 64;

  /** The shortest step, relative to the window. */
  private static final double MIN_STEP = 1e-7;

  private static final int MAX_STEPS = 200;

  /** The approximation at each time asked for that has been reached. */
  final List<Approximation> readings = new ArrayList<>();

  private final Projection projection;
  private final ErrorBudget budget;
  private final double begin;
  private final double end;

  /** The end of the last step that was kept, and its coordinates in the basis. */
  private Approximation reached;

  private double[] kept;

  /** The end of the last step that was taken, and its coordinates. */
  private double time;

  private double[] coordinates;

  /** The errors of the steps taken, beyond their noise, which no basis can reduce. */
  private double spent;

  /**
   * Steps from a start towards an end.
   *
   * @param times those to stop at, in ascending order
   */
  Window(
      Projection projection,
      ErrorBudget budget,
      Approximation start,
      double end,
      List<Double> times) {
    this.projection = projection;
    this.budget = budget;
    this.end = end;
    begin = start.time();
    time = begin;
    coordinates = projection.start();
    kept = coordinates;
    reached = start.plusError(projection.roundingOf(coordinates));
    double length = begin > 0 ? Math.min(begin, (end - begin) / 4) : end / 16;
    int next = 0;
    for (int steps = 0; time < end && steps < MAX_STEPS + times.size(); steps++) {
      while (times.get(next) <= time) {
        next++;
      }
      length = attempt(length, Math.min(end, times.get(next)));
      if (reached.time() == times.get(next)) {
        readings.add(reached);
      }
    }
  }

  /** Whether the steps that were kept reach the end. */
  boolean isCrossed() {
    return reached.time() == end;
  }

  /** The errors of all the steps, as a multiple of the window's budget. */
  double excess() {
    return spent / budget.allowed(begin, end, time);
  }

  /** The approximation that has been reached, with the rounding of {@link #vector} counted. */
  Approximation reached() {
    return reached.plusError(projection.roundingOf(kept));
  }

  /** The scaled distribution that has been reached. */
  double[] vector() {
    return projection.vector(kept);
  }

  /** Takes a step unless it proves too long. Returns the length to try next. */
  private double attempt(double length, double stop) {
    double to = time + 1.2 * length < stop ? time + length : stop;
    double taken = to - time;
    Projection.Step step =
        projection.certify(coordinates, projection.approximate(coordinates, taken), taken);
    double allowed =
        Math.max(
            step.noise(),
            STEP_SHARE * Math.max(budget.allowed(begin, end, to), step.basisError() + spent));
    if (!(step.timeError() <= allowed) && taken > MIN_STEP * (end - begin)) {
      return taken / 4;
    }
    double growth = budget.growth(taken);
    spent = growth * (spent + Math.max(0, step.timeError() + step.basisError() - step.noise()));
    coordinates = step.end();
    if (reached.time() == time && spent <= budget.allowed(begin, to, to)) {
      kept = coordinates;
      reached = reached.after(step, to, growth);
    }
    time = to;
    return Math.max(length, taken * (step.timeError() < 1e-3 * allowed ? 2 : 1.2));
  }
}
