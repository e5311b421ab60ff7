package org.relmodel.dsl.analysis;

import java.util.OptionalInt;
import org.relmodel.engine.explore.ExploreOptions;

/**
 * What an analysis may use.
 *
 * @param maxStates if empty, as many as the memory is likely to hold
 * @param memory in bytes
 * @param reduces whether a model may be solved in independent parts
 */
public record Budget(OptionalInt maxStates, int threads, long memory, boolean reduces) {
  public Budget(OptionalInt maxStates, int threads, long memory) {
    this(maxStates, threads, memory, true);
  }

  /** With all the memory that Java has. */
  public Budget(OptionalInt maxStates, int threads) {
    this(maxStates, threads, Runtime.getRuntime().maxMemory());
  }

  /** All of the machine. */
  public static Budget standard() {
    return new Budget(OptionalInt.empty(), Runtime.getRuntime().availableProcessors());
  }

  public Budget withoutReduction() {
    return new Budget(maxStates, threads, memory, false);
  }

  Budget withThreads(int count) {
    return new Budget(maxStates, count, memory, reduces);
  }

  ExploreOptions exploring(boolean mergeDeaths) {
    return new ExploreOptions(mergeDeaths, maxStates, threads, memory);
  }
}
