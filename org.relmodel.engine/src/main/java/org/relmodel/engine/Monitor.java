package org.relmodel.engine;

/**
 * Receives the progress of a long computation, and can stop it. It may be called from several
 * threads.
 */
public interface Monitor {
  /** Never cancels, and shows nothing. */
  Monitor NONE = () -> false;

  boolean isCancelled();

  /** Whether a simulation or a pruned search should end now, with the interval that it has. */
  default boolean shouldFinishEarly() {
    return false;
  }

  /** Reports how far the work has come; {@code total} is 0 where it is not known. */
  default void progress(RunContext.Phase phase, long done, long total) {}
}
