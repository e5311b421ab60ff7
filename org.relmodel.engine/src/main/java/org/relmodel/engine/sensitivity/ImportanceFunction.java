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
 * Implicit Euler steps run backwards from the end, with each hazard at its mean over a band. There
 * is no bound on the error, so this serves only to steer a simulation.
 */
public final class ImportanceFunction {
  public static final int BANDS = 32;

  /** The size of the entries that elimination may leave out. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final double AFFORDABLE_WORK = 1e5;
  private static final int MAX_STEPS_IN_BAND = 64;

  /** State by state: with no band left, then with one, and so on. */
  private final double[] chances;

  private boolean isSharp = true;

  public ImportanceFunction(Graph graph, double horizon, RunContext context) {
    Absorption absorption = LabelledChain.of(graph).absorb(context);
    Chain chain = absorption.chain();
    int steps =
        (int) Math.max(2, Math.min(MAX_STEPS_IN_BAND, AFFORDABLE_WORK / chain.productCost()));
    chances = new double[graph.stateCount() * (BANDS + 1)];
    double[] vector = new double[chain.width()];
    Arrays.fill(vector, chain.size, chain.size + chain.causes, 1);
    Factorization factors = null;
    for (int band = 1; band <= BANDS; band++) {
      if (factors == null || !chain.isHomogeneous()) {
        factors = new Factorization(exposed(chain, horizon, band, steps), 1, NEGLIGIBLE, context);
        isSharp &= factors.isExact();
      }
      for (int step = 0; step < steps; step++) {
        factors.solveBackward(vector);
      }
      for (int state = 0; state < chain.size; state++) {
        chances[absorption.origin(state) * (BANDS + 1) + band] = vector[state];
      }
    }
    for (int state = 0; state < graph.stateCount(); state++) {
      int row = state * (BANDS + 1);
      if (graph.isDead(state)) {
        Arrays.fill(chances, row, row + BANDS + 1, 1);
      }
      // A fast state keeps its chance until the very end, which a line down to 0 would deny.
      chances[row] = chances[row + 1];
    }
  }

  /** With the exposure of one step in place of each rate. */
  private static Chain exposed(Chain chain, double horizon, int bandsLeft, int steps) {
    double width = horizon / BANDS;
    DD[] exposures = new DD[chain.rates.length];
    Arrays.setAll(
        exposures,
        at ->
            DD.of(
                Math.min(
                    ImplicitEuler.INSTANT,
                    new Lifetime.Weibull(chain.rates[at].hi(), chain.shapes[at])
                            .exposure((BANDS - bandsLeft) * width, width)
                        / steps)));
    return new Chain(chain, exposures);
  }

  /** With a part of the mission left, from 0 to 1. */
  public double of(int state, double left) {
    double bands = left * BANDS;
    int whole = Math.min(BANDS - 1, (int) bands);
    int at = state * (BANDS + 1) + whole;
    return chances[at] + (bands - whole) * (chances[at + 1] - chances[at]);
  }

  /** Whether no path was left out. */
  public boolean isSharp() {
    return isSharp;
  }
}
