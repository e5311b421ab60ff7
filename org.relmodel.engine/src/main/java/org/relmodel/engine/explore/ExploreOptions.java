package org.relmodel.engine.explore;

import java.util.OptionalInt;

/**
 * How to explore.
 *
 * @param mergeDeaths whether to leave the death states out, and lead their transitions straight to
 *     their causes; that is all a solver needs, and most states of a model are death states
 * @param maxStates the most states to store; if empty, as many as the memory is likely to hold
 * @param threads how many may work at once; the graph is the same for any number
 * @param memory the bytes that exploring and solving may count on, unless there is a {@code
 *     maxStates}
 */
public record ExploreOptions(boolean mergeDeaths, OptionalInt maxStates, int threads, long memory) {
  /** With all the memory that Java has. */
  public ExploreOptions(boolean mergeDeaths, OptionalInt maxStates, int threads) {
    this(mergeDeaths, maxStates, threads, Runtime.getRuntime().maxMemory());
  }
}
