package org.relmodel.engine.transients;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.solution.Solution;

/**
 * Implicit Euler steps, extrapolated to a step size of 0. It is the only solver for hazards that
 * change with time. Its error is an estimate.
 */
public final class Stepping implements TransientSolver {
  private static final double TYPICAL_STEPS = 3000;

  @Override
  public double cost(TransientProblem problem) {
    return TYPICAL_STEPS * problem.chain().productCost();
  }

  @Override
  public List<Solution> solve(TransientProblem problem) {
    Chain chain = problem.chain();

    return Solution.estimated(
        problem.times(),
        limit(
            problem,
            vector ->
                Solution.withTotal(
                    Arrays.copyOfRange(vector, chain.size, chain.size + chain.sinks))),
        chain::canReach);
  }

  /** The probability of no failure by the problem's first time. */
  static Probability survival(TransientProblem problem) {
    Extrapolation.Limit limit =
        limit(problem, vector -> new double[] {Survival.alive(problem.chain(), vector)});
    return Solution.allowingUnderflow(limit.readings().get(0).get(0), true);
  }

  static Extrapolation.Limit limit(TransientProblem problem, UnaryOperator<double[]> reading) {
    ImplicitEuler euler = new ImplicitEuler(problem.chain(), problem.context());
    TimeMesh mesh = new TimeMesh(problem.times(), euler.hazards(), problem.tolerance());
    return new Extrapolation(mesh, problem.tolerance(), 0)
        .of(() -> new Run(problem.chain(), euler, reading), problem.context());
  }

  private static final class Run implements TimeMesh.Scheme {
    private final ImplicitEuler euler;
    private final UnaryOperator<double[]> reading;
    private final double[] vector;

    Run(Chain chain, ImplicitEuler euler, UnaryOperator<double[]> reading) {
      this.euler = euler;
      this.reading = reading;
      vector = chain.initial.clone();
    }

    @Override
    public void advance(TimeStep step) {
      euler.advance(vector, step);
    }

    @Override
    public double[] read() {
      return reading.apply(vector);
    }
  }
}
