package org.relmodel.engine.transients;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;

/**
 * Chooses among the solvers, all of whose bounds are proved. Randomization and squaring give each
 * cause its full relative accuracy, so one of them goes first if it is quick, or costs little more
 * than the Krylov method. Whenever a method gives up or misses the tolerance, the next one is
 * tried.
 */
public record AutomaticSolver(boolean prefersSpeed) implements TransientSolver {
  /** A cost too small for a user to notice: about a tenth of a second. */
  private static final double NEGLIGIBLE_COST = 1e8;

  /**
   * Another method is preferred if it costs at most this many times as much as the Krylov method.
   */
  private static final double PREFERENCE = 3;

  /**
   * Once there is an answer, no method that costs more than this, a second or two, is tried just to
   * narrow it.
   */
  private static final double MAX_NARROWING_COST = 2e9;

  /** A wider Krylov bound is kept only if no other method, however slow, can do better. */
  private static final double MAX_KRYLOV_ERROR = 1e-5;

  @Override
  public List<Solution> solve(TransientProblem problem) {
    List<Solution> best = List.of();
    boolean hasAnswer = false;
    List<String> refusals = new ArrayList<>();
    for (TransientSolver planned : plan(problem)) {
      if (hasAnswer && planned.cost(problem) > MAX_NARROWING_COST) {
        continue;
      }
      // Accelerated randomization's cost estimate misses fast cycles, so its work is limited.
      TransientSolver solver =
          hasAnswer && planned instanceof AcceleratedRandomization it
              ? new AcceleratedRandomization(Math.min(it.maxWork(), MAX_NARROWING_COST))
              : planned;
      try {
        best = narrower(best, solver.solve(problem));
        hasAnswer |=
            !(solver instanceof Krylov)
                || Solution.worstError(best) <= Math.max(MAX_KRYLOV_ERROR, problem.tolerance());
      } catch (LimitException refusal) {
        refusals.add(refusal.getMessage());
      }
      if (!best.isEmpty() && best.stream().allMatch(solution -> isFinal(solution, problem))) {
        break;
      }
    }
    if (best.isEmpty() && problem.times().size() > 1) {
      // Times far apart may each have a method, though no method serves them all.
      return problem.times().stream().map(time -> solve(problem.at(time)).get(0)).toList();
    }
    if (best.isEmpty()) {
      throw new LimitException(
          LimitException.Limit.WORK,
          "no method can solve this model: " + refusals.stream().distinct().collect(joining("; ")));
    }
    return best;
  }

  @Override
  public double cost(TransientProblem problem) {
    return plan(problem).get(0).cost(problem);
  }

  private List<TransientSolver> plan(TransientProblem problem) {
    // These two predict their cost reliably.
    List<TransientSolver> predictable = byCost(problem, new Randomization(), new Squaring());
    TransientSolver krylov = new Krylov(predictable.get(0).cost(problem), true);
    double allowance =
        Math.max(NEGLIGIBLE_COST, PREFERENCE * krylov.cost(problem))
            / (prefersSpeed ? PREFERENCE : 1);
    List<TransientSolver> plan = new ArrayList<>();
    predictable.stream().filter(solver -> solver.cost(problem) <= allowance).forEach(plan::add);
    TransientSolver trial = new AcceleratedRandomization(PREFERENCE * krylov.cost(problem));
    if (trial.cost(problem) <= krylov.cost(problem)) {
      plan.add(trial);
    }
    plan.add(krylov);
    byCost(
            problem,
            predictable.get(0),
            predictable.get(1),
            new AcceleratedRandomization(predictable.get(0).cost(problem)))
        .stream()
        .filter(solver -> !plan.contains(solver))
        .forEach(plan::add);
    return plan;
  }

  private static List<TransientSolver> byCost(
      TransientProblem problem, TransientSolver... solvers) {
    return Arrays.stream(solvers)
        .sorted(Comparator.comparingDouble(it -> it.cost(problem)))
        .toList();
  }

  /** Whether a solution meets the tolerance, or is as good as 64 bits allow. */
  private static boolean isFinal(Solution solution, TransientProblem problem) {
    Probability answer = solution.unreliability();
    return answer.relativeError() <= Math.max(problem.tolerance(), 1e-13)
        || answer.upper() < 1e-305;
  }

  private static List<Solution> narrower(List<Solution> earlier, List<Solution> later) {
    return IntStream.range(0, later.size())
        .mapToObj(
            at ->
                earlier.isEmpty()
                        || later.get(at).unreliability().width()
                            < earlier.get(at).unreliability().width()
                    ? later.get(at)
                    : earlier.get(at))
        .toList();
  }
}
