package org.relmodel.engine.numerics;

import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/**
 * Finds when an unreliability reaches a goal, by the secant method on logarithms within a bracket.
 * At the lower end of the result the unreliability's whole interval lies below the goal, and at the
 * upper end above it.
 */
public final class TimeSearch {
  private static final double FAR = 1e30;

  private static final double MAX_LOG_STEP = Math.log(1e3);

  private static final int MAX_TRIALS = 80;

  /**
   * The logarithm of a time, and the logarithm of the cumulative hazard then less that of the goal.
   */
  private record Trial(double time, double gap) {}

  /** The goal is not reached by a time, and no later one is worth trying. */
  public static final class NotReachedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final double time;

    NotReachedException(double time) {
      this.time = time;
    }

    public double time() {
      return time;
    }
  }

  private final DoubleFunction<Odds> odds;
  private final Odds goal;
  private final double tolerance;

  /**
   * Takes the odds as a function of time, which must lie below the goal at time 0. The tolerance is
   * relative.
   */
  public TimeSearch(DoubleFunction<Odds> odds, Odds goal, double tolerance) {
    this.odds = odds;
    this.goal = goal;
    this.tolerance = tolerance;
  }

  /**
   * Starts from a positive guess.
   *
   * @throws NotReachedException if the goal is not reached within any practical time
   */
  public Quantity find(double guess) {
    double time = search(guess);
    return new Quantity(
        time, bound(time, -1, it -> it.isSurelyBelow(goal)), bound(time, 1, goal::isSurelyBelow));
  }

  private double search(double guess) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    Trial last = trial(Math.log(guess));
    double slope = 1;
    for (int count = 0;
        count < MAX_TRIALS && Math.abs(last.gap / slope) > tolerance && high - low > tolerance;
        count++) {
      low = last.gap < 0 ? last.time : low;
      high = last.gap < 0 ? high : last.time;
      double next = last.time + Math.max(-MAX_LOG_STEP, Math.min(MAX_LOG_STEP, -last.gap / slope));
      if (next > Math.log(FAR * guess)) {
        throw new NotReachedException(Math.exp(last.time));
      }
      Trial trial = trial(low < next && next < high ? next : (low + high) / 2);
      slope = Math.max(1e-12, (trial.gap - last.gap) / (trial.time - last.time));
      last = trial;
    }
    return Math.exp(last.time);
  }

  private Trial trial(double time) {
    return new Trial(time, odds.apply(Math.exp(time)).logHazard() - goal.logHazard());
  }

  /**
   * The nearest time on one side at which {@code isSure} holds; or 0 or infinity, if none is near.
   */
  private double bound(double time, int side, Predicate<Odds> isSure) {
    for (double step = 4 * tolerance; step < 10; step *= 8) {
      double end = time * Math.exp(side * step);
      if (isSure.test(odds.apply(end))) {
        return end;
      }
    }
    return side < 0 ? 0 : Double.POSITIVE_INFINITY;
  }
}
