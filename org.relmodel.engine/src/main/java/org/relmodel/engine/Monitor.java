package org.relmodel.engine;

/** Follows a long computation and can stop it. It may be called from several threads. */
public interface Monitor {
  /** Never cancels, and shows nothing. */
  Monitor NONE = () -> false;

  boolean isCancelled();

  /** Whether a simulation or a pruned search should end now, with the interval that it has. */
  default boolean hasHadEnough() {
    return false;
  }

  /** Is told how far the work has come; {@code total} is 0 where it is not known. */
  default void progress(RunContext.Phase phase, long done, long total) {}
}
