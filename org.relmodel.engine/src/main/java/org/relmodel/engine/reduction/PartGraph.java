package org.relmodel.engine.reduction;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.BestFirstExplorer;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.reduction.symmetry.Symmetry;
import org.relmodel.engine.sensitivity.SojournTimes;

/**
 * The graph of a model, or of one independent part: all of it if that is small, and otherwise its
 * likeliest states. While pruning makes little progress, the breadth-first search for the full
 * graph continues too.
 */
final class PartGraph {
  /**
   * Pruning is assessed each time that its graph has grown by this factor. It makes progress if the
   * probability left out has shrunk by the same factor.
   */
  private static final int ASSESSMENT_FACTOR = 4;

  /**
   * If pruning makes no progress, the full graph may grow to this many times the size of the pruned
   * one.
   */
  private static final int FULL_GRAPH_FACTOR = 128;

  private final RunContext context;
  private final Supplier<Explorer> newSearch;

  /** The search for the full graph, while it is paused. One that takes much memory is not kept. */
  private @Nullable Explorer full;

  private boolean mayFitInFull = true;
  private @Nullable BestFirstExplorer bestFirst;
  private @Nullable StateGraph graph;
  private BestFirstExplorer.Weights balance = new BestFirstExplorer.Weights(0, 0);
  private int assessedStates;
  private double assessedLeftOut = Double.POSITIVE_INFINITY;

  /** Throws {@link LimitException} if it is too large, and may not be pruned. */
  PartGraph(
      RuleModel model,
      Symmetry symmetry,
      ExploreOptions options,
      ReductionPolicy policy,
      RunContext context) {
    this(
        new Explorer(model, symmetry, options, context), model, symmetry, options, policy, context);
  }

  /** Continues from an explorer that has already started. */
  PartGraph(
      Explorer started,
      RuleModel model,
      Symmetry symmetry,
      ExploreOptions options,
      ReductionPolicy policy,
      RunContext context) {

    this.context = context;
    newSearch = () -> new Explorer(model, symmetry, options, context);
    if (policy.prunes()) {
      full = started;
      tryFull(ReductionPolicy.scaled(policy.pruneAbove(), model.rules().size()));
    } else {
      graph = started.finish();
    }
    if (graph == null) {
      bestFirst = new BestFirstExplorer(model, symmetry, options, context);
    }
  }

  private void tryFull(long states) {
    if (!mayFitInFull) {
      return;
    }
    Explorer search = full == null ? newSearch.get() : full;
    full = null;
    try {
      if (completesWithin(search, states)) {
        graph = search.finish();
        bestFirst = null;
      } else if (search.isSmall()) {
        full = search;
      }
    } catch (LimitException tooLarge) {
      mayFitInFull = false;
    }
  }

  private boolean completesWithin(Explorer explorer, long states) {
    return explorer.advance(() -> explorer.stateCount() > states || context.shouldFinishEarly());
  }

  StateGraph graph() {
    if (graph == null) {
      graph = requireNonNull(bestFirst).graph();
    }
    return graph;
  }

  boolean isWhole() {
    return bestFirst == null || bestFirst.isWhole();
  }

  boolean isOutOfTime() {
    return bestFirst != null && bestFirst.isOutOfTime();
  }

  boolean canGrow() {
    return !isWhole() && requireNonNull(bestFirst).hasRoom();
  }

  /**
   * Estimates the probabilities, within a mission, of failing in the graph and of reaching a state
   * that is left out.
   */
  BestFirstExplorer.Weights weigh(double time) {
    balance =
        isWhole()
            ? new BestFirstExplorer.Weights(0, 0)
            : requireNonNull(bestFirst).weigh(SojournTimes.of(graph(), time, context), time);
    return balance;
  }

  /**
   * Grows the graph towards leaving out no more than the goal. {@link #weigh} must be called first.
   */
  void grow(double goal) {
    BestFirstExplorer search = requireNonNull(bestFirst);
    if (search.stateCount() >= ASSESSMENT_FACTOR * assessedStates) {
      boolean isProgressing = balance.leftOut() * ASSESSMENT_FACTOR < assessedLeftOut;
      assessedStates = search.stateCount();
      assessedLeftOut = balance.leftOut();
      if (!isProgressing) {
        tryFull((long) FULL_GRAPH_FACTOR * assessedStates);
      }
    }
    if (bestFirst != null) {
      search.grow(goal);
      graph = null;
    }
    if (!isWhole() && !search.hasRoom()) {
      tryFull(Integer.MAX_VALUE);
    }
  }
}
