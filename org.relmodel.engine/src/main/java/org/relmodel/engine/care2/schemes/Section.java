package org.relmodel.engine.care2.schemes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/** The chain of one section of a stage. Its first state is that in which everything works. */
final class Section {
  static final int EXHAUSTED = -1;
  static final int UNCOVERED = -2;

  /** Its rate is the weight times the parameter. */
  record Move(int from, int to, Rational weight, Parameter rate) {}

  final List<String> states = new ArrayList<>();
  final List<Move> moves = new ArrayList<>();

  /** By state, its probability at the start. */
  final Map<Integer, Rational> start = new LinkedHashMap<>(Map.of(0, Rational.ONE));

  private final Redundancy stage;
  private final SparePool pool;

  Section(Redundancy stage) {
    this.stage = stage;
    pool = stage.pool();
    switch (stage.kind()) {
      case STANDBY -> standby();
      case HYBRID -> voted(pool.active() / 2 + 1, 1);
      case HYBRID_SIMPLEX -> voted(1, 2);
      case SIMPLEX -> voted(1, 1);
      case TMR -> compensating();
    }
  }

  /** The spares go first, and then the active units, so many at a time. */
  private void voted(int needed, int lostAtOnce) {
    for (int spares = stage.spares(); spares > 0; spares--) {
      add(states.size(), states.size() + 1, Rational.of(pool.active()), pool.rate());
      add(states.size(), states.size() + 1, Rational.of(spares), pool.spareRate());
      states.add("SPARES_" + spares);
    }
    for (int active = pool.active(); active >= needed; active -= lostAtOnce) {
      add(
          states.size(),
          active - lostAtOnce >= needed ? states.size() + 1 : EXHAUSTED,
          Rational.of(active),
          pool.rate());
      states.add("ACTIVE_" + active);
    }
  }

  /** Two failed units cancel if they are stuck at different values. */
  private void compensating() {
    Rational cancelling =
        Rational.of(4)
            .multiply(stage.stuckAtZero())
            .multiply(Rational.ONE.subtract(stage.stuckAtZero()));
    states.addAll(List.of("ACTIVE_3", "ACTIVE_2", "ACTIVE_1"));
    add(0, 1, Rational.of(3), pool.rate());
    add(1, 2, cancelling, pool.rate());
    add(1, EXHAUSTED, Rational.of(2).subtract(cancelling), pool.rate());
    add(2, EXHAUSTED, Rational.ONE, pool.rate());
  }

  private void standby() {
    Map<SparePool.Stock, Integer> numbers = new LinkedHashMap<>();
    SparePool.stocks(stage.spares(), pool.mindsDead())
        .forEach(stock -> numbers.put(stock, numbers.size()));
    numbers.forEach(
        (stock, from) -> {
          states.add("SPARES_" + stock.good() + (stock.dead() > 0 ? "_DEAD_" + stock.dead() : ""));
          pool.changes(stock, pool.mindsDead())
              .forEach(
                  it -> add(from, requireNonNull(numbers.get(it.to())), it.weight(), it.rate()));
          add(from, UNCOVERED, pool.uncovered(stock), pool.rate());
          add(from, EXHAUSTED, Rational.of(stock.good() == 0 ? pool.active() : 0), pool.rate());
          if (stock.dead() == 0) {
            start.put(from, chanceOfSpares(stock.good()));
          }
        });
    start.values().removeIf(chance -> chance.signum() == 0);
  }

  private Rational chanceOfSpares(int good) {
    Rational chance = Rational.ONE;
    for (int spare = 0; spare < stage.spares(); spare++) {
      chance =
          chance.multiply(
              spare < good
                  ? stage
                      .spareGood()
                      .multiply(Rational.of(stage.spares() - spare))
                      .divide(Rational.of(spare + 1))
                  : Rational.ONE.subtract(stage.spareGood()));
    }
    return chance;
  }

  private void add(int from, int to, Rational weight, Parameter rate) {
    if (weight.signum() > 0 && rate.isPositive()) {
      moves.add(new Move(from, to, weight.divide(Rational.of(stage.sections())), rate));
    }
  }
}
