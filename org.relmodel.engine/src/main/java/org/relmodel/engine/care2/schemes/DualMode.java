package org.relmodel.engine.care2.schemes;

import java.util.Collections;
import java.util.List;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;
import org.relmodel.engine.model.Span;

/**
 * CARE II's equation 7: standby stages that fall back to a second mode together, when one of them
 * runs out of spares or a switch fails.
 *
 * @param reassigns whether the units that the second mode does not need become spares
 */
public record DualMode(
    String name,
    Span span,
    List<Member> members,
    boolean reassigns,
    Parameter switchRate,
    Rational switchCoverage,
    Parameter fatalRate,
    boolean isInSeries)
    implements Scheme {
  /** A stage in one mode. */
  public record Mode(SparePool pool, Rational transientCoverage) {}

  /** One stage of the group. */
  public record Member(
      String name,
      int spares,
      Mode full,
      Mode degraded,
      Parameter transientRate,
      Rational transitionCoverage,
      Rational transitionRetry) {
    /** How many fewer units it needs when degraded. */
    public int surplus() {
      return full.pool.active() - degraded.pool.active();
    }

    /**
     * The multiple of a unit's failure rate at which the group degrades when this stage has no good
     * spare left.
     */
    Rational degrading(int dead) {
      Rational covered =
          Rational.of(surplus() > 0 ? full.pool.active() : 0).multiply(transitionCoverage);
      return Collections.nCopies(dead, transitionRetry).stream()
          .reduce(covered, Rational::multiply);
    }

    boolean countsDead(boolean isDegraded) {
      return isDegraded
          ? degraded.pool.dependsOnDeadSpares()
          : full.pool.dependsOnDeadSpares()
              || (full.pool.spareRate().isPositive()
                  && surplus() > 0
                  && !transitionRetry.equals(Rational.ONE));
    }
  }

  public DualMode {
    members = List.copyOf(members);
  }

  /** The change in a stage's number of spares when the group degrades. */
  int freed(Member member) {
    return reassigns ? member.surplus() : 0;
  }

  /** The number of spares left to the stage whose exhaustion has degraded the group. */
  int leftTo(Member exhausted) {
    return Math.max(0, freed(exhausted) - 1);
  }

  /** An estimate of the number of states that its rules reach. */
  public double states() {
    double full = 1;
    double degraded = 1;
    for (Member member : members) {
      full *= SparePool.reachableCounts(member.spares, member.countsDead(false)).size();
      degraded *=
          SparePool.reachableCounts(member.spares + freed(member), member.countsDead(true)).size();
    }
    return full + degraded;
  }

  /**
   * An upper bound on the mean residual life in any state. Each failure of an active unit takes a
   * spare of its stage, degrades the group or fails it.
   */
  public double residualLife() {
    double least = 1 / fatalRate.value().doubleValue();
    for (Member member : members) {
      int failures = 2 * (member.spares + 1) + Math.max(0, freed(member));
      int active = Math.min(member.full.pool.active(), member.degraded.pool.active());
      least = Math.min(least, failures / (active * member.full.pool.rate().value().doubleValue()));
    }
    return least;
  }

  @Override
  public DualMode inSeries() {
    return new DualMode(
        name, span, members, reassigns, switchRate, switchCoverage, fatalRate, true);
  }

  /** One stage as a group of its own, with no switches. */
  public DualMode only(Member member) {
    Parameter never = Parameter.unnamed(Rational.ZERO);
    return new DualMode(
        member.name, span, List.of(member), reassigns, never, Rational.ONE, never, true);
  }

  @Override
  public boolean canFailUncovered() {
    return true;
  }

  @Override
  public Rational unitRate() {
    return members.stream()
        .map(it -> it.full.pool.rate().value())
        .reduce(Rational.ZERO, Rational::add);
  }

  @Override
  public int flags() {
    return 2;
  }
}
