package org.relmodel.engine.linear;

import java.util.Arrays;
import java.util.Optional;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;

/**
 * Solves linear systems in A = shift·I - T, where T is a chain's generator on its states. Outside
 * the cycles A is triangular, and one pass does it. Inside them it is factored by {@link
 * Elimination}, which may leave out small entries: the solutions are then only approximate.
 */
public final class Factorization {
  private static final int MAX_REPAIRS = 8;

  private final Chain chain;
  private final double[] rates;
  private final Elimination factors;

  public Factorization(Chain chain, double shift, double negligible, RunContext context) {
    this.chain = chain;
    rates = chain.ratesOver(1);
    factors = new Elimination(chain, shift, negligible, context);
  }

  /** The mean time spent in each state before a wait whose rate is the shift has ended. */
  public double[] presence() {
    double[] times = Arrays.copyOf(chain.initial, chain.width());
    solveForward(times);
    return times;
  }

  public boolean isExact() {
    return factors.isExact();
  }

  /** Replaces v by x, where x·A = v, and adds to the sinks what flows into them from x. */
  public void solveForward(double[] vector) {
    int state = 0;
    for (Chain.Cycle cycle : chain.cycles) {
      for (; state < cycle.start(); state++) {
        pushFrom(state, state, vector, vector[state] /= factors.pivots[state]);
      }
      factors.solveForward(cycle, vector);
      for (; state < cycle.end(); state++) {
        pushFrom(state, cycle.end(), vector, vector[state]);
      }
    }
    for (; state < chain.size; state++) {
      pushFrom(state, state, vector, vector[state] /= factors.pivots[state]);
    }
  }

  private void pushFrom(int state, int firstTarget, double[] vector, double amount) {
    for (int at = chain.rowStart[state], end = chain.rowStart[state + 1]; at < end; at++) {
      if (chain.target[at] >= firstTarget) {
        vector[chain.target[at]] += amount * rates[chain.rateIndex[at]];
      }
    }
  }

  /**
   * For each state, the probability of failing before a wait whose rate is the shift has ended. An
   * entry that was left out may have been a state's only way to fail, so what the residual shows to
   * be missing is added until no chance doubles any more. Empty if that does not come to an end.
   */
  public Optional<double[]> chancesOfFailure(double shift) {
    double[] chances = new double[chain.width()];
    Arrays.fill(chances, chain.size, chain.size + chain.causes, 1);
    solveBackward(chances);
    boolean isComplete = isExact();
    for (int round = 0; round < MAX_REPAIRS && !isComplete; round++) {
      double[] missing = new double[chances.length];
      for (int state = 0; state < chain.size; state++) {
        missing[state] = Math.max(0, gainAt(state, chances) - shift * chances[state]);
      }
      solveBackward(missing);
      isComplete = true;
      for (int state = 0; state < chain.size; state++) {
        isComplete &= missing[state] <= chances[state];
        chances[state] += missing[state];
      }
    }
    return isComplete ? Optional.of(chances) : Optional.empty();
  }

  /** The rate at which a value of the state is expected to grow. */
  private double gainAt(int state, double[] values) {
    double gain = 0;
    for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
      gain += rates[chain.rateIndex[at]] * (values[chain.target[at]] - values[state]);
    }
    return gain;
  }

  /** Replaces v by x, where A·x = v plus what the rates bring back from the values of the sinks. */
  public void solveBackward(double[] vector) {
    int next = chain.cycles.size() - 1;
    for (int state = chain.size - 1; state >= 0; state--) {
      Chain.Cycle cycle =
          next >= 0 && state < chain.cycles.get(next).end() ? chain.cycles.get(next) : null;
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        if (cycle == null || chain.target[at] >= cycle.end()) {
          vector[state] += rates[chain.rateIndex[at]] * vector[chain.target[at]];
        }
      }
      if (cycle == null) {
        vector[state] /= factors.pivots[state];
      } else if (state == cycle.start()) {
        factors.solveBackward(cycle, vector);
        next--;
      }
    }
  }
}
