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

  /** A transition whose rate is the weight times the parameter. */
  record Transition(int from, int to, Rational weight, Parameter rate) {}

  final List<String> states = new ArrayList<>();
  final List<Transition> transitions = new ArrayList<>();

  /** The initial probability of each state. */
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

  /** The spares are used up first. Then active units are lost, {@code lostAtOnce} at a time. */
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
    Map<SparePool.SpareCounts, Integer> numbers = new LinkedHashMap<>();
    SparePool.reachableCounts(stage.spares(), pool.dependsOnDeadSpares())
        .forEach(counts -> numbers.put(counts, numbers.size()));
    numbers.forEach(
        (counts, from) -> {
          states.add(
              "SPARES_" + counts.good() + (counts.dead() > 0 ? "_DEAD_" + counts.dead() : ""));
          pool.changes(counts, pool.dependsOnDeadSpares())
              .forEach(
                  it -> add(from, requireNonNull(numbers.get(it.to())), it.weight(), it.rate()));
          add(from, UNCOVERED, pool.uncovered(counts), pool.rate());
          add(from, EXHAUSTED, Rational.of(counts.good() == 0 ? pool.active() : 0), pool.rate());
          if (counts.dead() == 0) {
            start.put(from, chanceOfSpares(counts.good()));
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
      transitions.add(new Transition(from, to, weight.divide(Rational.of(stage.sections())), rate));
    }
  }
}
