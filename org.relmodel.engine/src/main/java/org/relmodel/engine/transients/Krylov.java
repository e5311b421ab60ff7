package org.relmodel.engine.transients;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.krylov.Approximation;
import org.relmodel.engine.krylov.FailureWeights;
import org.relmodel.engine.krylov.SparseRandomization;
import org.relmodel.engine.krylov.WindowedArnoldi;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * Shift-and-invert Arnoldi: projects the chain on a few dozen powers of its resolvent, which
 * advances it by an exponential time. Fast transitions complete within such a time, so the work
 * hardly depends on their rates. The error is bounded afterwards, from the defect.
 *
 * @param maxWork the cost at which the method gives up
 * @param mayRandomize whether randomization may take the earliest times, and a failure at the end
 *     of a sharp delay be left to {@link SparseRandomization}, which has a bound of the same form
 */
public record Krylov(double maxWork, boolean mayRandomize) implements TransientSolver {
  private record Run(List<Approximation> readings, Method method, long steps, double work) {}

  private static final int TYPICAL_VECTORS = 30;

  /** One run aims to serve all the times down to this fraction of the longest. */
  private static final double MIN_TIME_RATIO = 0.01;

  /** A run aims at this fraction of the tolerance, since it starts from a guess at the answer. */
  private static final double TOLERANCE_FRACTION = 0.4;

  /** Rounding rarely allows a smaller relative error. */
  private static final double MIN_RELATIVE_GOAL = 1e-12;

  /** The most by which the goal is lowered for the sake of the earlier times. */
  private static final double MIN_SHARE = 1e-3;

  /** A failure that takes more slow transitions than this ends a sharp delay. */
  private static final double SHARP = 20;

  private static final int MAX_RUNS_SAVED = 4;

  /** Sparse randomization does about this share of the work of the standard one. */
  private static final double SPARSE_SHARE = 0.2;

  @Override
  public double cost(TransientProblem problem) {
    Chain chain = problem.chain();
    double passes = chain.components.isEmpty() ? 1 : 20;
    double runs =
        1 + Math.log(problem.times().get(0) / problem.longestTime()) / Math.log(MIN_TIME_RATIO);
    return Math.min(runs, problem.times().size())
        * TYPICAL_VECTORS
        * (passes * chain.productCost() + (double) TYPICAL_VECTORS * chain.size);
  }

  @Override
  public List<Solution> solve(TransientProblem problem) {
    for (DD rate : problem.chain().rates) {
      // The low half of a smaller rate has lost digits to underflow.
      if (rate.hi() > 0 && rate.hi() < 0x1p-900) {
        throw new LimitException(
            LimitException.Limit.WORK, "a rate is too small for the Krylov method");
      }
    }
    TreeMap<Double, Solution> solved = new TreeMap<>();
    List<Double> pending = new ArrayList<>(problem.times());
    double work = 0;
    while (!pending.isEmpty()) {
      work += solveLongest(problem, pending, maxWork - work, solved);
      pending.remove(pending.size() - 1);
      pending.removeIf(time -> miss(requireNonNull(solved.get(time)), problem) <= 1);
      if (mayRandomize && !pending.isEmpty()) {
        // The earliest times may each need a run, where one randomization serves them all.
        TransientProblem early = problem.at(pending);
        if (new Randomization().cost(early) <= Math.min(pending.size(), MAX_RUNS_SAVED) * work) {
          new Randomization().solve(early).forEach(it -> solved.put(it.time(), it));
          pending.clear();
        }
      }
    }
    return List.copyOf(solved.values());
  }

  /**
   * Solves for the longest of some times, and for the others as well as the same run does. Returns
   * the work.
   */
  private double solveLongest(
      TransientProblem problem,
      List<Double> times,
      double allowedWork,
      Map<Double, Solution> solved) {
    Chain chain = problem.chain();
    double longest = times.get(times.size() - 1);
    FailureWeights weights = FailureWeights.of(chain, longest, problem.context());
    double share = 1;
    for (double time : times) {
      share = time < MIN_TIME_RATIO * longest ? share : Math.min(share, weights.share(time));
    }
    double relativeGoal =
        TOLERANCE_FRACTION
            * Math.min(problem.tolerance(), SolveOptions.DEFAULT_TOLERANCE)
            * Math.max(share, MIN_SHARE);
    double work = 0;
    while (true) {
      double goal = weights.guess() * Math.max(MIN_RELATIVE_GOAL, relativeGoal);
      Run run = run(problem.at(longest), times, weights, goal, allowedWork - work);
      work += run.work();
      for (Approximation reading : run.readings()) {
        solved.merge(reading.time(), solution(chain, reading, run), Krylov::narrower);
      }
      double miss = miss(requireNonNull(solved.get(longest)), problem);
      if (miss <= 1 || relativeGoal <= MIN_RELATIVE_GOAL) {
        return work;
      }
      // The guess was too large, or the states that were left out mattered.
      relativeGoal /= 30 * miss;
    }
  }

  private Run run(
      TransientProblem problem,
      List<Double> times,
      FailureWeights weights,
      double goal,
      double allowedWork) {
    double sparseCost = SPARSE_SHARE * new Randomization().cost(problem);
    if (mayRandomize && weights.periodsToFailure() > SHARP && sparseCost < allowedWork) {
      SparseRandomization sparse =
          new SparseRandomization(problem.chain(), weights, problem.context());
      return new Run(sparse.run(times, goal), Method.RANDOMIZATION, sparse.steps(), sparseCost);
    }
    WindowedArnoldi arnoldi =
        new WindowedArnoldi(problem.chain(), weights, times, goal, allowedWork, problem.context());
    return new Run(arnoldi.run(), Method.KRYLOV, arnoldi.passes(), arnoldi.work());
  }

  /** The error of a solution, as a multiple of the tolerance. */
  private static double miss(Solution solution, TransientProblem problem) {
    return solution.unreliability().relativeError() / problem.tolerance();
  }

  private static Solution narrower(Solution one, Solution other) {
    return other.unreliability().width() < one.unreliability().width() ? other : one;
  }

  /** The bound is on the sum of the errors of the causes, so it serves each and their total. */
  private static Solution solution(Chain chain, Approximation reading, Run run) {
    double error = Rounding.ofBound(reading.error());
    List<Probability> causes = new ArrayList<>();
    double magnitude = 0;
    for (int cause = 0; cause < chain.sinks; cause++) {
      double failed = reading.failed()[cause];
      magnitude += Math.abs(failed);
      causes.add(
          enclose(chain.initial[chain.size + cause], 1, failed, chain.canReach(cause) ? error : 0));
    }
    Probability total =
        enclose(
            Arrays.stream(chain.initial, chain.size, chain.size + chain.sinks).sum(),
            chain.sinks,
            Arrays.stream(reading.failed()).sum(),
            error + chain.sinks * Rounding.UNIT * magnitude);
    return new Solution(reading.time(), total, causes, Guarantee.BOUND, run.method(), run.steps());
  }

  /** The sum of what started in a sink, with some roundings, and what has entered it since. */
  private static Probability enclose(double initial, int roundings, double failed, double error) {
    double value = initial + (failed > error ? failed : 0);
    return Double.isFinite(failed + error)
        ? Probability.clamped(
            value,
            Rounding.below(initial + Math.max(0, failed - error), roundings + 2),
            Rounding.above(initial + Math.max(0, failed + error), roundings + 2))
        : new Probability(0, 0, 1);
  }
}
