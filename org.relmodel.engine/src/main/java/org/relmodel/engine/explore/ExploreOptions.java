package org.relmodel.engine.explore;

import java.util.OptionalInt;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.storage.KeyIndex;

/**
 * Options for exploring a state graph.
 *
 * @param mergeDeaths whether to leave the death states out, and lead their transitions straight to
 *     their causes; that is all a solver needs, and most states of a model are death states
 * @param maxStates the most states to store; if empty, as many as the memory is likely to hold
 * @param threads how many may work at once; the graph is the same for any number
 * @param memory the bytes that exploring and solving may use, unless there is a {@code maxStates}
 * @param affordable the most states that can be explored in acceptable time, unless there is a
 *     {@code maxStates}
 */
public record ExploreOptions(
    boolean mergeDeaths, OptionalInt maxStates, int threads, long memory, int affordable) {
  public ExploreOptions(boolean mergeDeaths, OptionalInt maxStates, int threads, long memory) {
    this(mergeDeaths, maxStates, threads, memory, Integer.MAX_VALUE);
  }

  /** Within the limits of a run. */
  public static ExploreOptions of(RunContext context, boolean mergeDeaths) {
    return new ExploreOptions(
        mergeDeaths, context.maxStates(), context.threads(), context.memory());
  }

  int stateLimit() {
    return Math.min(maxStates.orElse(affordable), KeyIndex.CAPACITY);
  }

  public ExploreOptions keepingDeaths() {
    return new ExploreOptions(false, maxStates, threads, memory, affordable);
  }

  /** With a limit on the states, unless one has been asked for. The memory still counts. */
  public ExploreOptions withStatesUpTo(int affordable) {
    return new ExploreOptions(
        mergeDeaths, maxStates, threads, memory, Math.min(this.affordable, affordable));
  }
}
