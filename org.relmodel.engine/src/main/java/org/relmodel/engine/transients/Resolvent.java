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
 * M = shift·(shift·I - T)⁻¹, which takes a distribution to what it is after an exponential wait.
 *
 * <p>Its vectors are scaled. Each state is multiplied by √(chance of failing from it / time spent
 * in it), so that a vector's length measures what it means for the answer: a rare state on the way
 * to failure weighs as much as a common one.
 */
final class Resolvent {
  /** The image of a vector, and what fails during the wait, by cause. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
  record Image(double[] vector, double[] failed) {}

  /** Keeps the scales, and the vectors that they multiply, within the range of a double. */
  private static final double TINY = 1e-290;

  /** The factor by which what the rough factors say may differ from the truth. */
  private static final double ROUGHNESS = 2;

  private static final int MAX_ROUNDS = 4;

  private final Chain chain;
  private final double shift;
  private final double accuracy;
  private final RunContext context;
  private final double[] rates;
  private final double[] scales;
  private final double[] work;
  private final double[] lost;
  private final double depth;
  private final double chanceOfFailure;
  private final Factorization factors;
  private long passes;

  /**
   * Factors the matrix. Empty if the factors are too rough to tell which states matter.
   *
   * @param negligible the relative size of the entries that the factors may leave out
   * @param accuracy the relative error allowed to an image, if iteration must make up for those
   */
  static Optional<Resolvent> of(
      TransientProblem problem, double shift, double negligible, double accuracy) {
    Factorization factors =
        new Factorization(problem.chain(), shift, negligible, problem.context());
    return factors
        .chancesOfFailure(shift)
        .map(chances -> new Resolvent(problem, shift, factors, chances, accuracy));
  }

  private Resolvent(
      TransientProblem problem,
      double shift,
      Factorization factors,
      double[] chances,
      double accuracy) {
    chain = problem.chain();
    this.shift = shift;
    this.accuracy = accuracy;
    context = problem.context();
    rates = chain.ratesOver(1);
    this.factors = factors;
    lost = new double[factors.isExact() ? 0 : chain.width()];
    work = factors.presence();

    double failure = 0;
    double visits = 0;
    for (int state = 0; state < chain.size; state++) {
      failure += chain.initial[state] * chances[state];
      visits += shift * work[state] * chances[state];
    }
    chanceOfFailure = failure;
    depth = visits / failure;
    scales = new double[chain.size];
    for (int state = 0; state < chain.size; state++) {
      double importance = Math.max(TINY, chances[state] / Math.max(TINY, failure));
      scales[state] = Math.sqrt(importance) / Math.sqrt(Math.max(TINY, shift * work[state]));
    }
    passes = 2;
  }

  double shift() {
    return shift;
  }

  /** The probability of failing during one wait; rough, if the factors are. */
  double chanceOfFailure() {
    return chanceOfFailure;
  }

  /** The mean time to those failures, in mean waits: about how many slow steps a failure takes. */
  double depth() {
    return depth;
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

  /** Empty if the iteration does not converge. */
  Optional<Image> apply(double[] vector) {
    unscale(vector, work);
    solve();
    double[] first = scaled(work, shift);
    return factors.isExact() ? Optional.of(new Image(first, sinks(1))) : refine(vector, first);
  }

  /** Iterative refinement, whose test is the true residual, seen through the factors. */
  private Optional<Image> refine(double[] vector, double[] firstResidual) {
    double[] image = new double[chain.size];
    double[] residual = firstResidual;
    double goal = accuracy * Arnoldi.norm(residual);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Gmres.improve(this::preconditionedProduct, residual, goal / 2, image);
      multiply(image, vector);
      solve();
      // With the residual's own flow: a fast state weighs little in the norm, but much in what
      // fails.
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
   * Whether the scales can be trusted, given the image of the start. They came from the rough
   * factors, which may have missed where the probability goes, or how it comes to fail.
   */
  boolean confirms(Image ofStart, double startNorm) {
    double failed = Arrays.stream(ofStart.failed()).sum() * startNorm;
    double length = Arnoldi.norm(ofStart.vector()) * startNorm;
    return DoubleStream.of(failed / chanceOfFailure, length / Math.sqrt(depth))
        .allMatch(ratio -> ratio < ROUGHNESS && ratio > 1 / ROUGHNESS);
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
   * each is taken from its source and given to its target without loss: rounding may change a rate
   * in its last place, but makes no probability appear or vanish.
   */
  private void multiply(double[] vector, double[] source) {
    Arrays.fill(work, 0);
    for (int state = 0; state < source.length; state++) {
      work[state] = -shift * source[state] / scales[state];
    }
    Arrays.fill(lost, 0);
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
      work[at] += lost[at];
    }
    passes++;
  }

  private void add(int at, double term) {
    double sum = work[at] + term;
    lost[at] += Rounding.lostIn(sum, work[at], term);
    work[at] = sum;
  }

  private double[] sinks(double factor) {
    return Arrays.stream(work, chain.size, chain.size + chain.causes)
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
