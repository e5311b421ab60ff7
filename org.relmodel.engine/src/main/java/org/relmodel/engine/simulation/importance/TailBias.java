package org.relmodel.engine.simulation.importance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.distribution.DiscreteLifetime;
import org.relmodel.engine.distribution.RandomStream;

/**
 * Draws delays of whole steps, now and then from far out in one tail. Their hazards cannot be
 * multiplied like others, since a step and a deadline may fall on one instant.
 *
 * <p>The share of far draws shrinks through a mission, so n draws make it at most about 2√n times
 * as heavy.
 */
final class TailBias {
  /** Half of the far draws lie beyond a probability of exp(-REACH). */
  private static final double REACH = 8;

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
  double next(int rule, DiscreteLifetime law) {
    return law.durationFor(0, nextDraw(rule).exposure);
  }

  double draw(int rule, DiscreteLifetime law) {
    Draw draw = nextDraw(rule);
    next[rule] = null;
    weight += draw.weight;
    return law.durationFor(0, draw.exposure);
  }

  private Draw nextDraw(int rule) {
    Draw draw = next[rule];
    if (draw == null) {
      double share = 0.5 / ++draws;
      double exposure = stream.nextDouble() < share ? farExposure() : stream.exponential();
      draw =
          new Draw(
              exposure, -Math.log(1 - share + share * farDensity(exposure) * Math.exp(exposure)));
      next[rule] = draw;
    }
    return draw;
  }

  private double farExposure() {
    double depth = REACH / (1 - stream.nextDouble()) - REACH;
    return stream.nextBoolean() ? depth : Math.exp(-depth);
  }

  private static double farDensity(double exposure) {
    if (exposure == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return (depthDensity(exposure)
            + (exposure < 1 ? depthDensity(-Math.log(exposure)) / exposure : 0))
        / 2;
  }

  private static double depthDensity(double depth) {
    return REACH / (REACH + depth) / (REACH + depth);
  }
}
