package org.relmodel.engine.semimarkov;

import java.util.Arrays;
import org.relmodel.engine.numerics.Rounding;

/**
 * For each state and sink, the {@link FastPaths} bounds of the paths that have led there, in one
 * flat array. The caller accounts for rounding.
 */
final class PathMasses {
  private static final int PARTS = 4;

  private final double[] values;

  /** Starts with a probability at each place, and no delay. */
  PathMasses(double[] initial) {
    values = new double[PARTS * initial.length];
    for (int place = 0; place < initial.length; place++) {
      Arrays.fill(values, PARTS * place, PARTS * place + 3, initial[place]);
    }
  }

  boolean holds(int place) {
    return upper(place) > 0;
  }

  double upper(int place) {
    return values[PARTS * place + 2];
  }

  /**
   * Returns and clears the bounds at a place. A probability that is too small to matter is dropped,
   * since subnormal numbers are slow.
   */
  FastPaths take(int place) {
    int at = PARTS * place;
    FastPaths held =
        upper(place) > Rounding.NEGLIGIBLE
            ? new FastPaths(values[at], values[at + 1], values[at + 2], values[at + 3])
            : new FastPaths(0, 0, 0, 0);
    Arrays.fill(values, at, at + PARTS, 0);
    return held;
  }

  /** Adds the concatenation of two sets of paths to a place. */
  void add(int place, FastPaths held, FastPaths path) {
    int at = PARTS * place;
    values[at] += held.lower() * path.lower();
    values[at + 1] += held.value() * path.value();
    values[at + 2] += held.upper() * path.upper();
    values[at + 3] += held.delay() * path.upper() + held.upper() * path.delay();
  }

  /** Adds a set of paths to a place, multiplied by a probability. */
  void add(int place, FastPaths held, double share) {
    int at = PARTS * place;
    values[at] += held.lower() * share;
    values[at + 1] += held.value() * share;
    values[at + 2] += held.upper() * share;
    values[at + 3] += held.delay() * share;
  }
}
