package org.relmodel.engine.care2.schemes;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/**
 * Active units and their spares. Spares fail undetected, and are tried in a random order.
 *
 * @param coverage the probability of recovery if the first spare tried is good
 * @param retry the further factor for each dead spare that is tried
 */
public record SparePool(
    int active, Parameter rate, Parameter spareRate, Rational coverage, Rational retry) {
  /** The spares: those that work, and those that have died and not been found. */
  record SpareCounts(int good, int dead) {}

  /** A transition, whose rate is a weight times a parameter. */
  record Change(SpareCounts to, Rational weight, Parameter rate) {}

  /** Whether the number of dead spares affects the probability of recovery. */
  boolean dependsOnDeadSpares() {
    return spareRate.isPositive() && !retry.equals(Rational.ONE);
  }

  /**
   * Every pair of counts that is reachable from a number of good spares, the initial pair first.
   */
  static List<SpareCounts> reachableCounts(int spares, boolean countsDead) {
    List<SpareCounts> reachable = new ArrayList<>();
    for (int good = spares; good >= 0; good--) {
      for (int dead = 0; dead <= (countsDead ? spares - good : 0); dead++) {
        reachable.add(new SpareCounts(good, dead));
      }
    }
    return reachable;
  }

  /** A spare dies, or an active unit fails and is replaced. */
  List<Change> changes(SpareCounts counts, boolean countsDead) {
    List<Change> changes = new ArrayList<>(recoveries(counts));
    if (counts.good > 0) {
      changes.add(
          new Change(
              new SpareCounts(counts.good - 1, countsDead ? counts.dead + 1 : 0),
              Rational.of(counts.good),
              spareRate));
    }
    return changes;
  }

  /**
   * The multiple of a unit's failure rate at which recovery fails although a good spare is left.
   */
  Rational uncovered(SpareCounts counts) {
    return counts.good == 0
        ? Rational.ZERO
        : recoveries(counts).stream()
            .map(Change::weight)
            .reduce(Rational.of(active), Rational::subtract);
  }

  private List<Change> recoveries(SpareCounts counts) {
    List<Change> ways = new ArrayList<>();
    Rational reached = Rational.of(active).multiply(coverage);
    for (int tried = 0; tried <= counts.dead && counts.good > 0; tried++) {
      Rational each = reached.divide(Rational.of(counts.good + counts.dead - tried));
      ways.add(
          new Change(
              new SpareCounts(counts.good - 1, counts.dead - tried),
              each.multiply(Rational.of(counts.good)),
              rate));
      reached = each.multiply(Rational.of(counts.dead - tried)).multiply(retry);
    }
    return ways;
  }
}
