package org.relmodel.engine.simulation.rules;

import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.Lifetime;

/**
 * Quantiles of a delay.
 *
 * @param earliest the delay is shorter with a probability of 1e-9
 * @param spread the distance between its first and last deciles
 * @param latest the delay is longer with a probability of 1e-9
 */
public record Quantiles(double earliest, double median, double spread, double latest) {
  private static final double TAIL = 1e-9;

  static Quantiles of(Distribution delay) {
    if (!(delay instanceof Lifetime it)) {
      return new Quantiles(delay.mean(), delay.mean(), 0, delay.mean());
    }
    return new Quantiles(
        at(it, TAIL), at(it, 0.5), at(it, 0.9) - at(it, 0.1), it.durationFor(0, -Math.log(TAIL)));
  }

  private static double at(Lifetime delay, double probability) {
    return delay.durationFor(0, -Math.log1p(-probability));
  }
}
