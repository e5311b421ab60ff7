package org.relmodel.engine.krylov;

import java.util.Arrays;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * The weights U of the norm in which errors are measured: ‖e‖ = Σ |eᵢ|·Uᵢ. A cause's sink has the
 * weight 1, and a state about its probability of failing within an exponential time of rate κ.
 *
 * <p>Only one property matters to the proof, and it is checked entry by entry, with rounding
 * counted: Q·U ≤ g·U. The norm of an error then grows by at most exp(g·t) in a time t.
 */
public final class FailureWeights {
  /** κ times the mission time, unless a failure takes more slow transitions than about this. */
  private static final double PERIODS = 3;

  /** With more, exp(g·t) would leave the range of a double. */
  private static final double MAX_PERIODS = 500;

  /** With a smaller probability of failure, scaled vectors would leave the range of a double. */
  private static final double MIN_PROBABILITY = 1e-250;

  /** How far g times the mission time may exceed κ times it. */
  private static final double EXCESS_GROWTH = 1;

  /**
   * Each state's weight gains this fraction of the probability of failure, which spares the
   * iteration the states that can hardly fail.
   */
  private static final double FLOOR = 0.01;

  private static final int MAX_TRIALS = 8;
  private static final int MAX_ROUNDS = 12;
  private static final int OCCUPANCY_ROUNDS = 2;

  /** U, over states and sinks. */
  final double[] values;

  /** The distribution after the exponential time. It is rough, and no bound depends on it. */
  final double[] occupancy;

  /** That of a factorization which was exact enough. */
  final double dropTolerance;

  private final Chain chain;
  private final double[] rates;
  private final double time;
  private final double shift;
  private final Factorization factors;
  private double growth = Double.POSITIVE_INFINITY;

  private FailureWeights(
      Chain chain, double time, double shift, double dropTolerance, RunContext context) {
    this.chain = chain;
    this.time = time;
    this.shift = shift;
    this.dropTolerance = dropTolerance;
    rates = chain.ratesOver(1);
    factors = new Factorization(chain, shift, dropTolerance, context);
    values = new double[chain.width()];
    Arrays.fill(values, chain.size, chain.size + chain.sinks, 1);
    factors.solveBackward(values);
    occupancy = findOccupancy();
    double floor = FLOOR * failureProbability();
    for (int state = 0; state < chain.size; state++) {
      values[state] += floor;
    }
    for (int round = 0; round < MAX_ROUNDS && !isVerified(); round++) {
      context.checkCancelled();
      verifyOrRaise();
    }
  }

  /**
   * The weights for a mission time. A failure that takes many slow transitions is far likelier in
   * an unusually long exponential time than in the mission, so κ is raised until such failures take
   * about one mission time.
   *
   * @throws LimitException if no weights can be verified, or the probability of failure is too
   *     small
   */
  public static FailureWeights of(Chain chain, double time, RunContext context) {
    double dropTolerance = Factorization.FIRST_DROP_TOLERANCE;
    double previous = 0;
    double previousPace = 0;
    double periods = PERIODS;
    for (int trial = 0; trial < MAX_TRIALS && periods < MAX_PERIODS; trial++) {
      FailureWeights weights =
          new FailureWeights(chain, time, periods / time, dropTolerance, context);
      while (!weights.isVerified() && !weights.factors.isExact()) {
        dropTolerance = Factorization.dropToleranceAfter(dropTolerance);
        weights = new FailureWeights(chain, time, periods / time, dropTolerance, context);
      }
      if (!weights.isVerified() || !(weights.failureProbability() > MIN_PROBABILITY)) {
        break;
      }
      // The mission time over the mean time of those failures. It is linear in κ for a chain of
      // equal rates, so the secant method soon makes it 1.
      double pace = periods / weights.periodsToFailure();
      double slope = trial == 0 ? pace / periods : (pace - previousPace) / (periods - previous);
      double next = Math.max(PERIODS, periods + (1 - pace) / slope);
      if (Math.abs(next - periods) < (trial == 0 ? 0.05 : Math.sqrt(periods))
          || trial == MAX_TRIALS - 1) {
        return weights;
      }
      previous = periods;
      previousPace = pace;
      periods = next;
    }
    throw new LimitException(
        LimitException.Limit.WORK, "the Krylov method finds no bound on its error");
  }

  /** The rate g. */
  double growth() {
    return growth;
  }

  /** The rate κ. */
  double shift() {
    return shift;
  }

  /** About the probability of failing within the exponential time. */
  double failureProbability() {
    return Vectors.dot(values, Arrays.copyOf(chain.initial, chain.size));
  }

  /** A first guess at the probability of failure in the mission: the saddle-point approximation. */
  public double guess() {
    double periods = shift * time;
    return Math.min(1, Math.exp(periods) * failureProbability() / Math.sqrt(2 * Math.PI * periods));
  }

  /**
   * About the factor by which the bound at the end of the mission must be smaller, relative to its
   * answer, than the bound that is wanted at an earlier time.
   */
  public double share(double earlier) {
    double ratio = earlier / time;
    return Math.min(1, Math.pow(ratio, periodsToFailure()) * Math.exp(shift * (time - earlier)));
  }

  /** The mean time of a failure within the exponential time, times κ. */
  public double periodsToFailure() {
    return Vectors.dot(values, occupancy) / failureProbability();
  }

  private boolean isVerified() {
    return (growth - shift) * time <= EXCESS_GROWTH;
  }

  /**
   * Finds the least g that the weights prove. If it is too large, raises them by a solve from the
   * residual. That is padded, since rounding a weight can spoil the inequality in a fast state.
   */
  private void verifyOrRaise() {
    double[] correction = new double[values.length];
    growth = shift;
    for (int state = 0; state < chain.size; state++) {
      double drift = 0;
      double magnitude = 0;
      for (int at = chain.rowStart[state], end = chain.rowStart[state + 1]; at < end; at++) {
        double term = rates[chain.rateIndex[at]] * (values[chain.target[at]] - values[state]);
        drift += term;
        magnitude += Math.abs(term);
      }
      int terms = chain.rowStart[state + 1] - chain.rowStart[state];
      double rounding = (terms + 4) * (Rounding.UNIT * magnitude + Double.MIN_NORMAL);
      growth = Math.max(growth, Rounding.above((drift + rounding) / values[state], 2));
      double padding = 2 * rounding + 4 * Rounding.UNIT * chain.exits[state] * values[state];
      correction[state] = Math.max(0, drift - shift * values[state]) + padding;
    }
    if (!isVerified()) {
      factors.solveBackward(correction);
      Vectors.addMultiple(values, 1, correction);
    }
  }

  /** A dropped entry may have been the main path into a state, so the solution is refined. */
  private double[] findOccupancy() {
    double[] times = factors.sojournTimes();
    for (int round = 0; round < OCCUPANCY_ROUNDS && !factors.isExact(); round++) {
      double[] correction = chain.initial.clone();
      chain.addFlows(times, rates, shift, correction);
      factors.solveForward(correction);
      for (int state = 0; state < chain.size; state++) {
        times[state] = Math.max(times[state] / 2, times[state] + correction[state]);
      }
    }
    double[] distribution = new double[chain.size];
    for (int state = 0; state < chain.size; state++) {
      distribution[state] = shift * times[state];
    }
    return distribution;
  }
}
