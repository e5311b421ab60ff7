package org.relmodel.engine.simulation.rules;

import org.relmodel.engine.distribution.Lifetime;

/**
 * The competing hazards of a state, each at its age. They are integrated over intervals that double
 * in length, taking the hazards as constant within each. That is accurate to a factor of two, which
 * is enough for biasing.
 */
public final class CompetingHazards {
  private static final int MAX_HALVINGS = 100;

  /**
   * Even the smallest hazards are integrated with a first interval of at most the limit divided by
   * this.
   */
  private static final int FINEST_PART = 8;

  private static final double CERTAIN = 1e100;

  /** Receives each interval of the integration. */
  public interface IntervalConsumer {
    /**
     * Each hazard fires first in the interval with a probability of its {@link #exposures} times
     * {@code factor}. The factor times the length is the mean time spent in the interval.
     *
     * @return the survival probability below which the integration may stop
     */
    double accept(double from, double length, double factor);
  }

  public int count;

  /** For each hazard, the index of its move. */
  public final int[] moves;

  public final Lifetime[] distributions;
  public final double[] ages;

  /** The cumulative hazard of each, over the interval that was last given to {@link #measure}. */
  public final double[] exposures;

  public CompetingHazards(int capacity) {
    moves = new int[capacity];
    distributions = new Lifetime[capacity];
    ages = new double[capacity];
    exposures = new double[capacity];
  }

  public void add(int move, Lifetime distribution, double age) {
    moves[count] = move;
    distributions[count] = distribution;
    ages[count++] = age;
  }

  /**
   * Computes the exposures over an interval that begins {@code from} after now, and returns their
   * sum.
   */
  public double measure(double from, double length) {
    double total = 0;
    for (int at = 0; at < count; at++) {
      double exposure = distributions[at].exposure(ages[at] + from, length);
      exposures[at] = exposure < CERTAIN ? exposure : CERTAIN;
      total += exposures[at];
    }
    return total;
  }

  /** Whether a hazard is certain to fire within the interval that was last measured. */
  public boolean isCertain(int hazard) {
    return exposures[hazard] == CERTAIN;
  }

  /**
   * Halves {@code limit} until the total exposure over it is at most 2, or until it would be lost
   * in the rounding of an age.
   */
  public double lowExposureLength(double limit) {
    return lowExposureLength(0, limit);
  }

  private double lowExposureLength(double from, double limit) {
    double rate = 0;
    double least = 0;
    for (int at = 0; at < count; at++) {
      if (distributions[at] instanceof Lifetime.Exponential it) {
        rate += it.rate();
      } else {
        least = Math.max(least, 1e-13 * (ages[at] + from));
      }
    }
    double length = Math.scalb(limit, -Math.max(0, Math.getExponent(rate * limit)));
    for (int left = MAX_HALVINGS; left > 0 && length > least && measure(from, length) > 2; left--) {
      length /= 2;
    }
    return length;
  }

  /**
   * Integrates up to {@code limit}, beginning with an interval no longer than {@code firstLength}.
   * Returns the probability that no hazard has fired by then.
   */
  public double integrate(double firstLength, double limit, IntervalConsumer consumer) {
    double alive = 1;
    double from = 0;
    double length = Math.min(firstLength, limit / FINEST_PART);
    while (from < limit && from + length > from) {
      double onset = Math.min(limit, nextOnset(from));
      double to = Math.min(onset, from + length);
      double total = measure(from, to - from);
      double negligible =
          consumer.accept(from, to - from, total > 0 ? alive * -Math.expm1(-total) / total : alive);
      alive *= Math.exp(-total);
      if (alive <= negligible) {
        return 0;
      }
      length =
          to == onset && to < limit
              ? lowExposureLength(to, limit - to)
              : from == 0 ? length : 2 * length;
      from = to;
    }
    return alive;
  }

  /**
   * The earliest time at which a hazard that is still 0 becomes positive. The intervals start short
   * again from there.
   */
  private double nextOnset(double from) {
    double onset = Double.POSITIVE_INFINITY;
    for (int at = 0; at < count; at++) {
      double wait = distributions[at].minimum() - ages[at];
      onset = wait > from ? Math.min(onset, wait) : onset;
    }
    return onset;
  }
}
