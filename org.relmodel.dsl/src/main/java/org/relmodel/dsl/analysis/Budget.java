package org.relmodel.dsl.analysis;

import java.util.OptionalInt;

/**
 * What an analysis may use.
 *
 * @param maxStates if empty, as many as the memory is likely to hold
 * @param memory in bytes
 */
public record Budget(OptionalInt maxStates, int threads, long memory) {
  /** With all the memory that Java has. */
  public Budget(OptionalInt maxStates, int threads) {
    this(maxStates, threads, Runtime.getRuntime().maxMemory());
  }

  /** All of the machine. */
  public static Budget standard() {
    return new Budget(OptionalInt.empty(), Runtime.getRuntime().availableProcessors());
  }
}
