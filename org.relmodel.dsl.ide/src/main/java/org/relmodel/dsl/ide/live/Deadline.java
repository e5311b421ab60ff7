package org.relmodel.dsl.ide.live;

import org.relmodel.engine.Monitor;

/** Stops background work when its time is up, or when an edit has overtaken it. */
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

  /** A simulation has an answer at any time, so it need not use all of it. */
  @Override
  public boolean hasHadEnough() {
    return (System.nanoTime() - start) / 1e9 > seconds / 3;
  }
}
