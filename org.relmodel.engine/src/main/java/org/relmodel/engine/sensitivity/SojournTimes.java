package org.relmodel.engine.sensitivity;

import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.linear.Factorization;

/**
 * Estimates the fraction of a mission that is spent in each state, to guide a best-first search.
 * Every delay is taken to be exponential, and the mission to be a dozen exponential periods.
 */
public final class SojournTimes {
  private static final int PERIODS = 12;
  private static final double DROP_TOLERANCE = 1e-3;

  private SojournTimes() {}

  /** For each state, its fraction of the mission; 0 if it cannot fail. */
  public static double[] of(Graph graph, double time, RunContext context) {
    Absorption absorption = LabelledChain.of(graph).absorb(context);
    Chain chain =
        absorption.chain(
            timing ->
                new TransitionTiming.Hazard(DD.of(timing.roughRatePerMission(time)), 1, false));
    Factorization factors = factors(chain, context);
    double[] sojourns = new double[graph.stateCount()];
    double[] vector = chain.initial.clone();
    for (int period = 0; period < PERIODS; period++) {
      context.checkCancelled();
      factors.solveForward(vector);
      for (int state = 0; state < chain.size; state++) {
        sojourns[absorption.origin(state)] += vector[state];
        vector[state] *= PERIODS;
      }
    }
    return sojourns;
  }

  /**
   * If the memory cannot hold the usual factors, those without fill-in are still good enough to
   * guide the search.
   */
  private static Factorization factors(Chain chain, RunContext context) {
    try {
      return new Factorization(chain, PERIODS, DROP_TOLERANCE, context);
    } catch (LimitException tooLarge) {
      return new Factorization(chain, PERIODS, Double.POSITIVE_INFINITY, context);
    }
  }
}
