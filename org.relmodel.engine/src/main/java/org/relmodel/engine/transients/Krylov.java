package org.relmodel.engine.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Arnoldi;
import org.relmodel.engine.solution.Solution;

/**
 * Shift-and-invert Arnoldi: projects the chain on a few dozen powers of its {@link Resolvent},
 * which advances it by an exponential period whose mean is a fraction of the mission. Fast
 * transitions complete within such a period, so the work does not depend on their rates. The error
 * is estimated by {@link KrylovConvergence}, not proved. If the approximations do not converge, the
 * method gives up.
 *
 * @param maxWork the cost of one basis at which the method also gives up
 */
public record Krylov(double maxWork) implements TransientSolver {
  /**
   * The shift times the mission time, which is the number of mean periods in a mission. Fewer
   * converge more slowly; more amplify rounding.
   */
  private static final double PERIODS = 6;

  private static final int MAX_PERIODS = 60;
  private static final int MAX_VECTORS = 90;
  private static final int TYPICAL_VECTORS = 20;

  /** One basis is used for all the times down to this fraction of the longest. */
  private static final double MIN_TIME_RATIO = 0.2;

  /**
   * The drop tolerances of the factorization. The next is tried whenever one proves too inexact.
   */
  private static final List<Double> DROP_TOLERANCES = List.of(1e-3, 1e-6, 0.0);

  /**
   * With a smaller probability of failure, the scaled vectors would leave the range of a double.
   */
  private static final double MIN_PROBABILITY = 1e-250;

  @Override
  public double cost(TransientProblem problem) {
    Chain chain = problem.chain();
    double passes = chain.components.isEmpty() ? 1 : 40;
    double bases =
        1 + Math.log(problem.times().get(0) / problem.longestTime()) / Math.log(MIN_TIME_RATIO);
    return Math.min(bases, problem.times().size())
        * TYPICAL_VECTORS
        * (passes * chain.productCost() + (double) TYPICAL_VECTORS * chain.size);
  }

  @Override
  public List<Solution> solve(TransientProblem problem) {
    if (Arrays.stream(problem.chain().rates)
        .anyMatch(rate -> rate.hi() > 0 && rate.hi() < Double.MIN_NORMAL)) {
      throw new LimitException(
          LimitException.Limit.WORK, "a rate is too small for the Krylov method");
    }
    TreeMap<Double, Solution> solved = new TreeMap<>();
    for (int at = problem.times().size() - 1; at >= 0; at--) {
      double longest = problem.times().get(at);
      List<Double> times =
          problem.times().stream()
              .filter(
                  time ->
                      time <= longest
                          && time >= MIN_TIME_RATIO * longest
                          && !solved.containsKey(time))
              .toList();
      for (double dropTolerance : DROP_TOLERANCES) {
        if (!solved.containsKey(longest)) {
          resolventFor(problem, longest, dropTolerance)
              .ifPresent(resolvent -> project(problem, resolvent, times, solved));
        }
      }
      if (!solved.containsKey(longest)) {
        throw notConverged();
      }
    }
    return List.copyOf(solved.values());
  }

  /**
   * Chooses the shift. A failure that takes many slow transitions is far likelier in an unusually
   * long period than in the mission, and would swamp the answer. So the period is shortened until
   * such failures take about one mission time.
   */
  private static Optional<Resolvent> resolventFor(
      TransientProblem problem, double time, double dropTolerance) {
    double accuracy = Math.max(1e-12, Math.min(1e-10, problem.tolerance() * 1e-4));
    double periods = PERIODS;
    while (true) {
      Resolvent resolvent =
          Resolvent.of(problem, periods / time, dropTolerance, accuracy).orElse(null);
      if (resolvent == null) {
        return Optional.empty();
      }
      if (!(resolvent.failureProbability() > MIN_PROBABILITY
          && resolvent.periodsToFailure() < MAX_PERIODS)) {
        throw notConverged();
      }
      if (resolvent.periodsToFailure() < 1.5 * periods) {
        return Optional.of(resolvent);
      }
      periods = resolvent.periodsToFailure();
    }
  }

  /** Adds the solutions that converge. It adds none if the resolvent's iteration fails. */
  private void project(
      TransientProblem problem,
      Resolvent resolvent,
      List<Double> times,
      Map<Double, Solution> solved) {
    List<KrylovConvergence> pending = new ArrayList<>();
    times.forEach(time -> pending.add(new KrylovConvergence(problem, resolvent, time)));
    Arnoldi arnoldi = new Arnoldi(resolvent.start());
    List<double[]> failed = new ArrayList<>();
    while (!pending.isEmpty()
        && arnoldi.size() < MAX_VECTORS
        && !arnoldi.isInvariant()
        && work(problem.chain(), resolvent, arnoldi) < maxWork) {
      problem.context().checkpoint(RunContext.Phase.SOLVING, resolvent.passes(), 0);
      Resolvent.Image image = resolvent.apply(arnoldi.newest()).orElse(null);
      if (image == null || (failed.isEmpty() && !resolvent.confirms(image, arnoldi.startNorm()))) {
        return;
      }
      arnoldi.extend(image.vector());
      failed.add(image.failed());
      pending.forEach(convergence -> convergence.update(arnoldi, failed));
      pending.stream()
          .filter(KrylovConvergence::hasConverged)
          .forEach(it -> solved.put(it.time, it.toSolution()));
      pending.removeIf(convergence -> solved.containsKey(convergence.time));
    }
    if (!solved.containsKey(times.get(times.size() - 1))) {
      throw notConverged();
    }
  }

  private static double work(Chain chain, Resolvent resolvent, Arnoldi arnoldi) {
    return resolvent.passes() * chain.productCost() + Math.pow(arnoldi.size(), 2) * chain.size;
  }

  private static LimitException notConverged() {
    return new LimitException(LimitException.Limit.WORK, "the Krylov approximations do not settle");
  }
}
