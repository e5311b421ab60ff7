package org.relmodel.engine.reduce;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.LikelyExplorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.solve.Sojourns;
import org.relmodel.engine.symmetry.Symmetry;

/**
 * The graph of a model, or of one independent part: all of it if that is small, and otherwise its
 * likeliest states. While pruning gains little, the search for all of it goes on too.
 */
final class Piece {
  /**
   * Pruning is judged each time that its graph has grown by this factor, and must have gained as
   * much.
   */
  private static final int STRIDE = 4;

  /** If it has not, the full graph may grow to this many times its size. */
  private static final int PATIENCE = 128;

  private final Monitor monitor;
  private final Supplier<Explorer> newSearch;

  /** The search for the full graph, while it is paused. One that takes much memory is not kept. */
  private @Nullable Explorer full;

  private boolean mayFitInFull = true;
  private @Nullable LikelyExplorer likely;
  private @Nullable StateGraph graph;
  private LikelyExplorer.Balance balance = new LikelyExplorer.Balance(0, 0);
  private int judgedStates;
  private double judgedLeftOut = Double.POSITIVE_INFINITY;

  /** Throws {@link LimitException} if it is too large, and may not be pruned. */
  Piece(
      RuleModel model, Symmetry symmetry, ExploreOptions options, Policy policy, Monitor monitor) {
    this(
        new Explorer(model, symmetry, options, monitor), model, symmetry, options, policy, monitor);
  }

  /** Goes on with an explorer that has begun. */
  Piece(
      Explorer begun,
      RuleModel model,
      Symmetry symmetry,
      ExploreOptions options,
      Policy policy,
      Monitor monitor) {

    this.monitor = monitor;
    newSearch = () -> new Explorer(model, symmetry, options, monitor);
    if (policy.prunes()) {
      full = begun;
      tryFull(Policy.scaled(policy.pruneAbove(), model));
    } else {
      graph = begun.finish();
    }
    if (graph == null) {
      likely = new LikelyExplorer(model, symmetry, options, monitor);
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
    return explorer.advance(() -> explorer.stateCount() > states || monitor.hasHadEnough());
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
  LikelyExplorer.Balance weigh(double time) {
    balance =
        isWhole()
            ? new LikelyExplorer.Balance(0, 0)
            : requireNonNull(likely).weigh(Sojourns.of(graph(), time, monitor), time);
    return balance;
  }

  /** After {@link #weigh}. */
  void grow(double goal) {
    LikelyExplorer search = requireNonNull(likely);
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
