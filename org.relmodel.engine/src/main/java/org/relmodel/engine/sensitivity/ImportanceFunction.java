package org.relmodel.engine.sensitivity;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.transients.ImplicitEuler;

/**
 * For every state of a Markov graph, roughly how likely it is to fail in what is left of a mission.
 * Implicit Euler steps run backwards from the end, with each hazard at its mean over one of {@link
 * #BANDS} equal bands of the mission. There is no bound on the error, so this serves only to guide
 * importance sampling.
 */
public final class ImportanceFunction {
  public static final int BANDS = 32;

  /** The drop tolerance of the factorization. */
  private static final double DROP_TOLERANCE = 1e-6;

  private static final double AFFORDABLE_WORK = 1e5;
  private static final int MAX_STEPS_IN_BAND = 64;

  /**
   * For each state, the probability of failure with no band left, with one band left, and so on.
   */
  private final double[] probabilities;

  private boolean keepsAllPaths = true;

  public ImportanceFunction(Graph graph, double horizon, RunContext context) {
    Absorption absorption = LabelledChain.of(graph).absorb(context);
    Chain chain = absorption.chain();
    int steps =
        (int) Math.max(2, Math.min(MAX_STEPS_IN_BAND, AFFORDABLE_WORK / chain.productCost()));
    probabilities = new double[graph.stateCount() * (BANDS + 1)];
    double[] vector = new double[chain.width()];
    Arrays.fill(vector, chain.size, chain.size + chain.sinks, 1);
    Factorization factors = null;
    for (int band = 1; band <= BANDS; band++) {
      if (factors == null || !chain.isHomogeneous()) {
        factors =
            new Factorization(integrated(chain, horizon, band, steps), 1, DROP_TOLERANCE, context);
        keepsAllPaths &= factors.isExact();
      }
      for (int step = 0; step < steps; step++) {
        factors.solveBackward(vector);
      }
      for (int state = 0; state < chain.size; state++) {
        probabilities[absorption.origin(state) * (BANDS + 1) + band] = vector[state];
      }
    }
    for (int state = 0; state < graph.stateCount(); state++) {
      int row = state * (BANDS + 1);
      if (graph.isDead(state)) {
        Arrays.fill(probabilities, row, row + BANDS + 1, 1);
      }
      // A fast state can fail until the very end, so interpolating down to 0 would be wrong.
      probabilities[row] = probabilities[row + 1];
    }
  }

  /** The chain with each rate replaced by its hazard integrated over one step. */
  private static Chain integrated(Chain chain, double horizon, int bandsLeft, int steps) {
    double width = horizon / BANDS;
    DD[] integratedHazards = new DD[chain.rates.length];
    Arrays.setAll(
        integratedHazards,
        at ->
            DD.of(
                Math.min(
                    ImplicitEuler.MAX_INTEGRATED_HAZARD,
                    new Lifetime.Weibull(chain.rates[at].hi(), chain.shapes[at])
                            .exposure((BANDS - bandsLeft) * width, width)
                        / steps)));
    return new Chain(chain, integratedHazards);
  }

  /**
   * The probability of failing from a state when a fraction of the mission, from 0 to 1, is left.
   */
  public double of(int state, double left) {
    double bands = left * BANDS;
    int whole = Math.min(BANDS - 1, (int) bands);
    int at = state * (BANDS + 1) + whole;
    return probabilities[at] + (bands - whole) * (probabilities[at + 1] - probabilities[at]);
  }

  /** Whether the factorization dropped no entry, so that no path to failure was lost. */
  public boolean keepsAllPaths() {
    return keepsAllPaths;
  }
}
