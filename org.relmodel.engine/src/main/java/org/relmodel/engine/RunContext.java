package org.relmodel.engine;

import java.util.concurrent.CancellationException;

/** Follows a long computation and can stop it. It may be called from several threads. */
public interface RunContext {
  /** All of the machine. It is never cancelled, and shows no progress. */
  static RunContext standard() {
    return () -> false;
  }

  /** What a computation is busy with. */
  enum Phase {
    /** Progress counts states. */
    EXPLORING,
    /** Progress counts steps of the solver. */
    SOLVING,
    /** Progress counts the points of a sweep. */
    SWEEPING,
    /** Progress counts missions. */
    SIMULATING
  }

  boolean isCancelled();

  /** Whether a simulation or a pruned search should end now, with the interval that it has. */
  default boolean hasHadEnough() {
    return false;
  }

  /** Hears how far the work has come; {@code total} is 0 where it is not known. */
  default void progress(Phase phase, long done, long total) {}

  /** Throws {@link CancellationException} if the work should stop. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  /** Reports progress, then checks for cancellation. */
  default void checkpoint(Phase phase, long done, long total) {
    progress(phase, done, total);
    checkCancelled();
  }
}
