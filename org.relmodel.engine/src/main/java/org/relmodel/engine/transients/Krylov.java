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
 * whose wait is a fraction of the mission. Fast transitions are over within any such wait, so the
 * work does not depend on them. The error is estimated, by {@link KrylovConvergence}, and not
 * proved; where the approximations do not settle, the method gives up.
 *
 * @param mostWork the cost of one basis at which to give up too
 */
public record Krylov(double mostWork) implements TransientSolver {
  /** Mean waits in a mission. Fewer converge more slowly; more amplify rounding. */
  private static final double WAITS = 6;

  private static final int MAX_WAITS = 60;
  private static final int MAX_VECTORS = 90;
  private static final int TYPICAL_VECTORS = 20;

  /** One basis serves the times down to this fraction of its longest. */
  private static final double SPAN = 0.2;

  /** What the factors may leave out: less each time that they prove too rough. */
  private static final List<Double> NEGLIGIBLE = List.of(1e-3, 1e-6, 0.0);

  /** Smaller probabilities leave the scaled vectors no room. */
  private static final double MIN_CHANCE = 1e-250;

  @Override
  public double cost(TransientProblem problem) {
    Chain chain = problem.chain();
    double passes = chain.cycles.isEmpty() ? 1 : 40;
    double bases = 1 + Math.log(problem.times().get(0) / problem.longestTime()) / Math.log(SPAN);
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
                  time -> time <= longest && time >= SPAN * longest && !solved.containsKey(time))
              .toList();
      for (double negligible : NEGLIGIBLE) {
        if (!solved.containsKey(longest)) {
          resolventFor(problem, longest, negligible)
              .ifPresent(resolvent -> project(problem, resolvent, times, solved));
        }
      }
      if (!solved.containsKey(longest)) {
        throw unsettled();
      }
    }
    return List.copyOf(solved.values());
  }

  /**
   * A failure that takes many slow steps is far likelier in an unusually long wait than in the
   * mission, and would drown the answer. The wait is shortened until such failures take about a
   * mission.
   */
  private static Optional<Resolvent> resolventFor(
      TransientProblem problem, double time, double negligible) {
    double accuracy = Math.max(1e-12, Math.min(1e-10, problem.tolerance() * 1e-4));
    double waits = WAITS;
    while (true) {
      Resolvent resolvent = Resolvent.of(problem, waits / time, negligible, accuracy).orElse(null);
      if (resolvent == null) {
        return Optional.empty();
      }
      if (!(resolvent.chanceOfFailure() > MIN_CHANCE && resolvent.depth() < MAX_WAITS)) {
        throw unsettled();
      }
      if (resolvent.depth() < 1.5 * waits) {
        return Optional.of(resolvent);
      }
      waits = resolvent.depth();
    }
  }

  /** Adds the solutions that settle; none, if the resolvent's iteration fails. */
  private void project(
      TransientProblem problem,
      Resolvent resolvent,
      List<Double> times,
      Map<Double, Solution> solved) {
    List<KrylovConvergence> open = new ArrayList<>();
    times.forEach(time -> open.add(new KrylovConvergence(problem, resolvent, time)));
    Arnoldi arnoldi = new Arnoldi(resolvent.start());
    List<double[]> failed = new ArrayList<>();
    while (!open.isEmpty()
        && arnoldi.size() < MAX_VECTORS
        && !arnoldi.isExhausted()
        && work(problem.chain(), resolvent, arnoldi) < mostWork) {
      problem.context().checkpoint(RunContext.Phase.SOLVING, resolvent.passes(), 0);
      Resolvent.Image image = resolvent.apply(arnoldi.newest()).orElse(null);
      if (image == null || (failed.isEmpty() && !resolvent.confirms(image, arnoldi.startNorm()))) {
        return;
      }
      arnoldi.extend(image.vector());
      failed.add(image.failed());
      open.forEach(mission -> mission.update(arnoldi, failed));
      open.stream()
          .filter(KrylovConvergence::isSettled)
          .forEach(it -> solved.put(it.time, it.toSolution()));
      open.removeIf(mission -> solved.containsKey(mission.time));
    }
    if (!solved.containsKey(times.get(times.size() - 1))) {
      throw unsettled();
    }
  }

  private static double work(Chain chain, Resolvent resolvent, Arnoldi arnoldi) {
    return resolvent.passes() * chain.productCost() + Math.pow(arnoldi.size(), 2) * chain.size;
  }

  private static LimitException unsettled() {
    return new LimitException(LimitException.Limit.WORK, "the Krylov approximations do not settle");
  }
}
