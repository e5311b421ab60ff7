package org.relmodel.engine.reduction;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.relmodel.engine.explore.BestFirstExplorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * Grows the graphs of a model's parts until the probability that they leave out is within the
 * tolerance. All of that probability counts as failure in the upper bound, and none of it in the
 * lower, so the interval is valid at every stage.
 */
final class Pruner {
  /** The fractions of the tolerance that go to what is left out, and to the solver. */
  private static final double LEFT_OUT_SHARE = 0.7;

  private static final double SOLVER_SHARE = 0.25;

  /**
   * With several parts, the model is solved again once the graphs have grown by this factor,
   * whatever the weights say.
   */
  private static final int MAX_GROWTH_PER_SOLVE = 8;

  private final Collection<PartGraph> parts;
  private final Function<SolveOptions, Optional<ReducedSolution>> solver;
  private final Cause leftOutCause;

  /** The causes of a solution in which some graph is cut off. */
  private final List<Cause> causes;

  /**
   * Prepares the search.
   *
   * @param parts a live view of the graphs, to which solving may add
   * @param solver solves the graphs as they are; empty if the parts turn out not to be independent
   */
  Pruner(
      RuleModel model,
      Collection<PartGraph> parts,
      Function<SolveOptions, Optional<ReducedSolution>> solver) {
    this.parts = parts;
    this.solver = solver;

    leftOutCause = model.leftOutCause();
    causes = model.cutOff().causes();
  }

  Optional<ReducedSolution> solve(SolveOptions options) {
    SolveOptions finer = options.withTolerance(SOLVER_SHARE * options.tolerance());
    Target target = new Target(options.times().stream().max(Double::compare).orElseThrow(), 0, 1);
    while (true) {
      boolean isWhole = parts.stream().allMatch(PartGraph::isWhole);
      double leftOut = isWhole ? 0 : growByWeights(target, options.tolerance());
      Optional<ReducedSolution> found = solver.apply(isWhole ? options : finer);
      if (found.isEmpty() || found.get().graphs().stream().noneMatch(StateGraph::isCutOff)) {
        return found;
      }
      Solution worst =
          Collections.max(
              found.get().solutions(),
              Comparator.comparingDouble(it -> excess(it, options.tolerance())));
      Optional<Reduction.Pruning> end = end(excess(worst, options.tolerance()));
      if (end.isPresent()) {
        return Optional.of(
            new ReducedSolution(
                found.get().solutions().stream()
                    .map(it -> it.without(leftOutCause, causes))
                    .toList(),
                found.get().graphs(),
                found.get().parts(),
                end.get()));
      }
      double bias =
          worst.time() == target.time && leftOut > 0 ? leftOutIn(worst).value() / leftOut : 1;
      target =
          new Target(
              worst.time(), worst.unreliability().lower(), Math.max(bias, Double.MIN_NORMAL));
      weigh(target.time);
      grow(target.goal(0, options.tolerance()));
    }
  }

  /**
   * What the next growth aims for, from the last solution.
   *
   * @param failed a lower bound of the answer at that time
   * @param bias the ratio of the probability that was left out to what the weights estimated
   */
  private record Target(double time, double failed, double bias) {
    double goal(double roughlyFailed, double tolerance) {
      return LEFT_OUT_SHARE * tolerance * Math.max(failed, roughlyFailed) / bias;
    }
  }

  private Optional<Reduction.Pruning> end(double excess) {
    if (excess <= 1) {
      return Optional.of(Reduction.Pruning.ENOUGH);
    } else if (parts.stream().noneMatch(PartGraph::canGrow)) {
      return Optional.of(Reduction.Pruning.OUT_OF_ROOM);
    }
    return Optional.of(Reduction.Pruning.OUT_OF_TIME)
        .filter(unused -> parts.stream().anyMatch(PartGraph::isOutOfTime));
  }

  /**
   * The ratio of the probability left out to what is allowed. The allowance is at least half the
   * solver's own error, since less would hardly narrow the interval.
   */
  private double excess(Solution solution, double tolerance) {
    Probability total = solution.unreliability();
    Probability leftOut = leftOutIn(solution);
    double allowed =
        Math.max(LEFT_OUT_SHARE * tolerance * total.lower(), (total.width() - leftOut.value()) / 2);
    return leftOut.value() / Math.max(allowed, 1e-300);
  }

  /**
   * Grows the graphs by the rough weights alone, until a solution is worth its cost. Returns the
   * weights' estimate of the probability left out.
   */
  private double growByWeights(Target target, double tolerance) {
    long first = states();
    while (true) {
      BestFirstExplorer.Weights balance = weigh(target.time);
      double goal = target.goal(balance.failed(), tolerance);
      // If parts fail the system only together, their own weights cannot estimate the answer.
      boolean isSolveDue = parts.size() > 1 && states() > MAX_GROWTH_PER_SOLVE * first;
      if (balance.leftOut() <= Math.max(goal, 1e-300)
          || isSolveDue
          || parts.stream().anyMatch(PartGraph::isOutOfTime)
          || parts.stream().noneMatch(PartGraph::canGrow)) {
        return balance.leftOut();
      }
      grow(goal);
    }
  }

  private BestFirstExplorer.Weights weigh(double time) {
    return parts.stream()
        .map(it -> it.weigh(time))
        .reduce(
            (one, other) ->
                new BestFirstExplorer.Weights(
                    one.failed() + other.failed(), one.leftOut() + other.leftOut()))
        .orElseThrow();
  }

  private void grow(double goal) {
    List<PartGraph> open = parts.stream().filter(PartGraph::canGrow).toList();
    open.forEach(it -> it.grow(goal / open.size()));
  }

  private Probability leftOutIn(Solution solution) {
    return solution.causes().get(causes.indexOf(leftOutCause));
  }

  private long states() {
    return parts.stream()
        .filter(it -> !it.isWhole())
        .mapToLong(it -> it.graph().stateCount())
        .sum();
  }
}
