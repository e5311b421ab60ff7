package org.relmodel.engine.care2.schemes;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/**
 * Active units with spares behind them, which die unseen and are tried in a random order.
 *
 * @param coverage the probability of recovery if the first spare tried is good
 * @param retry the further factor for each dead spare that is tried
 */
public record SparePool(
    int active, Parameter rate, Parameter spareRate, Rational coverage, Rational retry) {
  /** The spares: those that work, and those that have died and not been found. */
  record Stock(int good, int dead) {}

  /** A move, whose rate is a weight times a parameter. */
  record Change(Stock to, Rational weight, Parameter rate) {}

  /** Whether dead spares make a difference. */
  boolean mindsDead() {
    return spareRate.isPositive() && !retry.equals(Rational.ONE);
  }

  /** Every stock that so many spares can come to, the full one first. */
  static List<Stock> stocks(int spares, boolean countsDead) {
    List<Stock> stocks = new ArrayList<>();
    for (int good = spares; good >= 0; good--) {
      for (int dead = 0; dead <= (countsDead ? spares - good : 0); dead++) {
        stocks.add(new Stock(good, dead));
      }
    }
    return stocks;
  }

  /** A spare dies, or an active unit fails and is replaced. */
  List<Change> changes(Stock stock, boolean countsDead) {
    List<Change> changes = new ArrayList<>(recoveries(stock));
    if (stock.good > 0) {
      changes.add(
          new Change(
              new Stock(stock.good - 1, countsDead ? stock.dead + 1 : 0),
              Rational.of(stock.good),
              spareRate));
    }
    return changes;
  }

  /**
   * The weight, on the rate of a unit, of a failure that is not recovered from though a spare is
   * good.
   */
  Rational uncovered(Stock stock) {
    return stock.good == 0
        ? Rational.ZERO
        : recoveries(stock).stream()
            .map(Change::weight)
            .reduce(Rational.of(active), Rational::subtract);
  }

  private List<Change> recoveries(Stock stock) {
    List<Change> ways = new ArrayList<>();
    Rational reached = Rational.of(active).multiply(coverage);
    for (int tried = 0; tried <= stock.dead && stock.good > 0; tried++) {
      Rational each = reached.divide(Rational.of(stock.good + stock.dead - tried));
      ways.add(
          new Change(
              new Stock(stock.good - 1, stock.dead - tried),
              each.multiply(Rational.of(stock.good)),
              rate));
      reached = each.multiply(Rational.of(stock.dead - tried)).multiply(retry);
    }
    return ways;
  }
}
