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
 * Roughly how a mission's time is shared among the states, to steer a search. Every delay is taken
 * to be exponential, and the mission to be a dozen exponential waits.
 */
public final class SojournTimes {
  private static final int WAITS = 12;
  private static final double LEFT_OUT = 1e-3;

  private SojournTimes() {}

  /** For each state, its part of the mission; 0 if it cannot fail. */
  public static double[] of(Graph graph, double time, RunContext context) {
    Absorption absorption = LabelledChain.of(graph).absorb(context);
    Chain chain =
        absorption.chain(
            pace -> new TransitionTiming.Hazard(DD.of(pace.perMission(time)), 1, false));
    Factorization factors = factors(chain, context);
    double[] sojourns = new double[graph.stateCount()];
    double[] vector = chain.initial.clone();
    for (int wait = 0; wait < WAITS; wait++) {
      context.checkCancelled();
      factors.solveForward(vector);
      for (int state = 0; state < chain.size; state++) {
        sojourns[absorption.origin(state)] += vector[state];
        vector[state] *= WAITS;
      }
    }
    return sojourns;
  }

  /** Where the memory cannot hold the usual factors, those with no new entries still steer. */
  private static Factorization factors(Chain chain, RunContext context) {
    try {
      return new Factorization(chain, WAITS, LEFT_OUT, context);
    } catch (LimitException tooEntangled) {
      return new Factorization(chain, WAITS, Double.POSITIVE_INFINITY, context);
    }
  }
}
