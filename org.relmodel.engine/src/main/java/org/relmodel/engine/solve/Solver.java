package org.relmodel.engine.solve;

import java.util.List;
import org.relmodel.engine.LimitException;

/** One numerical method. */
interface Solver {
  /**
   * A solution for each of the problem's times.
   *
   * @throws LimitException if the method cannot cope with the problem
   */
  List<Solution> solve(Problem problem);

  /** A forecast of the work, in multiplications by an entry of a sparse matrix. */
  double cost(Problem problem);
}
