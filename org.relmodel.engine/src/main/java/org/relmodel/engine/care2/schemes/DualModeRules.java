package org.relmodel.engine.care2.schemes;

import static org.relmodel.engine.care2.schemes.SchemeRules.is;
import static org.relmodel.engine.care2.schemes.SchemeRules.set;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Parameter;
import org.relmodel.engine.model.RandomStart;
import org.relmodel.engine.model.Update;

/**
 * Writes the rules of a dual-mode group, whose state is its mode and the good and dead spares of
 * each stage.
 */
final class DualModeRules {
  private record Spares(DualMode.Member member, Expr.Variable good, Expr.Variable dead) {}

  private final DualMode group;
  private final SchemeRules rules;
  private final Expr.Variable degraded;
  private final Expr works;
  private final List<Spares> stages = new ArrayList<>();

  DualModeRules(DualMode group, SchemeRules rules, Expr.Variable degraded) {
    this.group = group;
    this.rules = rules;
    this.degraded = degraded;
    works = is(rules.failed, 0);
    for (DualMode.Member member : group.members()) {
      int most = member.spares() + Math.max(0, group.freed(member));
      stages.add(
          new Spares(
              member,
              rules.addCounter(member.name() + "_SPARES", most),
              rules.addCounter(member.name() + "_DEAD", most)));
    }
  }

  RandomStart write() {
    for (Spares stage : stages) {
      writeMode(stage, false);
      writeMode(stage, true);
    }
    List<Expr> isFull = List.of(works, is(degraded, 0));
    degrade(isFull, Optional.empty(), group.switchCoverage(), group.switchRate());
    rule(
        isFull,
        rules.failure(true),
        Rational.ONE.subtract(group.switchCoverage()),
        group.switchRate());
    rule(List.of(works), rules.failure(true), Rational.ONE, group.fatalRate());
    return rules.starts(
        Map.of(
            stages.stream().flatMap(it -> Stream.of((long) it.member.spares(), 0L)).toList(),
            Rational.ONE));
  }

  private void writeMode(Spares stage, boolean isDegraded) {
    DualMode.Member member = stage.member;
    DualMode.Mode mode = isDegraded ? member.degraded() : member.full();
    SparePool pool = mode.pool();
    Expr isInMode = is(degraded, isDegraded ? 1 : 0);
    boolean countsDead = member.countsDead(isDegraded);
    rule(
        List.of(works, isInMode),
        rules.failure(true),
        Rational.ONE.subtract(mode.transientCoverage()),
        member.transientRate());
    for (SparePool.SpareCounts counts :
        SparePool.reachableCounts(
            member.spares() + (isDegraded ? group.freed(member) : 0), countsDead)) {
      List<Expr> guards =
          List.of(works, isInMode, is(stage.good, counts.good()), is(stage.dead, counts.dead()));
      for (SparePool.Change change : pool.changes(counts, countsDead)) {
        rule(
            guards,
            List.of(set(stage.good, change.to().good()), set(stage.dead, change.to().dead())),
            change.weight(),
            change.rate());
      }
      if (counts.good() > 0) {
        rule(guards, rules.failure(true), pool.uncovered(counts), pool.rate());
      } else if (isDegraded || member.surplus() <= 0) {
        rule(guards, rules.failure(false), Rational.of(pool.active()), pool.rate());
      } else {
        Rational degrading = member.degrading(counts.dead());
        degrade(guards, Optional.of(stage), degrading, pool.rate());
        rule(
            guards,
            rules.failure(true),
            Rational.of(pool.active()).subtract(degrading),
            pool.rate());
      }
    }
  }

  /**
   * Writes the transition to the degraded mode. If a stage needs more units in that mode and has
   * too few spares, the group fails by exhaustion instead.
   */
  private void degrade(
      List<Expr> guards, Optional<Spares> exhausted, Rational weight, Parameter rate) {
    List<Update> updates = new ArrayList<>(List.of(set(degraded, 1)));
    List<Expr> enough = new ArrayList<>();
    for (Spares stage : stages) {
      int freed = group.freed(stage.member);
      updates.add(
          exhausted.equals(Optional.of(stage))
              ? set(stage.good, group.leftTo(stage.member))
              : SchemeRules.add(stage.good, freed));
      updates.add(set(stage.dead, 0));
      if (freed < 0) {
        enough.add(Exprs.comparison(stage.good, Relation.AT_LEAST, Exprs.constant(-freed)));
      }
    }
    Expr canDegrade = Exprs.junction(Expr.Connective.AND, enough);
    rule(Stream.concat(guards.stream(), Stream.of(canDegrade)).toList(), updates, weight, rate);
    rule(
        Stream.concat(guards.stream(), Stream.of(Exprs.not(canDegrade))).toList(),
        rules.failure(false),
        weight,
        rate);
  }

  private void rule(List<Expr> guards, List<Update> updates, Rational weight, Parameter rate) {
    rules.rule(guards, updates, new Expr.Constant(weight), rate);
  }
}
