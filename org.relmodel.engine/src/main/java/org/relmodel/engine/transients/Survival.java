package org.relmodel.engine.transients;

import java.util.Arrays;
import java.util.Optional;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.JumpMatrix;
import org.relmodel.engine.numerics.PoissonTail;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Guarantee;

/**
 * The probability of no failure, as the sum over the live states. Nothing is subtracted, so its
 * error is relative, and is bounded as in {@link Squaring} and {@link Randomization}. With hazards
 * that change it comes from {@link Stepping}.
 */
public final class Survival {
  /** About ten seconds of work. */
  private static final double MAX_COST = 1e10;

  /**
   * The Poisson terms more than this many standard deviations below the mean are too small for a
   * double.
   */
  private static final int DEVIATIONS = 40;

  private Survival() {}

  /**
   * The probability of no failure by the problem's longest time. Empty if it would take too long.
   */
  public static Optional<Figure> of(TransientProblem problem) {
    if (!problem.chain().isHomogeneous()) {
      return Optional.of(Stepping.survival(problem));
    }
    double bySquaring = new Squaring().cost(problem);
    double byRandomization = new Randomization().cost(problem);
    try {
      return Math.min(bySquaring, byRandomization) > MAX_COST
          ? Optional.empty()
          : Optional.of(
                  bySquaring < byRandomization ? Squaring.survival(problem) : randomize(problem))
              .map(it -> Figure.of(it, Guarantee.BOUND));
    } catch (LimitException refusal) {
      return Optional.empty();
    }
  }

  /** The sum of a vector over the states and the sink of the safe states. */
  static double alive(Chain chain, double[] vector) {
    return chain.mass(vector) + vector[chain.width() - 1];
  }

  private static Probability randomize(TransientProblem problem) {
    Chain chain = problem.chain();
    JumpMatrix matrix = new JumpMatrix(chain);
    double mean = matrix.clock() * problem.longestTime();
    long left = (long) Math.max(0, mean - DEVIATIONS * Math.sqrt(mean));
    double[] terms = PoissonTail.terms(mean, left);
    double total = Arrays.stream(terms).sum();
    long steps = left + terms.length;
    double[] current = chain.initial.clone();
    double sum = 0;
    for (long step = 0; step < steps; step++) {
      problem.context().checkCancelled();
      sum += step < left ? 0 : terms[(int) (step - left)] / total * alive(chain, current);
      double[] next = new double[current.length];
      next[next.length - 1] = current[next.length - 1];
      matrix.addStep(current, next, next);
      current = next;
    }
    double roundings = matrix.roundings(steps) + 9.0 * terms.length + chain.productCost() * steps;
    return CauseAccumulator.enclose(
        sum,
        0,
        roundings,
        Rounding.underflow(chain.productCost() * (4.0 * steps + problem.longestTime())));
  }
}
