package org.relmodel.engine.krylov;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * Crosses a mission in windows of time, each with a shift and a basis of its own. The first is as
 * short as the fastest transitions, and each is many times longer than the last, unless a sharp
 * delay keeps them short.
 */
public final class WindowedArnoldi {
  /** The shift times the length of a window. */
  private static final double PERIODS = 50;

  /** The length of the first window, times the fastest exit rate. */
  private static final double FIRST_WINDOW = 20;

  private static final int MAX_VECTORS = 60;
  private static final int MAX_WINDOWS = 400;

  /** The size of basis that the lengths of the windows aim for. */
  private static final double BEST_VECTORS = 36;

  /** The greatest length of a window, relative to the time before it. */
  private static final double MAX_RATIO = 1000;

  /** The share of a window's budget for the residual of each solve. */
  private static final double SOLVE_SHARE = 0.1;

  /** The share of the goal for the states that are left out. Cancellation amplifies their flow. */
  private static final double LEFT_OUT_SHARE = 0.01;

  private final Subchain states;
  private final ErrorBudget budget;
  private final List<Double> times;
  private final double maxWork;
  private final RunContext context;
  private final List<Approximation> readings = new ArrayList<>();
  private @Nullable Resolvent resolvent;
  private double dropTolerance;
  private Approximation reached;
  private double[] vector;
  private long passes;
  private double work;

  /**
   * Prepares a run.
   *
   * @param times positive and ascending. The last is the one that the weights are for.
   * @param goal the absolute error to aim for at the last time
   * @param maxWork the cost at which the run gives up
   */
  public WindowedArnoldi(
      Chain chain,
      FailureWeights weights,
      List<Double> times,
      double goal,
      double maxWork,
      RunContext context) {
    this.times = times;
    dropTolerance = weights.dropTolerance;
    this.maxWork = maxWork;
    this.context = context;
    budget = new ErrorBudget(goal, times.get(times.size() - 1), weights.growth());
    states =
        new Subchain(chain, weights, LEFT_OUT_SHARE * goal / budget.growth(budget.missionTime()));
    vector = states.scaled(states.chain.initial);
    double rounding = Rounding.UNIT * Vectors.weightedNorm(vector, states.scaledWeights);
    reached = new Approximation(0, new double[chain.sinks], rounding + states.underflow());
  }

  /** How many solves and products there have been. */
  public long passes() {
    return passes;
  }

  public double work() {
    return work;
  }

  /**
   * The approximation at each time. Its bound holds, but may miss the goal.
   *
   * @throws LimitException if that takes too much work
   */
  public List<Approximation> run() {
    double mission = budget.missionTime();
    double length = FIRST_WINDOW / states.chain.fastestExit;
    for (int windows = 0; readings.size() < times.size(); windows++) {
      if (windows > MAX_WINDOWS) {
        throw tooMuchWork();
      }
      double begin = reached.time();
      double end = begin + 1.5 * length < mission ? begin + length : mission;
      int vectors = cross(end);
      if (reached.time() < end) {
        length = Math.max((end - begin) / 4, reached.time() - begin);
      } else {
        double ratio = begin > 0 ? (end - begin) / begin : 4;
        length = end * Math.min(MAX_RATIO, ratio * Math.pow(BEST_VECTORS / vectors, 2));
      }
    }
    return readings;
  }

  /** Moves on towards a time, as far as one basis allows. Returns the size of that basis. */
  private int cross(double end) {
    double begin = reached.time();
    double remaining = Vectors.weightedNorm(vector, states.scaledWeights);
    if (remaining <= budget.allowed(begin, begin, begin)) {
      finishWithout(remaining);
      return 1;
    }
    Resolvent solver = resolventFor(budget.rate() + PERIODS / (end - begin));
    Projection projection = new Projection(states, solver, vector);
    double excess = PERIODS * remaining / budget.allowed(begin, end, begin);
    Window window;
    do {
      int size = Math.min(MAX_VECTORS, projection.size() + 3 + projection.size() / 16);
      while (projection.size() < size && !projection.isInvariant()) {
        // The nearer a basis is to its goal, the less its next vectors count in the answer.
        projection.extend(SOLVE_SHARE / Math.max(1, excess));
        count(solver.takePasses(), projection.size());
      }
      window = new Window(projection, budget, reached, end, times);
      excess = window.excess() < excess ? window.excess() : excess;
    } while (!window.isCrossed() && projection.size() < MAX_VECTORS && !projection.isInvariant());
    readings.addAll(window.readings);
    reached = window.reached();
    vector = window.vector();
    dropTolerance = solver.dropTolerance();
    return projection.size();
  }

  /** Takes the approximation to be 0 from now on, which is a jump by the norm of what remains. */
  private void finishWithout(double remaining) {
    for (double time : times.subList(readings.size(), times.size())) {
      double error = (reached.error() + remaining) * budget.growth(time - reached.time());
      readings.add(new Approximation(time, reached.failed(), error));
    }
  }

  private Resolvent resolventFor(double shift) {
    if (resolvent == null || Math.abs(Math.log(resolvent.shift / shift)) > 0.3) {
      resolvent = new Resolvent(states, shift, dropTolerance, context);
    }
    return resolvent;
  }

  private void count(long newPasses, int vectors) {
    passes += newPasses;
    work += newPasses * states.chain.productCost() + (double) vectors * states.chain.size;
    context.checkpoint(RunContext.Phase.SOLVING, passes, 0);
    if (work > maxWork) {
      throw tooMuchWork();
    }
  }

  private static LimitException tooMuchWork() {
    return new LimitException(LimitException.Limit.WORK, "the Krylov approximations do not settle");
  }
}
