package org.relmodel.engine.explore;

/** How often something was met while exploring, and the number of the first state that shows it. */
public record Occurrences(long count, int sample) {
  public Occurrences plus(Occurrences other) {
    return new Occurrences(count + other.count, Math.min(sample, other.sample));
  }
}
