package org.relmodel.engine.chain;

import java.util.Arrays;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.numerics.Rounding;

/**
 * The transition matrix of a uniformized chain. At each tick of a Poisson clock that is faster than
 * every exit rate, a state takes a transition with probability rate / clock, or else stays. Slow
 * states may have a slower clock of their own.
 */
public final class JumpMatrix {
  /**
   * The ratio of a clock to the fastest exit rate. It keeps the probability of staying away from
   * zero, so that this has a small relative error.
   */
  public static final double MARGIN = 1 + 0x1p-10;

  private final Chain chain;
  private final double slowExit;
  private final double[] slowJump;
  private final double[] fastJump;
  private final double[] stay;

  /** Uses one clock for all states. */
  public JumpMatrix(Chain chain) {
    this(chain, chain.fastestExit);
  }

  /** Uses a slow clock for the states whose exit rate is at most {@code slowExit}. */
  public JumpMatrix(Chain chain, double slowExit) {
    this.chain = chain;
    this.slowExit = slowExit;
    slowJump = chain.ratesOver(slowClock());
    fastJump = chain.ratesOver(clock());
    stay = new double[chain.size];
    for (int state = 0; state < chain.size; state++) {
      double clock = chain.exits[state] <= slowExit ? slowClock() : clock();
      stay[state] = chain.exitRate(state).negate().add(clock).hi() / clock;
    }
  }

  /** The rate of a clock that serves states with exit rates up to the one given. */
  public static double clockFor(double fastestExit) {
    double clock = Math.max(fastestExit * MARGIN, Double.MIN_NORMAL);
    if (Double.isInfinite(clock)) {
      throw new LimitException(
          LimitException.Limit.WORK, "the rates out of a state add up to more than 1.8E308");
    }
    return clock;
  }

  public double clock() {
    return clockFor(chain.fastestExit);
  }

  public double slowClock() {
    return clockFor(slowExit);
  }

  /**
   * Advances a distribution by one tick, and adds each state's result to the vector for that
   * state's clock. The sinks receive only what enters them at this tick.
   */
  public void addStep(double[] from, double[] afterSlow, double[] afterFast) {
    int[] rowStart = chain.rowStart;
    int[] target = chain.target;
    int[] rateIndex = chain.rateIndex;
    for (int state = 0; state < chain.size; state++) {
      double mass = from[state];
      // Subnormal numbers are slow, and rounding would keep one from ever decaying to zero.
      if (mass > Rounding.NEGLIGIBLE) {
        boolean isSlow = chain.exits[state] <= slowExit;
        double[] to = isSlow ? afterSlow : afterFast;
        double[] jump = isSlow ? slowJump : fastJump;
        to[state] += mass * stay[state];
        for (int at = rowStart[state], end = rowStart[state + 1]; at < end; at++) {
          to[target[at]] += mass * jump[rateIndex[at]];
        }
      }
    }
  }

  /**
   * As {@link #addStep} with one clock, but drops each probability whose product with its weight is
   * at most the least given. It empties the first vector, and returns the sum of those products.
   */
  public double moveAbove(double least, double[] weights, double[] from, double[] to) {
    int[] rowStart = chain.rowStart;
    int[] target = chain.target;
    int[] rateIndex = chain.rateIndex;
    double dropped = 0;
    for (int state = 0; state < chain.size; state++) {
      double mass = from[state];
      if (mass == 0) {
        continue;
      }
      from[state] = 0;
      if (mass * weights[state] <= least) {
        dropped += mass * weights[state] + Double.MIN_NORMAL;
        continue;
      }
      to[state] += mass * stay[state];
      for (int at = rowStart[state], end = rowStart[state + 1]; at < end; at++) {
        to[target[at]] += mass * fastJump[rateIndex[at]];
      }
    }
    Arrays.fill(from, chain.size, from.length, 0);
    return dropped;
  }

  /**
   * A bound on the number of roundings in a sink's value after some steps. A step takes three for
   * an entry of the matrix, one for its product, and one for each term of the longest sum.
   */
  public double roundings(long steps) {
    return 1 + (chain.maxInDegree + 4.0) * steps + chain.maxSinkInDegree();
  }
}
