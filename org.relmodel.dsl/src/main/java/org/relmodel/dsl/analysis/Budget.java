package org.relmodel.dsl.analysis;

import java.util.OptionalInt;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.explore.ExploreOptions;

/**
 * What an analysis may use.
 *
 * @param maxStates if empty, as many as the memory is likely to hold
 * @param memory in bytes
 * @param policy how a large model may be reduced
 * @param seconds about how long pruning may go on
 */
public record Budget(
    OptionalInt maxStates, int threads, long memory, ReductionPolicy policy, double seconds) {
  public Budget(OptionalInt maxStates, int threads, long memory) {
    this(maxStates, threads, memory, ReductionPolicy.STANDARD, Double.POSITIVE_INFINITY);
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
    return with(ReductionPolicy.NONE);
  }

  /** So that a model that is too large is refused. */
  public Budget withoutPruning() {
    return with(policy.withoutPruning());
  }

  public Budget within(double mostSeconds) {
    return new Budget(maxStates, threads, memory, policy, mostSeconds);
  }

  Budget with(ReductionPolicy other) {
    return new Budget(maxStates, threads, memory, other, seconds);
  }

  /** For another attempt after the memory ran out: pruned at once, to what half of it holds. */
  Budget halved() {
    return new Budget(OptionalInt.empty(), threads, memory / 2, policy.pruningAbove(0), seconds);
  }

  Budget withThreads(int count) {
    return new Budget(maxStates, count, memory, policy, seconds);
  }

  ExploreOptions exploring(boolean mergeDeaths) {
    return new ExploreOptions(mergeDeaths, maxStates, threads, memory);
  }
}
