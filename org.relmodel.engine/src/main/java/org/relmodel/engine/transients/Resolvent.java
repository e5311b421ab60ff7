package org.relmodel.engine.transients;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Arnoldi;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.linear.Gmres;
import org.relmodel.engine.numerics.Rounding;

/**
 * M = shift·(shift·I - T)⁻¹, which advances a distribution by one period: an exponential time with
 * the shift as its rate.
 *
 * <p>Its vectors are scaled. Each state is multiplied by √(probability of failing from it / time
 * spent in it), so that a vector's length measures its effect on the answer: a rare state on the
 * way to failure weighs as much as a common one.
 */
final class Resolvent {
  /** The image of a vector, and the probability of each cause during the period. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
  record Image(double[] vector, double[] failed) {}

  /** Keeps the scales, and the vectors that they multiply, within the range of a double. */
  private static final double TINY = 1e-290;

  /** The factor by which results from an incomplete factorization may differ from the true ones. */
  private static final double MAX_DISCREPANCY = 2;

  private static final int MAX_ROUNDS = 4;

  private final Chain chain;
  private final double shift;
  private final double accuracy;
  private final RunContext context;
  private final double[] rates;
  private final double[] scales;
  private final double[] work;
  private final double[] compensation;
  private final double periodsToFailure;
  private final double failureProbability;
  private final Factorization factors;
  private long passes;

  /**
   * Factors the matrix. Empty if the factorization is too inexact to tell which states matter.
   *
   * @param dropTolerance the relative size of the entries that the factorization may drop
   * @param accuracy the relative error allowed to an image, if iteration must correct for dropped
   *     entries
   */
  static Optional<Resolvent> of(
      TransientProblem problem, double shift, double dropTolerance, double accuracy) {
    Factorization factors =
        new Factorization(problem.chain(), shift, dropTolerance, problem.context());
    return factors
        .failureProbabilities(shift)
        .map(probabilities -> new Resolvent(problem, shift, factors, probabilities, accuracy));
  }

  private Resolvent(
      TransientProblem problem,
      double shift,
      Factorization factors,
      double[] probabilities,
      double accuracy) {
    chain = problem.chain();
    this.shift = shift;
    this.accuracy = accuracy;
    context = problem.context();
    rates = chain.ratesOver(1);
    this.factors = factors;
    compensation = new double[factors.isExact() ? 0 : chain.width()];
    work = factors.sojournTimes();

    double failure = 0;
    double visits = 0;
    for (int state = 0; state < chain.size; state++) {
      failure += chain.initial[state] * probabilities[state];
      visits += shift * work[state] * probabilities[state];
    }
    failureProbability = failure;
    periodsToFailure = visits / failure;
    scales = new double[chain.size];
    for (int state = 0; state < chain.size; state++) {
      double importance = Math.max(TINY, probabilities[state] / Math.max(TINY, failure));
      scales[state] = Math.sqrt(importance) / Math.sqrt(Math.max(TINY, shift * work[state]));
    }
    passes = 2;
  }

  double shift() {
    return shift;
  }

  /**
   * The probability of failing during one period. It is approximate if the factorization is
   * incomplete.
   */
  double failureProbability() {
    return failureProbability;
  }

  /**
   * The mean time to those failures, in mean periods: about how many slow transitions a failure
   * takes.
   */
  double periodsToFailure() {
    return periodsToFailure;
  }

  /** The relative error of an image. */
  double accuracy() {
    return factors.isExact() ? 0 : accuracy;
  }

  /** How many solves and products there have been. */
  long passes() {
    return passes;
  }

  double[] start() {
    return scaled(chain.initial, 1);
  }

  /** Multiplies a scaled vector by M. Empty if the iteration does not converge. */
  Optional<Image> apply(double[] vector) {
    unscale(vector, work);
    solve();
    double[] first = scaled(work, shift);
    return factors.isExact() ? Optional.of(new Image(first, sinks(1))) : refine(vector, first);
  }

  /**
   * Iterative refinement with GMRES. It stops on the true residual, preconditioned by the factors.
   */
  private Optional<Image> refine(double[] vector, double[] firstResidual) {
    double[] image = new double[chain.size];
    double[] residual = firstResidual;
    double goal = accuracy * Arnoldi.norm(residual);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Gmres.improve(this::preconditionedProduct, residual, goal / 2, image);
      multiply(image, vector);
      solve();
      // Includes the residual's flow: a fast state counts little in the norm, but much in failure.
      double[] failed = sinks(-1 / shift);
      residual = scaled(work, -1);
      goal = accuracy * Arnoldi.norm(image);
      if (Arnoldi.norm(residual) <= goal) {
        return Optional.of(new Image(image, failed));
      }
    }
    return Optional.empty();
  }

  /**
   * Whether the scales can be trusted, given the image of the start. They came from the incomplete
   * factorization, which may have missed where the probability goes, or how it comes to fail.
   */
  boolean confirms(Image ofStart, double startNorm) {
    double failed = Arrays.stream(ofStart.failed()).sum() * startNorm;
    double length = Arnoldi.norm(ofStart.vector()) * startNorm;
    return DoubleStream.of(failed / failureProbability, length / Math.sqrt(periodsToFailure))
        .allMatch(ratio -> ratio < MAX_DISCREPANCY && ratio > 1 / MAX_DISCREPANCY);
  }

  private double[] preconditionedProduct(double[] vector) {
    multiply(vector, new double[0]);
    solve();
    return scaled(work, 1);
  }

  private void solve() {
    context.checkCancelled();
    factors.solveForward(work);
    passes++;
  }

  /**
   * Sets the work vector to x·(shift·I - T) - shift·v. Fast flows cancel almost wholly in it, so
   * the sums are compensated: rounding may change a rate in its last place, but makes no
   * probability appear or vanish.
   */
  private void multiply(double[] vector, double[] source) {
    Arrays.fill(work, 0);
    for (int state = 0; state < source.length; state++) {
      work[state] = -shift * source[state] / scales[state];
    }
    Arrays.fill(compensation, 0);
    for (int state = 0; state < chain.size; state++) {
      double mass = vector[state] / scales[state];
      add(state, shift * mass);
      for (int at = chain.rowStart[state], end = chain.rowStart[state + 1]; at < end; at++) {
        double flow = mass * rates[chain.rateIndex[at]];
        add(state, flow);
        add(chain.target[at], -flow);
      }
    }
    for (int at = 0; at < work.length; at++) {
      work[at] += compensation[at];
    }
    passes++;
  }

  private void add(int at, double term) {
    double sum = work[at] + term;
    compensation[at] += Rounding.twoSumError(sum, work[at], term);
    work[at] = sum;
  }

  private double[] sinks(double factor) {
    return Arrays.stream(work, chain.size, chain.size + chain.sinks)
        .map(it -> it * factor)
        .toArray();
  }

  private double[] scaled(double[] plain, double factor) {
    double[] vector = new double[chain.size];
    for (int state = 0; state < vector.length; state++) {
      vector[state] = plain[state] * factor * scales[state];
    }
    return vector;
  }

  private void unscale(double[] vector, double[] plain) {
    for (int state = 0; state < vector.length; state++) {
      plain[state] = vector[state] / scales[state];
    }
    Arrays.fill(plain, chain.size, plain.length, 0);
  }
}
