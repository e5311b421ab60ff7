package org.relmodel.engine.semimarkov;

import java.util.Arrays;
import org.relmodel.engine.numerics.Rounding;

/** For each state and sink, the ways that have led there. Rounding is left to the caller. */
final class PathMasses {
  private static final int PARTS = 4;

  private final double[] values;

  /** What is at each place from the start. */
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

  /** Empties a place. What is too small to matter is dropped, since subnormal numbers are slow. */
  FastPaths take(int place) {
    int at = PARTS * place;
    FastPaths held =
        upper(place) > Rounding.VANISHING
            ? new FastPaths(values[at], values[at + 1], values[at + 2], values[at + 3])
            : new FastPaths(0, 0, 0, 0);
    Arrays.fill(values, at, at + PARTS, 0);
    return held;
  }

  /** Adds what has come one way, and goes on by another. */
  void add(int place, FastPaths held, FastPaths way) {
    int at = PARTS * place;
    values[at] += held.lower() * way.lower();
    values[at + 1] += held.value() * way.value();
    values[at + 2] += held.upper() * way.upper();
    values[at + 3] += held.delay() * way.upper() + held.upper() * way.delay();
  }

  /** Adds a share of what has come some way. */
  void add(int place, FastPaths held, double share) {
    int at = PARTS * place;
    values[at] += held.lower() * share;
    values[at + 1] += held.value() * share;
    values[at + 2] += held.upper() * share;
    values[at + 3] += held.delay() * share;
  }
}
