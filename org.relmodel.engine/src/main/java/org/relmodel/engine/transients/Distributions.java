package org.relmodel.engine.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.JumpMatrix;
import org.relmodel.engine.numerics.PoissonTail;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * The probability of every state and sink of a chain with constant rates. Nothing is subtracted, so
 * each has a relative error, which is bounded as in {@link Squaring} and {@link Randomization}.
 */
public final class Distributions {
  /** About ten seconds of work. */
  private static final double MAX_COST = 1e10;

  /**
   * The Poisson terms more than this many standard deviations below the mean are too small for a
   * double.
   */
  private static final int DEVIATIONS = 40;

  private Distributions() {}

  /**
   * For each time, the probability at each index of the chain's vectors. Empty if a rate changes
   * with time, or if it would take too long.
   */
  public static Optional<List<IntFunction<Probability>>> of(TransientProblem problem) {
    double bySquaring = new Squaring().cost(problem);
    double byRandomization = 0;
    for (double time : problem.times()) {
      byRandomization += new Randomization().cost(problem.at(time));
    }
    if (!problem.chain().isHomogeneous() || Math.min(bySquaring, byRandomization) > MAX_COST) {
      return Optional.empty();
    }
    try {
      if (bySquaring < byRandomization) {
        return Optional.of(Squaring.distributions(problem));
      }
      List<IntFunction<Probability>> distributions = new ArrayList<>();
      problem.times().forEach(time -> distributions.add(randomize(problem.at(time))));
      return Optional.of(distributions);
    } catch (LimitException refusal) {
      return Optional.empty();
    }
  }

  /** The probability of no failure: that of the states, and of the sink of the safe states. */
  public static Probability survival(Chain chain, IntFunction<Probability> distribution) {
    Probability sum = distribution.apply(chain.width() - 1);
    for (int state = 0; state < chain.size; state++) {
      sum = sum.plus(distribution.apply(state));
    }
    return sum;
  }

  private static IntFunction<Probability> randomize(TransientProblem problem) {
    Chain chain = problem.chain();
    JumpMatrix matrix = new JumpMatrix(chain);
    double mean = matrix.clock() * problem.longestTime();
    long left = (long) Math.max(0, mean - DEVIATIONS * Math.sqrt(mean));
    double[] terms = PoissonTail.terms(mean, left);
    double total = Arrays.stream(terms).sum();
    long steps = left + terms.length;
    double[] current = chain.initial.clone();
    double[] sum = new double[current.length];
    for (long step = 0; step < steps; step++) {
      problem.context().checkCancelled();
      if (step >= left) {
        Vectors.addMultiple(sum, terms[(int) (step - left)] / total, current);
      }
      double[] next = new double[current.length];
      System.arraycopy(current, chain.size, next, chain.size, next.length - chain.size);
      matrix.addStep(current, next, next);
      current = next;
    }
    double inStates = matrix.roundings(steps) + 9.0 * terms.length;
    double inSinks = inStates + (double) chain.target.length * steps;
    double underflow =
        Rounding.underflow(chain.productCost() * (4.0 * steps + problem.longestTime()));
    return at ->
        CauseAccumulator.enclose(sum[at], 0, at < chain.size ? inStates : inSinks, underflow);
  }
}
