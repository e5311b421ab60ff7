package org.relmodel.engine.solve;

import java.util.Arrays;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.LimitException.Limit;

/**
 * A chain seen at the ticks of a Poisson clock that is faster than its states: at each tick a state
 * takes a transition with probability rate / clock, or else stays.
 */
final class JumpMatrix {
  /** Keeps the chance of staying away from zero, so that it has a small relative error. */
  private static final double MARGIN = 1 + 0x1p-10;

  private final Chain chain;
  private final double clock;
  private final double[] jump;
  private final double[] stay;

  JumpMatrix(Chain chain) {
    this.chain = chain;
    clock = clockFor(chain.fastestExit);
    jump = chain.ratesOver(clock);
    stay = new double[chain.size];
    Arrays.setAll(stay, state -> chain.exitRate(state).negate().add(clock).hi() / clock);
  }

  /** The rate of a clock that serves states with exit rates up to the one given. */
  static double clockFor(double fastestExit) {
    double clock = Math.max(fastestExit * MARGIN, Double.MIN_NORMAL);
    if (Double.isInfinite(clock)) {
      throw new LimitException(Limit.WORK, "the rates out of a state add up to more than 1.8E308");
    }
    return clock;
  }

  double clock() {
    return clock;
  }

  /** Moves a distribution on by one tick. The sinks of {@code to} get what enters at this tick. */
  void step(double[] from, double[] to) {
    int size = chain.size;
    for (int state = 0; state < size; state++) {
      to[state] = from[state] * stay[state];
    }
    Arrays.fill(to, size, to.length, 0);
    int[] rowStart = chain.rowStart;
    int[] target = chain.target;
    int[] rateIndex = chain.rateIndex;
    for (int state = 0; state < size; state++) {
      double mass = from[state];
      if (mass != 0) {
        for (int at = rowStart[state], end = rowStart[state + 1]; at < end; at++) {
          to[target[at]] += mass * jump[rateIndex[at]];
        }
      }
    }
  }

  /**
   * The roundings in a sink's value after so many steps. A step takes three for an entry of the
   * matrix, one for its product, and one for each term of the widest sum.
   */
  double roundings(long steps) {
    return 1 + (chain.widestEntry + 4.0) * steps + chain.widestSinkEntry();
  }
}
