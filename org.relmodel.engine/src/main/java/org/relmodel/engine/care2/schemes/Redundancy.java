package org.relmodel.engine.care2.schemes;

import java.util.Arrays;
import java.util.Optional;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/**
 * A stage by one of CARE II's equations 1 to 6: identical sections, all of which must work.
 *
 * @param sections how many parts each unit is cut into, which share its rates
 * @param copies how many such stages are in series
 * @param voter the probability that a section's voter works at all
 * @param spareGood the same, for a spare
 * @param stuckAtZero the probability that a failed unit gives 0 and not 1
 */
public record Redundancy(
    String name,
    Span span,
    Kind kind,
    SparePool pool,
    int spares,
    int sections,
    int copies,
    Rational voter,
    Rational spareGood,
    Rational stuckAtZero,
    boolean isInSeries)
    implements Scheme {
  /** The schemes. */
  public enum Kind {
    HYBRID,
    STANDBY,
    HYBRID_SIMPLEX,
    TMR,
    SIMPLEX;

    public static Optional<Kind> named(String name) {
      return Arrays.stream(values()).filter(it -> it.name().equalsIgnoreCase(name)).findAny();
    }
  }

  @Override
  public Redundancy inSeries() {
    return new Redundancy(
        name, span, kind, pool, spares, sections, copies, voter, spareGood, stuckAtZero, true);
  }

  @Override
  public boolean canFailUncovered() {
    return !voter.equals(Rational.ONE)
        || (spares > 0 && (!pool.coverage().equals(Rational.ONE) || pool.dependsOnDeadSpares()));
  }

  @Override
  public Rational unitRate() {
    return pool.rate().value();
  }

  @Override
  public int flags() {
    return 1;
  }

  /** How many sections there are in all. */
  public int replicas() {
    return sections * copies;
  }
}
