package org.relmodel.engine.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;

class ExplorerTest {
  private static final Span NOWHERE = new Span(0, 0);

  /** Counters that each go from their least value up by at most one. */
  private static RuleModel counters(int count, Interval range) {
    List<Slot> slots = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    for (int slot = 0; slot < count; slot++) {
      Expr counter = new Expr.Variable(slot, range);
      Expr atStart = Exprs.comparison(counter, Relation.EQUAL, Exprs.constant(range.low()));
      slots.add(new Slot("C" + slot, range));
      rules.add(
          new Rule(
              List.of(new Condition(atStart, NOWHERE)),
              List.of(new Update(Exprs.constant(slot), Exprs.constant(range.high()))),
              new Timing.Exponential(Exprs.constant(slot + 1), false),
              NOWHERE));
    }
    StartState start = new StartState(Collections.nCopies(count, range.low()), Rational.ONE);
    return new RuleModel(
        slots, List.of(start), List.of(), rules, List.of(Cause.deadEnd(NOWHERE)), true);
  }

  private static StateGraph explore(RuleModel model, OptionalInt maxStates) {
    return Explorer.explore(model, new ExploreOptions(false, maxStates, 2), RunContext.standard());
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "-32768, 32767", "-4611686018427387904, 4611686018427387904"})
  void findsEveryCornerOfACubeOfAnyWidth(long low, long high) {
    StateGraph graph = explore(counters(14, new Interval(low, high)), OptionalInt.empty());

    assertThat(graph.stateCount()).isEqualTo(1 << 14);
    assertThat(graph.transitionCount()).isEqualTo(14 << 13);
    assertThat(graph.state(graph.stateCount() - 1)).containsOnly(high);
    assertThat(graph.deadEnds()).contains(new Occurrences(1, graph.stateCount() - 1));
  }

  @Test
  void numbersStatesBreadthFirstInRuleOrder() {
    StateGraph graph = explore(counters(3, new Interval(0, 1)), OptionalInt.empty());

    assertThat(IntStream.range(0, 8).mapToObj(state -> Arrays.toString(graph.state(state))))
        .containsExactly(
            "[0, 0, 0]",
            "[1, 0, 0]",
            "[0, 1, 0]",
            "[0, 0, 1]",
            "[1, 1, 0]",
            "[1, 0, 1]",
            "[0, 1, 1]",
            "[1, 1, 1]");
  }

  @Test
  void buildsTheSameGraphOnAnyNumberOfThreads() {
    RuleModel cube = counters(15, new Interval(0, 1));
    IntFunction<int[]> targets =
        threads -> {
          StateGraph graph =
              Explorer.explore(
                  cube,
                  new ExploreOptions(false, OptionalInt.empty(), threads),
                  RunContext.standard());
          return IntStream.range(0, graph.transitionCount()).map(graph::target).toArray();
        };

    assertThat(targets.apply(4)).isEqualTo(targets.apply(1));
  }

  @Test
  void allowsJustAsManyStatesAsAsked() {
    RuleModel cube = counters(3, new Interval(0, 1));

    assertThat(explore(cube, OptionalInt.of(8)).stateCount()).isEqualTo(8);
    assertThatThrownBy(() -> explore(cube, OptionalInt.of(7)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("more than 7 states");
  }

  @Test
  void stopsWhenCancelled() {
    RuleModel endless = counters(60, new Interval(0, 1));

    assertThatThrownBy(
            () ->
                Explorer.explore(
                    endless, new ExploreOptions(true, OptionalInt.empty(), 2), () -> true))
        .isInstanceOf(CancellationException.class);
  }
}
