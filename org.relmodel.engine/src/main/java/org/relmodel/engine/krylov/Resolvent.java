package org.relmodel.engine.krylov;

import java.util.Arrays;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.linear.Gmres;
import org.relmodel.engine.linear.Residual;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * M = σ·(σ·I - Q)⁻¹, which advances a distribution by an exponential time of rate σ, the shift. An
 * image is found by iterative refinement, and comes with a proved bound on its residual.
 */
final class Resolvent {
  /**
   * An approximation w to v·M. It is the exact sum of the corrections of the refinement, which no
   * vector of doubles need hold: rounding w would leave a residual as large as the fastest rate
   * times the unit roundoff.
   *
   * @param vector w, rounded and scaled
   * @param rounding a bound on the norm of the difference between w and that vector
   * @param flows the rate at which w feeds each cause's sink
   * @param residual a bound on the norm of σ·v - w·(σ·I - Q), plus the errors of the flows
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
  record Image(double[] vector, double rounding, double[] flows, double residual) {}

  private static final int MAX_ROUNDS = 5;

  /** A smaller relative residual would be lost among the other roundings. */
  private static final double MAX_ACCURACY = 1e-14;

  /** The greatest and the least factor by which one round of GMRES tries to reduce a residual. */
  private static final double MAX_REDUCTION = 1e-10;

  private static final double MIN_REDUCTION = 0.01;

  final double shift;

  private final Subchain states;
  private final Chain chain;
  private final double[] rates;
  private final double[] stateWeights;
  private final RunContext context;
  private final Residual residuals;

  /** For each state, the residual that one unit of it adds beyond the computed one. */
  private final double[] uncomputed;

  private double dropTolerance;
  private Factorization factors;
  private long passes;

  /** The drop tolerance of the factorization is lowered whenever it proves too inexact. */
  Resolvent(Subchain states, double shift, double dropTolerance, RunContext context) {
    this.states = states;
    this.shift = shift;
    this.dropTolerance = dropTolerance;
    this.context = context;
    chain = states.chain;
    rates = chain.ratesOver(1);
    stateWeights = Arrays.copyOf(states.weights, chain.size);
    residuals = new Residual(chain, shift);
    uncomputed = residuals.errorWeights(states.weights);
    Vectors.addMultiple(uncomputed, 1, states.leaks);
    factors = new Factorization(chain, shift, dropTolerance, context);
  }

  double dropTolerance() {
    return dropTolerance;
  }

  /** How many solves and products there have been since this was last asked. */
  long takePasses() {
    long taken = passes;
    passes = 0;
    return taken;
  }

  /** Multiplies a scaled vector by M, until the relative residual is below a goal if it can. */
  Image apply(double[] vector, double accuracy) {
    double[] residual = new double[chain.width()];
    Vectors.addMultiple(residual, shift, states.unscaled(vector));
    double[] image = new double[chain.size];
    double remaining = Vectors.weightedNorm(residual, stateWeights);
    double goal = Math.max(accuracy, MAX_ACCURACY) * remaining;
    double bound = states.underflow() * (1 + shift + chain.fastestExit);
    double rounding = states.underflow();
    for (int round = 0; round < MAX_ROUNDS && (round == 0 || remaining > goal); round++) {
      double[] correction = solve(residual, goal / remaining);
      bound += 2 * Rounding.UNIT * Vectors.weightedNorm(residual, states.weights);
      residuals.subtractProduct(correction, residual);
      passes += 2;
      bound += 2 * Rounding.UNIT * Vectors.weightedNorm(residual, states.weights);
      bound += Vectors.weightedNorm(correction, uncomputed);
      Vectors.addMultiple(image, 1, states.scaled(correction));
      rounding += Rounding.UNIT * Vectors.weightedNorm(image, states.scaledWeights);
      double before = remaining;
      remaining = Vectors.weightedNorm(residual, stateWeights);
      if (remaining > goal && !(remaining < before / 2 && round < MAX_ROUNDS - 2)) {
        dropLess();
      }
    }
    double[] flows = Arrays.copyOfRange(residual, chain.size, chain.size + chain.sinks);
    return new Image(image, rounding, flows, bound + remaining);
  }

  private void dropLess() {
    if (!factors.isExact()) {
      dropTolerance = Factorization.dropToleranceAfter(dropTolerance);
      factors = new Factorization(chain, shift, dropTolerance, context);
    }
  }

  /** An x for which x·(σ·I - Q) is near a vector. GMRES makes up for dropped entries. */
  private double[] solve(double[] vector, double reduction) {
    double[] first = precondition(vector.clone());
    if (factors.isExact()) {
      return first;
    }
    double[] start = states.scaled(first);
    double fraction = Math.max(MAX_REDUCTION, Math.min(MIN_REDUCTION, reduction / 10));
    double[] solution = new double[chain.size];
    Gmres.improve(this::preconditionedProduct, start, fraction * Vectors.norm(start), solution);
    return states.unscaled(solution);
  }

  private double[] preconditionedProduct(double[] vector) {
    double[] flows = new double[chain.width()];
    chain.addFlows(states.unscaled(vector), rates, shift, flows);
    passes++;
    double[] product = new double[chain.size];
    Vectors.addMultiple(product, -1, states.scaled(precondition(flows)));
    return product;
  }

  private double[] precondition(double[] vector) {
    context.checkCancelled();
    factors.solveForward(vector);
    passes++;
    return vector;
  }
}
