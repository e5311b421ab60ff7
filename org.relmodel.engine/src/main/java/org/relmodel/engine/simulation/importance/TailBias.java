package org.relmodel.engine.simulation.importance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.distribution.DiscreteLifetime;
import org.relmodel.engine.distribution.RandomStream;

/**
 * Draws discrete delays from a mixture that sometimes samples far out in one tail. Their hazards
 * cannot be multiplied like others, since one of their steps may coincide with a deadline.
 *
 * <p>The share of tail draws shrinks through a mission, so n draws increase the weight by a factor
 * of at most about 2√n.
 */
final class TailBias {
  /** Half of the tail draws lie beyond a tail probability of exp(-MEDIAN_DEPTH). */
  private static final double MEDIAN_DEPTH = 8;

  /** The exposure at which a delay ends, and the logarithm of that draw's likelihood ratio. */
  private record Draw(double exposure, double weight) {}

  private final RandomStream stream;

  /** For each rule, its next draw if that has been asked for. */
  private final @Nullable Draw[] next;

  private long draws;
  private double weight;

  TailBias(int rules, RandomStream stream) {
    this.stream = stream;
    next = new Draw[rules];
  }

  void beginMission() {
    draws = 0;
    weight = 0;
    Arrays.fill(next, null);
  }

  /** The logarithm of the likelihood ratio of the mission's draws. */
  double weight() {
    return weight;
  }

  /** What {@link #draw} will give. A draw that is never used does not count in the weight. */
  double next(int rule, DiscreteLifetime distribution) {
    return distribution.durationFor(0, nextDraw(rule).exposure);
  }

  double draw(int rule, DiscreteLifetime distribution) {
    Draw draw = nextDraw(rule);
    next[rule] = null;
    weight += draw.weight;
    return distribution.durationFor(0, draw.exposure);
  }

  private Draw nextDraw(int rule) {
    Draw draw = next[rule];
    if (draw == null) {
      double share = 0.5 / ++draws;
      double exposure = stream.nextDouble() < share ? tailExposure() : stream.exponential();
      draw =
          new Draw(
              exposure, -Math.log(1 - share + share * tailDensity(exposure) * Math.exp(exposure)));
      next[rule] = draw;
    }
    return draw;
  }

  private double tailExposure() {
    double depth = MEDIAN_DEPTH / (1 - stream.nextDouble()) - MEDIAN_DEPTH;
    return stream.nextBoolean() ? depth : Math.exp(-depth);
  }

  private static double tailDensity(double exposure) {
    if (exposure == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return (depthDensity(exposure)
            + (exposure < 1 ? depthDensity(-Math.log(exposure)) / exposure : 0))
        / 2;
  }

  private static double depthDensity(double depth) {
    return MEDIAN_DEPTH / (MEDIAN_DEPTH + depth) / (MEDIAN_DEPTH + depth);
  }
}
