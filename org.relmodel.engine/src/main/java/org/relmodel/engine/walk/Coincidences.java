package org.relmodel.engine.walk;

import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.relmodel.engine.law.Distribution;

/**
 * The instants at which an event would start one or two long fixed delays that end just when a
 * running clock does. What happens within a short wait of such an instant can differ from all that
 * happens before and after, so {@link DefensiveBias} aims at each from both sides.
 */
final class Coincidences {
  /** A delay is long at so many of the model's shortest wait. Aiming at its end covers others. */
  private static final double LONG = 64;

  private static final int MAX_OFFSETS = 16;

  private final double leastLength;
  private final double[] offsets;
  private final NavigableSet<Double> instants = new TreeSet<>();

  Coincidences(Collection<Double> fixedDelays, double shortestWait, double horizon) {
    leastLength = LONG * shortestWait;
    List<Double> single =
        fixedDelays.stream().filter(it -> it > leastLength).sorted().limit(MAX_OFFSETS).toList();
    offsets =
        Stream.concat(
                single.stream(),
                single.stream().flatMap(first -> single.stream().map(second -> first + second)))
            .filter(it -> it < horizon)
            .distinct()
            .limit(MAX_OFFSETS)
            .mapToDouble(it -> it)
            .toArray();
  }

  void clear() {
    instants.clear();
  }

  /** Takes in a running clock whose end is known. One of a fixed length may be periodic. */
  void add(Distribution delay, double due) {
    double period = delay instanceof Distribution.Fixed ? delay.mean() : Double.POSITIVE_INFINITY;
    for (int at = 0; at < offsets.length && period > leastLength; at++) {
      double offset = offsets[at] % period;
      if (offset > leastLength && period - offset > leastLength) {
        instants.add(due - offset);
      }
    }
  }

  /** The time until the next instant; infinite if there is none. */
  double ahead(double now) {
    Double next = instants.higher(now);
    return next == null ? Double.POSITIVE_INFINITY : next - now;
  }

  /** The time since the last; likewise. */
  double behind(double now) {
    Double last = instants.floor(now);
    return last == null ? Double.POSITIVE_INFINITY : now - last;
  }
}
