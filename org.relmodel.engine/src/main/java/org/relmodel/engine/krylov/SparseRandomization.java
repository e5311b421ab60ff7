package org.relmodel.engine.krylov;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.JumpMatrix;
import org.relmodel.engine.numerics.PoissonTail;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * Randomization that drops, at each tick, the probability which can no longer matter. It suits a
 * failure at the end of a sharp delay, for which only a narrow band of states matters at any time.
 *
 * <p>With the {@link FailureWeights}, a tick of a clock of rate Λ multiplies the norm of a vector
 * by at most 1 + g/Λ. The mean of that to the power of the ticks within a time t is exp(g·t). So
 * what is dropped after k ticks would have added at most its norm times exp(g·t)/(1 + g/Λ)ᵏ to the
 * answer.
 */
public final class SparseRandomization {
  private final Chain chain;
  private final FailureWeights weights;
  private final RunContext context;
  private final JumpMatrix matrix;
  private long steps;

  public SparseRandomization(Chain chain, FailureWeights weights, RunContext context) {
    this.chain = chain;
    this.weights = weights;
    this.context = context;
    matrix = new JumpMatrix(chain);
  }

  public long steps() {
    return steps;
  }

  /**
   * The approximation at each time.
   *
   * @param times positive and ascending
   * @param goal the absolute error to aim for at the last time
   */
  public List<Approximation> run(List<Double> times, double goal) {
    double longest = times.get(times.size() - 1);
    List<PoissonTail> ticks =
        times.stream().map(time -> new PoissonTail(matrix.clock() * time)).toList();
    double[][] failed = new double[times.size()][chain.sinks];
    double expectedSteps = PoissonTail.upperCutoff(matrix.clock() * longest);
    double[] current = chain.initial.clone();
    double[] next = new double[current.length];
    double dropped = 0;
    for (steps = 0; ticks.get(times.size() - 1).atLeast(steps + 1) > goal / 10; steps++) {
      context.checkpoint(RunContext.Phase.SOLVING, steps, (long) expectedSteps);
      double exponent =
          weights.growth() * longest - steps * Math.log1p(weights.growth() / matrix.clock());
      double factor = Math.exp(exponent) + Double.MIN_NORMAL;
      double least = goal / factor / expectedSteps / chain.size;
      dropped += factor * matrix.moveAbove(least, weights.values, current, next);
      for (int at = 0; at < failed.length; at++) {
        double weight = ticks.get(at).atLeast(steps + 1);
        for (int cause = 0; cause < chain.sinks; cause++) {
          failed[at][cause] += weight * next[chain.size + cause];
        }
      }
      double[] emptied = current;
      current = next;
      next = emptied;
    }
    List<Approximation> readings = new ArrayList<>();
    for (double time : times) {
      PoissonTail tail = ticks.get(readings.size());
      double[] sums = failed[readings.size()];
      double roundings = matrix.roundings(steps) + tail.roundings() + steps + 1;
      double error =
          dropped * Math.exp(weights.growth() * (time - longest))
              + tail.atLeast(steps + 1)
              + Rounding.underflow(chain.productCost() * (4.0 * steps + time));
      error =
          Rounding.above(error, roundings)
              + Rounding.above(Vectors.sum(sums), roundings) * roundings * Rounding.UNIT;
      readings.add(new Approximation(time, sums, error));
    }
    return readings;
  }
}
