package org.relmodel.engine.transients;

import java.util.List;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.solution.Solution;

/** A numerical method for the probability that a chain has been absorbed by given times. */
public interface TransientSolver {
  /**
   * A solution for each of the problem's times.
   *
   * @throws LimitException if the method cannot cope with the problem
   */
  List<Solution> solve(TransientProblem problem);

  /** An estimate of the work, in multiplications by an entry of a sparse matrix. */
  double cost(TransientProblem problem);
}
