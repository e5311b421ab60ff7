package org.relmodel.engine.walk;

import org.relmodel.engine.law.RandomStream;
import org.relmodel.engine.law.Stepped;

/**
 * Draws delays of whole steps, now and then from far out in one tail. Their hazards cannot be
 * multiplied like others, since a step and a deadline may fall on one instant.
 *
 * <p>The share of far draws shrinks through a mission, so n draws make it at most about 2√n times
 * as heavy.
 */
final class Tails {
  /** Half of the far draws lie beyond a probability of exp(-REACH). */
  private static final double REACH = 8;

  private final RandomStream stream;
  private long draws;
  private double weight;

  Tails(RandomStream stream) {
    this.stream = stream;
  }

  void beginMission() {
    draws = 0;
    weight = 0;
  }

  /** The logarithm of the likelihood ratio of the mission's draws. */
  double weight() {
    return weight;
  }

  double draw(Stepped law) {
    double share = 0.5 / ++draws;
    double exposure = stream.nextDouble() < share ? farExposure() : stream.exponential();
    weight -= Math.log(1 - share + share * farDensity(exposure) * Math.exp(exposure));
    return law.stretch(0, exposure);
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
