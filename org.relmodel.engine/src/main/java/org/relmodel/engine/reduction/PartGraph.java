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
 * likeliest states. While pruning gains little, the search for all of it goes on too.
 */
final class PartGraph {
  /**
   * Pruning is judged each time that its graph has grown by this factor, and must have gained as
   * much.
   */
  private static final int STRIDE = 4;

  /** If it has not, the full graph may grow to this many times its size. */
  private static final int PATIENCE = 128;

  private final RunContext context;
  private final Supplier<Explorer> newSearch;

  /** The search for the full graph, while it is paused. One that takes much memory is not kept. */
  private @Nullable Explorer full;

  private boolean mayFitInFull = true;
  private @Nullable BestFirstExplorer likely;
  private @Nullable StateGraph graph;
  private BestFirstExplorer.Balance balance = new BestFirstExplorer.Balance(0, 0);
  private int judgedStates;
  private double judgedLeftOut = Double.POSITIVE_INFINITY;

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

  /** Goes on with an explorer that has begun. */
  PartGraph(
      Explorer begun,
      RuleModel model,
      Symmetry symmetry,
      ExploreOptions options,
      ReductionPolicy policy,
      RunContext context) {

    this.context = context;
    newSearch = () -> new Explorer(model, symmetry, options, context);
    if (policy.prunes()) {
      full = begun;
      tryFull(ReductionPolicy.scaled(policy.pruneAbove(), model.rules().size()));
    } else {
      graph = begun.finish();
    }
    if (graph == null) {
      likely = new BestFirstExplorer(model, symmetry, options, context);
    }
  }

  private void tryFull(long states) {
    if (!mayFitInFull) {
      return;
    }
    Explorer search = full == null ? newSearch.get() : full;
    full = null;
    try {
      if (advances(search, states)) {
        graph = search.finish();
        likely = null;
      } else if (search.isSmall()) {
        full = search;
      }
    } catch (LimitException tooLarge) {
      mayFitInFull = false;
    }
  }

  private boolean advances(Explorer explorer, long states) {
    return explorer.advance(() -> explorer.stateCount() > states || context.hasHadEnough());
  }

  StateGraph graph() {
    if (graph == null) {
      graph = requireNonNull(likely).graph();
    }
    return graph;
  }

  boolean isWhole() {
    return likely == null || likely.isWhole();
  }

  boolean isTired() {
    return likely != null && likely.isTired();
  }

  boolean canGrow() {
    return !isWhole() && requireNonNull(likely).hasRoom();
  }

  /** Roughly what fails in it, and what is left out, within a mission. */
  BestFirstExplorer.Balance weigh(double time) {
    balance =
        isWhole()
            ? new BestFirstExplorer.Balance(0, 0)
            : requireNonNull(likely).weigh(SojournTimes.of(graph(), time, context), time);
    return balance;
  }

  /** After {@link #weigh}. */
  void grow(double goal) {
    BestFirstExplorer search = requireNonNull(likely);
    if (search.stateCount() >= STRIDE * judgedStates) {
      boolean isGaining = balance.leftOut() * STRIDE < judgedLeftOut;
      judgedStates = search.stateCount();
      judgedLeftOut = balance.leftOut();
      if (!isGaining) {
        tryFull((long) PATIENCE * judgedStates);
      }
    }
    if (likely != null) {
      search.grow(goal);
      graph = null;
    }
    if (!isWhole() && !search.hasRoom()) {
      tryFull(Integer.MAX_VALUE);
    }
  }
}
