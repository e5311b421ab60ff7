package org.relmodel.engine.linear;

import java.util.Arrays;
import java.util.Optional;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;

/**
 * Solves linear systems in A = shift·I - T, where T is a chain's generator on its states. Between
 * strongly connected components A is triangular, so one pass of substitution solves it. Within a
 * component it is factored by {@link Elimination}, which may drop small entries: the solutions are
 * then only approximate.
 */
public final class Factorization {
  /** The drop tolerance that is tried first. Iteration makes up for what it drops. */
  public static final double FIRST_DROP_TOLERANCE = 1e-3;

  private static final int MAX_REFINEMENTS = 8;

  /** A product of three numbers of this size is still a normal double. */
  private static final double SAFE_FACTOR = 1e-100;

  private final Chain chain;
  private final double[] rates;
  private final Elimination factors;

  public Factorization(Chain chain, double shift, double dropTolerance, RunContext context) {
    this.chain = chain;
    rates = chain.ratesOver(1);
    factors = new Elimination(chain, shift, dropTolerance, context);
  }

  /** The drop tolerance to try when another has proved too large. The last is 0. */
  public static double dropToleranceAfter(double tooLarge) {
    return tooLarge > 1e-6 ? tooLarge / 100 : 0;
  }

  /**
   * The mean time spent in each state, from the start distribution, before an exponential delay
   * with the shift as its rate ends.
   */
  public double[] sojournTimes() {
    double[] times = Arrays.copyOf(chain.initial, chain.width());
    solveForward(times);
    return times;
  }

  public boolean isExact() {
    return factors.isExact();
  }

  /**
   * A bound on the roundings in each of the {@link #sojournTimes}, if the factorization is exact
   * and nothing has underflowed.
   */
  public double roundings() {
    return factors.roundings();
  }

  /** Whether any product on the way to some sojourn times may have underflowed. */
  public boolean mayHaveUnderflowed(double[] times) {
    boolean isSafe = factors.isWithin(SAFE_FACTOR);
    for (int state = 0; state < chain.size; state++) {
      double start = chain.initial[state];
      isSafe &= times[state] >= SAFE_FACTOR && (start == 0 || start >= SAFE_FACTOR);
    }
    return !isSafe;
  }

  /** Replaces v by x, where x·A = v, and adds to the sinks what flows into them from x. */
  public void solveForward(double[] vector) {
    int state = 0;
    for (Chain.Component component : chain.components) {
      for (; state < component.start(); state++) {
        pushFrom(state, state, vector, vector[state] /= factors.pivots[state]);
      }
      factors.solveForward(component, vector);
      for (; state < component.end(); state++) {
        pushFrom(state, component.end(), vector, vector[state]);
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
   * For each state, the probability of failing before an exponential delay with the shift as its
   * rate ends. A dropped entry may have been a state's only path to failure, so the solution is
   * refined from its residual until no correction doubles a probability. Empty if that takes too
   * many rounds.
   */
  public Optional<double[]> failureProbabilities(double shift) {
    double[] probabilities = new double[chain.width()];
    Arrays.fill(probabilities, chain.size, chain.size + chain.sinks, 1);
    solveBackward(probabilities);
    boolean isComplete = isExact();
    for (int round = 0; round < MAX_REFINEMENTS && !isComplete; round++) {
      double[] correction = new double[probabilities.length];
      for (int state = 0; state < chain.size; state++) {
        correction[state] =
            Math.max(0, driftAt(state, probabilities) - shift * probabilities[state]);
      }
      solveBackward(correction);
      isComplete = true;
      for (int state = 0; state < chain.size; state++) {
        isComplete &= correction[state] <= probabilities[state];
        probabilities[state] += correction[state];
      }
    }
    return isComplete ? Optional.of(probabilities) : Optional.empty();
  }

  /**
   * The generator applied to a vector of values, at one state: the expected rate of change of the
   * value.
   */
  private double driftAt(int state, double[] values) {
    double drift = 0;
    for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
      drift += rates[chain.rateIndex[at]] * (values[chain.target[at]] - values[state]);
    }
    return drift;
  }

  /** Replaces v by x, where A·x = v plus each rate into a sink times that sink's value. */
  public void solveBackward(double[] vector) {
    int next = chain.components.size() - 1;
    for (int state = chain.size - 1; state >= 0; state--) {
      Chain.Component component =
          next >= 0 && state < chain.components.get(next).end() ? chain.components.get(next) : null;
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        if (component == null || chain.target[at] >= component.end()) {
          vector[state] += rates[chain.rateIndex[at]] * vector[chain.target[at]];
        }
      }
      if (component == null) {
        vector[state] /= factors.pivots[state];
      } else if (state == component.start()) {
        factors.solveBackward(component, vector);
        next--;
      }
    }
  }
}
