package org.relmodel.engine.care2.schemes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Parameter;
import org.relmodel.engine.model.RandomStart;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;

/**
 * Writes the slots and the rules of one scheme. A scheme that fails clears its counters, and has no
 * further transitions.
 */
public final class SchemeRules {
  /** A rule whose rate is a multiple of a parameter. */
  public record GeneratedRule(Rule rule, Expr multiple, Parameter rate) {}

  private static final Interval FLAG = new Interval(0, 1);

  final Expr.Variable failed;

  private final Scheme scheme;
  private final List<Slot> slots;
  private final List<Expr.Variable> counters = new ArrayList<>();
  private final Optional<Expr.Variable> uncovered;
  private final Consumer<GeneratedRule> out;

  /** Appends its slots to those of a model, among which its flags begin at {@code flag}. */
  public SchemeRules(Scheme scheme, int flag, List<Slot> slots, Consumer<GeneratedRule> out) {
    this.scheme = scheme;
    this.slots = slots;
    this.out = out;
    failed = new Expr.Variable(flag, FLAG);
    uncovered = scheme.canFailUncovered() ? Optional.of(addSlot("UNCOVERED", 1)) : Optional.empty();
  }

  /** Writes the counters and the rules, and returns the initial distribution of the counters. */
  public RandomStart write() {
    return scheme instanceof DualMode group
        ? new DualModeRules(group, this, new Expr.Variable(failed.slot() + 1, FLAG)).write()
        : new SectionRules((Redundancy) scheme, this).write();
  }

  /** The condition that it has failed by an uncovered fault or a bad voter. */
  public Expr hasFailedUncovered() {
    return uncovered.map(it -> is(it, 1)).orElse(Exprs.constant(0));
  }

  Expr.Variable addCounter(String name, int most) {
    counters.add(addSlot(name, most));
    return counters.get(counters.size() - 1);
  }

  private Expr.Variable addSlot(String name, int most) {
    Interval range = new Interval(0, most);
    slots.add(new Slot(scheme.name() + "_" + name, range));
    return new Expr.Variable(slots.size() - 1, range);
  }

  static Expr is(Expr.Variable slot, int value) {
    return Exprs.comparison(slot, Relation.EQUAL, Exprs.constant(value));
  }

  static Update set(Expr.Variable slot, Expr value) {
    return new Update(Exprs.constant(slot.slot()), value);
  }

  static Update set(Expr.Variable slot, int value) {
    return set(slot, Exprs.constant(value));
  }

  static Update add(Expr.Variable slot, int change) {
    return set(slot, Exprs.sum(List.of(slot, Exprs.constant(change))));
  }

  /**
   * The updates that mark the scheme as failed. Only the {@code occupied} counters can be nonzero,
   * so only they are cleared.
   */
  List<Update> failure(boolean isUncovered, List<Expr.Variable> occupied) {
    List<Update> updates = new ArrayList<>(List.of(set(failed, 1)));
    uncovered.filter(unused -> isUncovered).ifPresent(it -> updates.add(set(it, 1)));
    occupied.forEach(counter -> updates.add(set(counter, 0)));
    return updates;
  }

  List<Update> failure(boolean isUncovered) {
    return failure(isUncovered, counters);
  }

  void rule(List<Expr> guards, List<Update> updates, Expr multiple, Parameter rate) {
    if (rate.isPositive()
        && !Exprs.isAlways(multiple, false)
        && guards.stream().noneMatch(it -> Exprs.isAlways(it, false))) {
      Timing timing =
          new Timing.Exponential(
              Exprs.product(List.of(multiple, new Expr.Constant(rate.value()))), false);
      List<Condition> conditions =
          guards.stream()
              .filter(it -> !Exprs.isAlways(it, true))
              .map(it -> new Condition(it, scheme.span()))
              .toList();
      out.accept(
          new GeneratedRule(new Rule(conditions, updates, timing, scheme.span()), multiple, rate));
    }
  }

  /**
   * The initial distribution: one state for each list of the counters' values, and one for the
   * remaining probability, in which a voter is bad.
   */
  RandomStart starts(Map<List<Long>, Rational> withGoodVoters) {
    List<Expr.Variable> all =
        Stream.of(counters.stream(), Stream.of(failed), uncovered.stream())
            .flatMap(it -> it)
            .toList();
    List<StartState> outcomes = new ArrayList<>();
    withGoodVoters.forEach((values, chance) -> outcomes.add(padded(values, 0, all.size(), chance)));
    Rational bad =
        scheme instanceof Redundancy stage
            ? Rational.ONE.subtract(SectionRules.allVoters(stage))
            : Rational.ZERO;
    outcomes.add(padded(Collections.nCopies(counters.size(), 0L), 1, all.size(), bad));
    outcomes.removeIf(it -> it.probability().signum() == 0);
    return new RandomStart(all.stream().map(Expr.Variable::slot).toList(), outcomes);
  }

  private static StartState padded(List<Long> values, long rest, int size, Rational chance) {
    return new StartState(
        Stream.concat(values.stream(), Stream.generate(() -> rest)).limit(size).toList(), chance);
  }
}
