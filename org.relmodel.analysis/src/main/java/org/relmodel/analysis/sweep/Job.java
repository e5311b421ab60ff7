package org.relmodel.analysis.sweep;

import java.util.List;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.solve.SharedExploration;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;

/** What a {@link Sweep} does with each instance. */
public interface Job<T> {
  Purpose purpose();

  default Run.Demands demands() {
    return Run.Demands.NONE;
  }

  /**
   * The errors that prevent the job for an instance. All instances are checked before any work
   * begins.
   */
  default List<Diagnostic> obstacles(Instance instance) {
    return List.of();
  }

  /**
   * Whether instances run in parallel, sharing the threads and their explorations. If not, each has
   * all the threads in turn, and those that have not begun are left out once the run is asked to
   * finish early.
   */
  default boolean runsInParallel() {
    return false;
  }

  Outcome<T> run(Instance instance, SharedExploration graph, RunContext context);
}
