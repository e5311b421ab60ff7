package org.relmodel.engine.solve;

import java.util.Arrays;
import java.util.List;

/**
 * Implicit Euler steps, extrapolated to a step size of 0. It alone can follow hazards that change
 * with time. Its error is an estimate.
 */
final class Stepping implements Solver {
  private static final double TYPICAL_STEPS = 3000;

  @Override
  public double cost(Problem problem) {
    return TYPICAL_STEPS * problem.chain().productCost();
  }

  @Override
  public List<Solution> solve(Problem problem) {
    Chain chain = problem.chain();
    ImplicitEuler euler = new ImplicitEuler(chain, problem.monitor());
    Mesh mesh = new Mesh(problem.times(), euler.hazards(), problem.tolerance());
    Extrapolation.Limit limit =
        new Extrapolation(mesh, problem.tolerance(), 0)
            .of(() -> new Failures(chain, euler), problem.monitor());
    return Solution.estimated(problem.times(), limit, chain::canReach);
  }

  /** Reads the total, and then each cause. */
  private static final class Failures implements Mesh.Scheme {
    private final Chain chain;
    private final ImplicitEuler euler;
    private final double[] vector;

    Failures(Chain chain, ImplicitEuler euler) {
      this.chain = chain;
      this.euler = euler;
      vector = chain.initial.clone();
    }

    @Override
    public void advance(Step step) {
      euler.advance(vector, step);
    }

    @Override
    public double[] read() {
      double[] causes = Arrays.copyOfRange(vector, chain.size, chain.size + chain.causes);
      return Solution.withTotal(causes);
    }
  }
}
