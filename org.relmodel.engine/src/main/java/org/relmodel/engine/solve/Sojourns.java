package org.relmodel.engine.solve;

import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.Graph;
import org.relmodel.engine.explore.Pace;

/**
 * Roughly how a mission's time is shared among the states, to steer a search. Every delay is taken
 * to be exponential, and the mission to be a dozen exponential waits.
 */
public final class Sojourns {
  private static final int WAITS = 12;
  private static final double LEFT_OUT = 1e-3;

  private Sojourns() {}

  /** For each state, its part of the mission; 0 if it cannot fail. */
  public static double[] of(Graph graph, double time, Monitor monitor) {
    ChainBuilder builder = new ChainBuilder(graph, Sinks.ofCauses(graph), monitor);
    Chain chain = builder.build(pace -> new Pace.Hazard(DD.of(pace.perMission(time)), 1, false));
    Factorization factors = factors(chain, monitor);
    double[] sojourns = new double[graph.stateCount()];
    double[] vector = chain.initial.clone();
    for (int wait = 0; wait < WAITS; wait++) {
      monitor.checkCancelled();
      factors.solveForward(vector);
      for (int state = 0; state < chain.size; state++) {
        sojourns[builder.origin(state)] += vector[state];
        vector[state] *= WAITS;
      }
    }
    return sojourns;
  }

  /** Where the memory cannot hold the usual factors, those with no new entries still steer. */
  private static Factorization factors(Chain chain, Monitor monitor) {
    try {
      return new Factorization(chain, WAITS, LEFT_OUT, monitor);
    } catch (LimitException tooEntangled) {
      return new Factorization(chain, WAITS, Double.POSITIVE_INFINITY, monitor);
    }
  }
}
