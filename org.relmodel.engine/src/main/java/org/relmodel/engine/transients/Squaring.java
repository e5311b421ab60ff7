package org.relmodel.engine.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.JumpMatrix;
import org.relmodel.engine.linear.DoubleDoubleMatrix;
import org.relmodel.engine.numerics.PoissonTail;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * Scaling and squaring, in non-negative double-double arithmetic: the work grows with the cube of
 * the states, but only with the logarithm of rate × time.
 *
 * <p>The mission is cut into 2^s slices. A slice's matrix is the randomization series, cut off
 * after d ticks; squaring it s times gives the mission's. Of the sample paths with N ticks in all,
 * a fraction of at most 2^s·(N/2^s)^(d+1)/(d+1)! has more than d in some slice. So the truncation
 * causes only a relative error, however rare failure is. Each squaring doubles the relative error
 * of rounding, which the extra digits of double-double absorb.
 */
public final class Squaring implements TransientSolver {
  /** The mean number of ticks in a slice is at most 2 to the minus this. */
  private static final int EXTRA_SQUARINGS = 3;

  /** With more squarings than this, rounding error takes all 32 digits. */
  private static final int MAX_SQUARINGS = 85;

  private static final int MAX_STATES = 2500;

  /** The cost of a double-double multiplication, of which several run at once. */
  private static final double TERM_COST = 1.5;

  /**
   * The distribution at the end of the mission of the probability that did not start in a sink,
   * with bounds on its errors.
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
  private record Outcome(double[] distribution, double roundings, double underflow, long steps) {}

  @Override
  public double cost(TransientProblem problem) {
    Chain chain = problem.chain();
    double products = problem.times().stream().mapToDouble(time -> squarings(chain, time)).sum();
    return TERM_COST * products * Math.pow(chain.width(), 2) * chain.size;
  }

  @Override
  public List<Solution> solve(TransientProblem problem) {
    DoubleDoubleMatrix jump = jumpMatrix(problem);
    return problem.times().stream()
        .map(time -> solution(problem.chain(), time, outcome(problem, jump, time)))
        .toList();
  }

  /** For each time, the probability of each state and sink. */
  static List<IntFunction<Probability>> distributions(TransientProblem problem) {
    Chain chain = problem.chain();
    DoubleDoubleMatrix jump = jumpMatrix(problem);
    List<IntFunction<Probability>> distributions = new ArrayList<>();
    for (double time : problem.times()) {
      Outcome outcome = outcome(problem, jump, time);
      distributions.add(
          at ->
              CauseAccumulator.enclose(
                  outcome.distribution[at] + (at < chain.size ? 0 : chain.initial[at]),
                  0,
                  outcome.roundings + 1,
                  outcome.underflow));
    }
    return distributions;
  }

  /** The clock is a power of two, and so fast that a state stays with probability 1/2 or more. */
  private static int clockExponent(Chain chain) {
    return Math.getExponent(JumpMatrix.clockFor(chain.fastestExit)) + 2;
  }

  /** The number of ticks beyond which the Poisson tail is negligible. */
  private static double maxTicks(Chain chain, double time) {
    return PoissonTail.upperCutoff(Math.scalb(time, clockExponent(chain)));
  }

  private static int squarings(Chain chain, double time) {
    return Math.getExponent(maxTicks(chain, time)) + 1 + EXTRA_SQUARINGS;
  }

  private static DoubleDoubleMatrix jumpMatrix(TransientProblem problem) {
    Chain chain = problem.chain();
    if (chain.width() > MAX_STATES) {
      throw new LimitException(
          LimitException.Limit.WORK, "squaring takes at most " + MAX_STATES + " states");
    }
    if (squarings(chain, problem.longestTime()) > MAX_SQUARINGS) {
      throw new LimitException(
          LimitException.Limit.WORK, "rate times time is too large for squaring");
    }
    int exponent = -clockExponent(chain);
    DoubleDoubleMatrix jump = new DoubleDoubleMatrix(chain.width());
    for (int state = 0; state < chain.width(); state++) {
      jump.add(state, state, DD.ONE, 0);
    }
    for (int state = 0; state < chain.size; state++) {
      jump.add(state, state, chain.exitRate(state).negate(), exponent);
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        jump.add(state, chain.target[at], chain.rates[chain.rateIndex[at]], exponent);
      }
    }
    return jump;
  }

  private static Solution solution(Chain chain, double time, Outcome outcome) {
    CauseAccumulator accumulator = new CauseAccumulator(chain);
    accumulator.add(outcome.distribution, 1);
    return accumulator.toSolution(
        time, 0, outcome.roundings, outcome.underflow, Method.SQUARING, outcome.steps);
  }

  private static Outcome outcome(TransientProblem problem, DoubleDoubleMatrix jump, double time) {
    Chain chain = problem.chain();
    int squarings = squarings(chain, time);
    int order = orderFor(squarings);
    double meanTicks = Math.scalb(time, clockExponent(chain) - squarings);
    DoubleDoubleMatrix power = slice(problem, jump, meanTicks, order);
    for (int done = 0; done < squarings; done++) {
      problem.context().checkpoint(RunContext.Phase.SOLVING, done, squarings);
      power = power.times(power, problem.context());
    }
    double[] reached = new double[chain.width()];
    for (int state = 0; state < chain.size; state++) {
      for (int to = 0; to < reached.length; to++) {
        reached[to] += chain.initial[state] * power.get(state, to);
      }
    }

    // Each order of the slice takes a product, and entries and a weight of a few dozen u² each.
    double perOrder =
        DoubleDoubleMatrix.productError(chain.width()) + 64 + 8.0 * chain.target.length;
    double doubled = Math.scalb((order + 2) * perOrder * Rounding.UNIT, squarings);
    double roundings = doubled + chain.size + 6;
    // A rate, or a slice's mean, that underflowed is off by an amount and not by a factor.
    double underflow =
        Rounding.underflow(
            chain.productCost() * (1 + time)
                + Math.scalb(meanTicks < 0x1p-960 ? 4.0 : 0, squarings));
    long steps = (long) (order + squarings) * chain.size;
    return new Outcome(reached, roundings, underflow, steps);
  }

  /**
   * The least d at which the truncation, and the normalising of the weights, each cause a relative
   * error of at most u/2.
   */
  private static int orderFor(int squarings) {
    int order = 0;
    for (double truncationError = Math.scalb(1.0, squarings - EXTRA_SQUARINGS);
        truncationError > Rounding.UNIT / 4; ) {
      order++;
      truncationError = Math.scalb(truncationError, -EXTRA_SQUARINGS) / (order + 1);
    }
    return order;
  }

  /** The powers of the jump matrix, under Poisson weights that are scaled to add up to 1. */
  private static DoubleDoubleMatrix slice(
      TransientProblem problem, DoubleDoubleMatrix jump, double mean, int order) {
    DD[] weights = new DD[order + 1];
    weights[0] = DD.ONE.scalb(DoubleDoubleMatrix.SCALE);
    for (int ticks = 1; ticks <= order; ticks++) {
      weights[ticks] = weights[ticks - 1].multiply(mean).divide(ticks);
    }
    DD total = Arrays.stream(weights).reduce(DD.ZERO, DD::add).scalb(-DoubleDoubleMatrix.SCALE);
    int width = problem.chain().width();
    DoubleDoubleMatrix slice = new DoubleDoubleMatrix(width);
    for (int ticks = order; ticks >= 0; ticks--) {
      slice = jump.times(slice, problem.context());
      DD weight = weights[ticks].divide(total);
      for (int state = 0; state < width; state++) {
        slice.add(state, state, weight, -DoubleDoubleMatrix.SCALE);
      }
    }
    return slice;
  }
}
