package org.relmodel.engine.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.LimitException.Limit;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.JumpMatrix;
import org.relmodel.engine.numerics.PoissonTail;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * Standard randomization, also called uniformization.
 *
 * <p>The chain moves at the ticks of one Poisson clock. What fails at tick k has failed by time t
 * if k ticks fit in t, so the answer is the sum of (mass failing at tick k) × P(N(t) ≥ k). The
 * terms left out are at most (mass still alive) × P(N(t) > k), and the series stops when that is
 * small beside every cause. No term is negative, so {@link Rounding} bounds the rest of the error.
 *
 * <p>It takes about (fastest rate × time) steps, and all times share them.
 */
public final class Randomization implements TransientSolver {
  /** With more steps than this, rounding alone causes a relative error of about a millionth. */
  private static final double MAX_STEPS = 2e9;

  /** The work between two checks for cancellation and reports of progress. */
  private static final double CHECKPOINT_COST = 1e6;

  private static final int MASS_STRIDE = 32;

  @Override
  public double cost(TransientProblem problem) {
    Chain chain = problem.chain();
    return PoissonTail.typicalCutoff(chain.fastestExit * problem.longestTime())
        * (chain.productCost() + 10.0 * (1 + problem.times().size()));
  }

  @Override
  public List<Solution> solve(TransientProblem problem) {
    Chain chain = problem.chain();
    JumpMatrix matrix = new JumpMatrix(chain);
    double ticks = matrix.clock() * problem.longestTime();
    if (ticks > MAX_STEPS) {
      throw new LimitException(
          Limit.WORK,
          String.format(Locale.ROOT, "randomization would take more than %.0e steps", MAX_STEPS));
    }
    List<Series> allSeries =
        problem.times().stream().map(time -> new Series(problem, matrix, time)).toList();
    List<Solution> solutions = new ArrayList<>();
    long stride = (long) Math.max(1, CHECKPOINT_COST / chain.productCost());
    double[] current = chain.initial.clone();
    double[] next = new double[current.length];
    double alive = 1;
    for (long step = 1; solutions.size() < allSeries.size(); step++) {
      Arrays.fill(next, 0);
      matrix.addStep(current, next, next);
      double[] previous = current;
      current = next;
      next = previous;
      for (int open = solutions.size(); open < allSeries.size(); open++) {
        allSeries.get(open).accumulate(current, step);
      }
      // The mass only falls, so an earlier value still bounds it.
      alive = step < MASS_STRIDE || step % MASS_STRIDE == 0 ? chain.mass(current) : alive;
      while (solutions.size() < allSeries.size()
          && allSeries.get(solutions.size()).hasConverged(alive, step)) {
        solutions.add(allSeries.get(solutions.size()).toSolution(alive, step));
      }
      if (step % stride == 0) {
        problem.context().checkpoint(RunContext.Phase.SOLVING, step, Math.max(step, (long) ticks));
      }
    }
    return solutions;
  }

  /** The series for one mission time. */
  private static final class Series {
    private final TransientProblem problem;
    private final JumpMatrix matrix;
    private final double time;
    private final PoissonTail ticks;
    private final CauseAccumulator accumulator;

    Series(TransientProblem problem, JumpMatrix matrix, double time) {
      this.problem = problem;
      this.matrix = matrix;
      this.time = time;
      ticks = new PoissonTail(matrix.clock() * time);
      accumulator = new CauseAccumulator(problem.chain());
    }

    void accumulate(double[] distribution, long step) {
      accumulator.add(distribution, ticks.atLeast(step));
    }

    boolean hasConverged(double alive, long step) {
      return alive * ticks.atLeast(step + 1) <= problem.truncation() * accumulator.smallest();
    }

    Solution toSolution(double alive, long step) {
      Chain chain = problem.chain();
      double remainder = Rounding.above(alive * ticks.atLeast(step + 1), chain.size);
      double roundings = matrix.roundings(step) + ticks.roundings() + step + 1;
      // A rate that underflowed is off by an amount, not by a factor, for the whole mission.
      double underflow = Rounding.underflow(chain.productCost() * (4.0 * step + time));
      return accumulator.toSolution(
          time, remainder, roundings, underflow, Method.RANDOMIZATION, step);
    }
  }
}
