package org.relmodel.engine.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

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

    return Solution.estimated(
        problem.times(),
        limit(
            problem,
            vector ->
                Solution.withTotal(
                    Arrays.copyOfRange(vector, chain.size, chain.size + chain.causes))),
        chain::canReach);
  }

  /** The probability of no failure by the problem's first time. */
  static Probability survival(Problem problem) {
    Extrapolation.Limit limit =
        limit(problem, vector -> new double[] {Survival.alive(problem.chain(), vector)});
    return Solution.allowingUnderflow(limit.readings().get(0).get(0), true);
  }

  static Extrapolation.Limit limit(Problem problem, UnaryOperator<double[]> reading) {
    ImplicitEuler euler = new ImplicitEuler(problem.chain(), problem.monitor());
    Mesh mesh = new Mesh(problem.times(), euler.hazards(), problem.tolerance());
    return new Extrapolation(mesh, problem.tolerance(), 0)
        .of(() -> new Run(problem.chain(), euler, reading), problem.monitor());
  }

  private static final class Run implements Mesh.Scheme {
    private final ImplicitEuler euler;
    private final UnaryOperator<double[]> reading;
    private final double[] vector;

    Run(Chain chain, ImplicitEuler euler, UnaryOperator<double[]> reading) {
      this.euler = euler;
      this.reading = reading;
      vector = chain.initial.clone();
    }

    @Override
    public void advance(Step step) {
      euler.advance(vector, step);
    }

    @Override
    public double[] read() {
      return reading.apply(vector);
    }
  }
}
