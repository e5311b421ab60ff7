package org.relmodel.engine.transients;

import java.util.List;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.solution.Solution;

/** One numerical method. */
public interface TransientSolver {
  /**
   * A solution for each of the problem's times.
   *
   * @throws LimitException if the method cannot cope with the problem
   */
  List<Solution> solve(TransientProblem problem);

  /** A forecast of the work, in multiplications by an entry of a sparse matrix. */
  double cost(TransientProblem problem);
}
