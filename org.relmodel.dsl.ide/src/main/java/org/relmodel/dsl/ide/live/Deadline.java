package org.relmodel.dsl.ide.live;

import java.util.List;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.dsl.ide.Status;
import org.relmodel.engine.RunContext;

/** Stops background work when its time is up, or when an edit has overtaken it. */
final class Deadline implements RunContext {
  static final String TOO_LARGE = "Too large to solve while you type: ";

  private final long start = System.nanoTime();
  private final double seconds;
  private final RunContext edits;

  Deadline(Background.Limits limits, RunContext edits) {
    seconds = limits.seconds();
    this.edits = edits;
  }

  @Override
  public boolean isCancelled() {
    return edits.isCancelled() || (System.nanoTime() - start) / 1e9 > seconds;
  }

  /** A simulation has an answer at any time, so it need not use all of it. */
  @Override
  public boolean hasHadEnough() {
    return (System.nanoTime() - start) / 1e9 > seconds / 3;
  }

  /** What to show for work that this has stopped. It throws if an edit was the reason. */
  Status missed(List<Diagnostic> found) {
    edits.checkCancelled();
    return Status.without(
        Status.Stage.OVER_BUDGET, TOO_LARGE + "over " + Figures.plain(seconds) + " s", found);
  }
}
