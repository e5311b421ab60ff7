package org.relmodel.engine.transients;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.JumpMatrix;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * Accelerated randomization: slow states move at the ticks of a slow clock, and fast states at
 * those of a fast one. So the fast clock ticks only while the system is in a fast state, and the
 * work depends on how often that happens, not on how long the mission is.
 *
 * <p>Cell (k, n) holds the distribution after k slow and n fast ticks. What fails in it counts with
 * the weight of {@link TickWeights}. Later cells weigh no more, so a cell whose mass times its
 * weight is negligible is dropped, and that product goes into the upper bound.
 *
 * @param maxWork the cost at which the method gives up
 */
public record AcceleratedRandomization(double maxWork) implements TransientSolver {
  /**
   * A cause below this fraction of the total gets only the absolute accuracy of a cause of this
   * fraction.
   */
  private static final double MIN_SHARE = 1e-6;

  private static final double MAX_CELLS = 2e9;
  private static final double MAX_SLOW_TICKS = 1e7;

  @Override
  public double cost(TransientProblem problem) {
    return FastSlowPartition.best(problem.chain(), problem.longestTime()).cells()
        * cellCost(problem);
  }

  private static double cellCost(TransientProblem problem) {
    return 2 * problem.chain().productCost() + 800.0 * problem.times().size();
  }

  @Override
  public List<Solution> solve(TransientProblem problem) {
    FastSlowPartition partition = FastSlowPartition.best(problem.chain(), problem.longestTime());
    FastSlowPartition singleClock = FastSlowPartition.none(problem.chain(), problem.longestTime());
    double affordable = Math.min(MAX_CELLS, maxWork / cellCost(problem));
    Optional<List<Solution>> solutions = Optional.empty();
    if (!partition.equals(singleClock)
        && partition.slowExit() * problem.longestTime() < MAX_SLOW_TICKS) {
      // Past this limit one clock is cheaper, and soon after it the weights lose their digits.
      solutions = new Grid(problem, partition).run(Math.min(affordable, 2 * singleClock.cells()));
    }
    if (solutions.isEmpty() && singleClock.cells() <= affordable) {
      solutions = new Grid(problem, singleClock).run(affordable);
    }
    return solutions.orElseThrow(
        () ->
            new LimitException(
                LimitException.Limit.WORK,
                "accelerated randomization would take too many steps in fast states"));
  }

  /** The series for one mission time. */
  private static final class Series {
    final double time;
    final TickWeights weights;
    final CauseAccumulator accumulator;
    double dropped;

    Series(Chain chain, JumpMatrix matrix, double time) {
      this.time = time;
      weights = new TickWeights(matrix.slowClock(), matrix.clock(), time);
      accumulator = new CauseAccumulator(chain);
    }

    double futureBound(double mass, int slowTicks) {
      return mass * (weights.weight(slowTicks) + weights.error(slowTicks));
    }

    /** The part of the truncation error allowance that is not yet used. */
    double remainingAllowance(double truncation) {
      return truncation * Math.max(accumulator.smallest(), MIN_SHARE * accumulator.total())
          - dropped;
    }
  }

  /** The cells, one diagonal k + n at a time. */
  private static final class Grid {
    private final TransientProblem problem;
    private final Chain chain;
    private final JumpMatrix matrix;
    private final List<Series> allSeries;
    private final Deque<double[]> freeCells = new ArrayDeque<>();

    /** By k, the cells of the present diagonal. */
    private Map<Integer, double[]> cells = new TreeMap<>();

    private long diagonal;
    private long steps;

    Grid(TransientProblem problem, FastSlowPartition partition) {
      this.problem = problem;
      chain = problem.chain();
      matrix = new JumpMatrix(chain, partition.slowExit());
      allSeries = problem.times().stream().map(time -> new Series(chain, matrix, time)).toList();
      cells.put(0, chain.initial.clone());
    }

    Optional<List<Solution>> run(double maxSteps) {
      while (!cells.isEmpty()) {
        if (steps > maxSteps) {
          return Optional.empty();
        }
        problem.context().checkpoint(RunContext.Phase.SOLVING, steps, 0);
        advance();
        cells.entrySet().removeIf(cell -> accumulateAndDrop(cell.getKey(), cell.getValue()));
      }
      return Optional.of(allSeries.stream().map(this::toSolution).toList());
    }

    private void advance() {
      Map<Integer, double[]> next = new TreeMap<>();
      cells.forEach(
          (slowTicks, cell) -> {
            problem.context().checkCancelled();
            double[] afterFast = next.computeIfAbsent(slowTicks, unused -> emptyCell());
            double[] afterSlow = next.computeIfAbsent(slowTicks + 1, unused -> emptyCell());
            matrix.addStep(cell, afterSlow, afterFast);
            freeCells.push(cell);
            steps++;
          });
      cells = next;
      diagonal++;
      allSeries.forEach(series -> series.weights.advance());
    }

    private double[] emptyCell() {
      double[] cell = freeCells.isEmpty() ? new double[chain.width()] : freeCells.pop();
      Arrays.fill(cell, 0);
      return cell;
    }

    /**
     * Accumulates what has failed in a cell, and returns whether the rest of the cell is negligible
     * and was dropped.
     */
    private boolean accumulateAndDrop(int slowTicks, double[] cell) {
      double mass = chain.mass(cell);
      boolean isNegligible = true;
      for (Series series : allSeries) {
        series.accumulator.add(
            cell, series.weights.weight(slowTicks), series.weights.error(slowTicks));
        // Each dropped cell may use only a part of the allowance, which shrinks with the diagonal.
        double allowed = series.remainingAllowance(problem.truncation()) / (32 + diagonal);
        isNegligible &=
            series.futureBound(mass, slowTicks) <= Math.max(allowed, 16 * Double.MIN_VALUE);
      }
      if (isNegligible) {
        allSeries.forEach(series -> series.dropped += series.futureBound(mass, slowTicks));
        freeCells.push(cell);
      }
      return isNegligible;
    }

    private Solution toSolution(Series series) {
      // A cell takes its terms from two others, and the sums take one from every cell.
      double roundings = matrix.roundings(diagonal) + diagonal + 2.0 * steps + 2;
      double remainder = Rounding.above(series.dropped, chain.size + 2);
      double underflow = Rounding.underflow(chain.productCost() * (8.0 * steps + series.time));
      return series.accumulator.toSolution(
          series.time, remainder, roundings, underflow, Method.ACCELERATED, steps);
    }
  }
}
