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
 * Grows the pieces of a model until what they leave out is within the tolerance. All of that counts
 * as a failure in the upper bound, and none of it in the lower, so an interval holds at any moment.
 */
final class Pruner {
  /** The parts of the tolerance that go to what is left out, and to the solver. */
  private static final double LEFT_OUT_SHARE = 0.7;

  private static final double SOLVER_SHARE = 0.25;

  /** Without a reason to hope, it solves again after this much growth. */
  private static final int STRIDE = 8;

  private final Collection<PartGraph> pieces;
  private final Function<SolveOptions, Optional<ReducedSolution>> solver;
  private final Cause leftOutCause;

  /** The causes of a solution in which some graph is cut off. */
  private final List<Cause> causes;

  /**
   * Prepares the search.
   *
   * @param pieces a view, which solving may add to
   * @param solver solves them as they are; empty if they turn out not to be independent
   */
  Pruner(
      RuleModel model,
      Collection<PartGraph> pieces,
      Function<SolveOptions, Optional<ReducedSolution>> solver) {
    this.pieces = pieces;
    this.solver = solver;

    leftOutCause = model.leftOutCause();
    causes = model.cutOff().causes();
  }

  Optional<ReducedSolution> solve(SolveOptions options) {
    SolveOptions finer = options.withTolerance(SOLVER_SHARE * options.tolerance());
    Aim aim = new Aim(options.times().stream().max(Double::compare).orElseThrow(), 0, 1);
    while (true) {
      boolean isWhole = pieces.stream().allMatch(PartGraph::isWhole);
      double leftOut = isWhole ? 0 : approach(aim, options.tolerance());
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
          worst.time() == aim.time && leftOut > 0 ? leftOutIn(worst).value() / leftOut : 1;
      aim = new Aim(worst.time(), worst.unreliability().lower(), Math.max(bias, Double.MIN_NORMAL));
      weigh(aim.time);
      grow(aim.goal(0, options.tolerance()));
    }
  }

  /**
   * What the last solve has taught.
   *
   * @param failed a lower bound of the answer at that time
   * @param bias by how much more was left out than the weights said
   */
  private record Aim(double time, double failed, double bias) {
    double goal(double roughlyFailed, double tolerance) {
      return LEFT_OUT_SHARE * tolerance * Math.max(failed, roughlyFailed) / bias;
    }
  }

  private Optional<Reduction.Pruning> end(double excess) {
    if (excess <= 1) {
      return Optional.of(Reduction.Pruning.ENOUGH);
    } else if (pieces.stream().noneMatch(PartGraph::canGrow)) {
      return Optional.of(Reduction.Pruning.OUT_OF_ROOM);
    }
    return Optional.of(Reduction.Pruning.OUT_OF_TIME)
        .filter(unused -> pieces.stream().anyMatch(PartGraph::isTired));
  }

  /**
   * How many times too much is left out. There is no use in being far finer than the solver was.
   */
  private double excess(Solution solution, double tolerance) {
    Probability total = solution.unreliability();
    Probability leftOut = leftOutIn(solution);
    double allowed =
        Math.max(LEFT_OUT_SHARE * tolerance * total.lower(), (total.width() - leftOut.value()) / 2);
    return leftOut.value() / Math.max(allowed, 1e-300);
  }

  /**
   * Grows by the rough weights alone, until a solve is worth its cost. Gives what they say is left
   * out.
   */
  private double approach(Aim aim, double tolerance) {
    long first = states();
    while (true) {
      BestFirstExplorer.Balance balance = weigh(aim.time);
      double goal = aim.goal(balance.failed(), tolerance);
      // Parts that fail the system only together do not know the answer.
      boolean isBlind = pieces.size() > 1 && states() > STRIDE * first;
      if (balance.leftOut() <= Math.max(goal, 1e-300)
          || isBlind
          || pieces.stream().anyMatch(PartGraph::isTired)
          || pieces.stream().noneMatch(PartGraph::canGrow)) {
        return balance.leftOut();
      }
      grow(goal);
    }
  }

  private BestFirstExplorer.Balance weigh(double time) {
    return pieces.stream()
        .map(it -> it.weigh(time))
        .reduce(
            (one, other) ->
                new BestFirstExplorer.Balance(
                    one.failed() + other.failed(), one.leftOut() + other.leftOut()))
        .orElseThrow();
  }

  private void grow(double goal) {
    List<PartGraph> open = pieces.stream().filter(PartGraph::canGrow).toList();
    open.forEach(it -> it.grow(goal / open.size()));
  }

  private Probability leftOutIn(Solution solution) {
    return solution.causes().get(causes.indexOf(leftOutCause));
  }

  private long states() {
    return pieces.stream()
        .filter(it -> !it.isWhole())
        .mapToLong(it -> it.graph().stateCount())
        .sum();
  }
}
