package org.relmodel.dsl.analysis;

import java.util.OptionalInt;

/**
 * What an analysis may use.
 *
 * @param maxStates if empty, as many as the memory is likely to hold
 */
public record Budget(OptionalInt maxStates, int threads) {
  /** All of the machine. */
  public static Budget standard() {
    return new Budget(OptionalInt.empty(), Runtime.getRuntime().availableProcessors());
  }
}
