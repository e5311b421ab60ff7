package org.relmodel.engine.simulation.rules;

import org.relmodel.engine.distribution.Lifetime;

/**
 * The hazards that race to end a state, each at its age. Their race is integrated over stretches
 * that double in length, each with constant hazards. That is good to a factor of two, which is
 * enough to steer by.
 */
public final class CompetingHazards {
  private static final int MAX_HALVINGS = 100;

  /** The slowest race is still looked at in so many stretches. */
  private static final int FINEST_PART = 8;

  private static final double CERTAIN = 1e100;

  /** One stretch of the race. */
  public interface Stretch {
    /**
     * Hears that each rival wins in it with its {@link #exposures} times a factor, which over the
     * length is also the mean time spent in it.
     *
     * @return the probability of a longer race that is not worth following
     */
    double accept(double from, double length, double factor);
  }

  public int count;

  /** For each rival, the index of its move. */
  public final int[] moves;

  public final Lifetime[] laws;
  public final double[] ages;

  /** Over the stretch that was last measured. */
  public final double[] exposures;

  public CompetingHazards(int most) {
    moves = new int[most];
    laws = new Lifetime[most];
    ages = new double[most];
    exposures = new double[most];
  }

  public void add(int move, Lifetime law, double age) {
    moves[count] = move;
    laws[count] = law;
    ages[count++] = age;
  }

  /** Fills in the exposures over a stretch from now on, and gives their sum. */
  public double measure(double from, double length) {
    double total = 0;
    for (int at = 0; at < count; at++) {
      double exposure = laws[at].exposure(ages[at] + from, length);
      exposures[at] = exposure < CERTAIN ? exposure : CERTAIN;
      total += exposures[at];
    }
    return total;
  }

  /** Whether a rival cannot outlast the stretch that was last measured. */
  public boolean isCertain(int rival) {
    return exposures[rival] == CERTAIN;
  }

  /**
   * A limit, halved until the race is not likely to end within it, or until an age could not tell
   * it from 0.
   */
  public double calm(double limit) {
    return calm(0, limit);
  }

  private double calm(double from, double limit) {
    double rate = 0;
    double least = 0;
    for (int at = 0; at < count; at++) {
      if (laws[at] instanceof Lifetime.Exponential it) {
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
   * Runs the race from a calm stretch up to a limit, and gives the probability that it lasts so
   * long.
   */
  public double run(double calm, double limit, Stretch stretch) {
    double alive = 1;
    double from = 0;
    double length = Math.min(calm, limit / FINEST_PART);
    while (from < limit && from + length > from) {
      double onset = Math.min(limit, nextOnset(from));
      double to = Math.min(onset, from + length);
      double total = measure(from, to - from);
      double negligible =
          stretch.accept(from, to - from, total > 0 ? alive * -Math.expm1(-total) / total : alive);
      alive *= Math.exp(-total);
      if (alive <= negligible) {
        return 0;
      }
      length = to == onset && to < limit ? calm(to, limit - to) : from == 0 ? length : 2 * length;
      from = to;
    }
    return alive;
  }

  /**
   * When the next rival that cannot end yet first can. The race is looked at closely again from
   * there.
   */
  private double nextOnset(double from) {
    double onset = Double.POSITIVE_INFINITY;
    for (int at = 0; at < count; at++) {
      double wait = laws[at].minimum() - ages[at];
      onset = wait > from ? Math.min(onset, wait) : onset;
    }
    return onset;
  }
}
