package org.relmodel.dsl.ide.live;

import org.relmodel.engine.Monitor;

/** Stops background work when its time is up, or when an edit has superseded its revision. */
final class Deadline implements Monitor {
  private final long start = System.nanoTime();
  private final double seconds;
  private final Revision revision;

  Deadline(double seconds, Revision revision) {
    this.seconds = seconds;
    this.revision = revision;
  }

  @Override
  public boolean isCancelled() {
    return revision.isSuperseded() || (System.nanoTime() - start) / 1e9 > seconds;
  }

  /** A simulation can give an answer at any moment, so it stops after a third of the time. */
  @Override
  public boolean shouldFinishEarly() {
    return (System.nanoTime() - start) / 1e9 > seconds / 3;
  }
}
