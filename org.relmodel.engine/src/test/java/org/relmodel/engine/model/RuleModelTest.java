package org.relmodel.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.engine.Checks.assertRefuses;
import static org.relmodel.engine.Rules.NOWHERE;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.any;
import static org.relmodel.engine.Rules.exact;
import static org.relmodel.engine.Rules.is;
import static org.relmodel.engine.Rules.number;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Rules;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;

class RuleModelTest {
  private static final RuleModel PAIR = Rules.failsWith(2, 1, 1);

  private static RandomStart coin(int slot, double heads) {
    return new RandomStart(
        List.of(slot),
        List.of(
            new StartState(List.of(1L), exact(heads)),
            new StartState(List.of(0L), Rational.ONE.subtract(exact(heads)))));
  }

  @Test
  void describesAStateByItsSlots() {
    assertThat(PAIR.describe(new long[] {1, 0})).isEqualTo("DOWN[1]=1, DOWN[2]=0");
  }

  @Test
  void cuttingOffAddsAPrunedCauseAndLeavesEachDeathItsOwn() {
    RuleModel cut = PAIR.cutOff();

    assertThat(cut.causes())
        .extracting(Cause::kind)
        .containsExactlyInAnyOrder(Cause.Kind.OTHER, Cause.Kind.PRUNED, Cause.Kind.DEAD_END);
    assertThat(cut.causes().get(cut.deaths().get(0).cause()).label()).isEqualTo("too few");
  }

  @Test
  void independentRandomStartsMultiplyExactly() {
    assertThat(RandomStart.applyAll(List.of(coin(0, 0.1), coin(1, 0.3)), PAIR).starts())
        .containsExactlyInAnyOrder(
            new StartState(List.of(1L, 1L), exact(0.03)),
                new StartState(List.of(1L, 0L), exact(0.07)),
            new StartState(List.of(0L, 1L), exact(0.27)),
                new StartState(List.of(0L, 0L), exact(0.63)));
  }

  @Test
  void refusesMoreStartsThanCanBeListed() {
    List<RandomStart> coins = IntStream.range(0, 15).mapToObj(slot -> coin(slot, 0.5)).toList();

    assertRefuses(
        LimitException.Limit.SIZE,
        () -> RandomStart.applyAll(coins, Rules.failsWith(1, new double[15])));
  }

  @Test
  void aRuleWithAComputedTargetMayWriteEverySlotInItsRange() {
    Expr target = Exprs.sum(List.of(new Expr.Variable(0, new Interval(0, 2)), number(3)));
    Rule rule =
        new Rule(
            List.of(),
            List.of(new Update(target, number(1))),
            new Timing.Exponential(new Expr.Variable(1, new Interval(0, 1)), false),
            NOWHERE);

    assertThat(rule.writtenSlots().stream()).containsExactly(3, 4, 5);
    assertThat(rule.touchedSlots().stream()).containsExactly(0, 1, 3, 4, 5);
  }

  @Test
  void aDeathSplitsAtEveryOrButNotAtAnAnd() {
    List<Expr> down = new Rules().units(1, 1, 1).stream().map(it -> is(it, 1)).toList();
    Expr both = all(down.get(0), down.get(1));
    Death death = new Death(new Condition(any(both, any(down.get(1), down.get(2))), NOWHERE), 0);

    assertThat(death.alternatives().map(it -> it.condition().expr()))
        .containsExactly(both, down.get(1), down.get(2));
  }

  @Test
  void thePassesOfAStatementAreGroupedButEqualStatementsAreNot() {
    Cause loop = new Cause("loop", new Span(5, 1));
    Cause plain = new Cause("plain", NOWHERE);
    IntFunction<Cause> pass = at -> loop.in(new Pass(List.of(new Pass.Binding("I", at))));

    assertThat(Cause.byStatement(List.of(pass.apply(1), plain, pass.apply(2), plain)))
        .containsExactly(List.of(0, 2), List.of(1), List.of(3));
  }

  @Test
  void refusesASlotWithNoRoomBeyondItsRange() {
    assertThatThrownBy(() -> new Slot("N", new Interval(0, Long.MAX_VALUE)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
