package org.relmodel.engine.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.collocation.Collocation;
import org.relmodel.engine.collocation.Enclosure;
import org.relmodel.engine.collocation.Forecast;
import org.relmodel.engine.collocation.Refinement;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * Steps through time, and is the only solver for hazards that change with time. {@link Collocation}
 * proves its bounds. Where those miss the tolerance, implicit Euler steps are extrapolated to a
 * step size of 0, and the error is an estimate.
 */
public final class Stepping implements TransientSolver {
  /** The distribution at each time, and about how many products they took. */
  record Enclosures(List<Enclosure> enclosures, long products) {}

  private static final double TYPICAL_PRODUCTS = 3000;

  /** A power of two, so that the last stop is exactly the mission time. */
  private static final int SURVIVAL_STOPS = 32;

  @Override
  public double cost(TransientProblem problem) {
    return TYPICAL_PRODUCTS * problem.chain().productCost();
  }

  @Override
  public List<Solution> solve(TransientProblem problem) {
    Chain chain = problem.chain();
    UnaryOperator<double[]> causes =
        vector ->
            Solution.withTotal(Arrays.copyOfRange(vector, chain.size, chain.size + chain.sinks));
    return Solution.provedOr(
        Refinement.of(
                accuracy -> solutions(problem, enclose(problem, causesOf(chain), accuracy)),
                Solution::worstError,
                problem.tolerance())
            .orElse(List.of()),
        problem.tolerance(),
        () -> Solution.estimated(problem.times(), limit(problem, causes), chain::canReach));
  }

  /** Aims at the same relative accuracy in every cause that can be reached. */
  private static Forecast.Aim causesOf(Chain chain) {
    return (unused, peaks) -> {
      double[] scales = new double[peaks.length];
      Arrays.fill(scales, Double.POSITIVE_INFINITY);
      for (int cause = 0; cause < chain.sinks; cause++) {
        if (chain.canReach(cause)) {
          scales[chain.size + cause] = peaks[chain.size + cause];
        }
      }
      return scales;
    };
  }

  private static List<Solution> solutions(TransientProblem problem, Enclosures found) {
    Chain chain = problem.chain();
    List<Solution> solutions = new ArrayList<>();
    for (Enclosure enclosure : found.enclosures()) {
      List<Probability> causes = new ArrayList<>();
      for (int cause = 0; cause < chain.sinks; cause++) {
        boolean isPossible = chain.canReach(cause) || chain.initial[chain.size + cause] > 0;
        causes.add(isPossible ? enclosure.at(chain.size + cause) : Probability.exactly(0));
      }
      solutions.add(
          new Solution(
              problem.times().get(solutions.size()),
              unreliability(chain, enclosure),
              causes,
              Guarantee.BOUND,
              Method.STEPPING,
              found.products()));
    }
    return solutions;
  }

  static Probability unreliability(Chain chain, Enclosure enclosure) {
    return enclosure.sum(chain.size, chain.size + chain.sinks);
  }

  /** Takes the relative error that is allowed to one step. */
  static Enclosures enclose(TransientProblem problem, Forecast.Aim aim, double accuracy) {
    Collocation collocation =
        new Collocation(List.of(problem.chain()), accuracy, problem.context());
    List<Enclosure> enclosures = new ArrayList<>();
    for (double time : problem.times()) {
      collocation.advanceTo(time, aim);
      enclosures.add(collocation.enclosures().get(0));
    }
    return new Enclosures(enclosures, collocation.products());
  }

  /** The probability of no failure by the problem's one time. */
  public static Figure survival(TransientProblem problem) {
    Chain chain = problem.chain();
    boolean hasSafeStates = chain.initial[chain.width() - 1] > 0 || chain.canReachSafety();
    Optional<Probability> proved =
        Refinement.of(
            accuracy -> {
              Enclosure end = decayed(problem, accuracy);
              Probability live = end.sum(0, chain.size);
              return hasSafeStates ? live.plus(end.at(chain.width() - 1)) : live;
            },
            Probability::relativeError,
            problem.tolerance());
    return Figure.provedOr(
        Quantity.of(proved.orElse(new Probability(0, 0, 1))),
        problem.tolerance(),
        () -> {
          Extrapolation.Limit limit = limit(problem, vector -> new double[] {alive(chain, vector)});
          return Quantity.of(Solution.allowingUnderflow(limit.readings().get(0).get(0), true));
        });
  }

  /**
   * The distribution at the problem's one time. The accuracy of a step is relative to what a state
   * held at the last stop, so it stops often enough to follow a probability that decays.
   */
  private static Enclosure decayed(TransientProblem problem, double accuracy) {
    Chain chain = problem.chain();
    Collocation collocation = new Collocation(List.of(chain), accuracy, problem.context());
    Forecast.Aim alive =
        (unused, peaks) -> {
          double[] scales = new double[peaks.length];
          Arrays.fill(scales, alive(chain, peaks));
          Arrays.fill(scales, chain.size, chain.size + chain.sinks, Double.POSITIVE_INFINITY);
          return scales;
        };
    for (int stop = 1; stop <= SURVIVAL_STOPS; stop++) {
      collocation.advanceTo(problem.longestTime() * stop / SURVIVAL_STOPS, alive);
    }
    return collocation.enclosures().get(0);
  }

  /** The sum of a vector over the states and the sink of the safe states. */
  private static double alive(Chain chain, double[] vector) {
    return chain.mass(vector) + vector[chain.width() - 1];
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
