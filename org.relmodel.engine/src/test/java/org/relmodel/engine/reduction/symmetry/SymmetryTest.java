package org.relmodel.engine.reduction.symmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.any;
import static org.relmodel.engine.Rules.atLeast;
import static org.relmodel.engine.Rules.exponential;
import static org.relmodel.engine.Rules.is;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.solve.Solvers;

class SymmetryTest {
  private static Symmetry of(RuleModel model) {
    return Symmetry.of(model, RunContext.standard());
  }

  @Test
  void membersWithEqualRatesFormAGroup() {
    assertThat(of(Rules.failsWith(3, 1, 2, 1, 2, 3)).groups())
        .extracting(Symmetry.Group::subscripts)
        .containsExactlyInAnyOrder(List.of(1L, 3L), List.of(2L, 4L));
  }

  @Test
  void ratesThatDifferInTheLastDigitAreNotEqual() {
    RuleModel unequal = Rules.failsWith(2, 1, Math.nextUp(1.0));

    assertThat(of(unequal).isNone()).isTrue();
    assertThat(of(Rules.failsWith(2, 1, 1)).holdsIn(unequal)).isFalse();
    assertThat(of(Rules.failsWith(2, 1, 1)).holdsIn(Rules.failsWith(2, 5, 5))).isTrue();
  }

  @Test
  void aDeathThatNamesOneMemberSetsItApart() {
    Rules rules = new Rules();
    List<Expr> units = rules.units(1, 1, 1);
    rules.death("second", is(units.get(1), 1)).death("two", atLeast(Exprs.sum(units), 2));

    assertThat(of(rules.model()).groups())
        .extracting(Symmetry.Group::subscripts)
        .containsExactly(List.of(1L, 3L));
  }

  @Test
  void aRingHasNoInterchangeableNeighbours() {
    Rules rules = new Rules();
    List<Expr> units = rules.units(1, 1, 1, 1, 1);
    rules.death(
        "neighbours",
        any(
            IntStream.range(0, 5)
                .mapToObj(at -> all(is(units.get(at), 1), is(units.get((at + 1) % 5), 1)))
                .toArray(Expr[]::new)));

    assertThat(of(rules.model()).isNone()).isTrue();
  }

  @Test
  void sortedStatesGiveTheAnswerOfTheFullGraph() {
    RuleModel model = Rules.failsWith(6, 1e-4, 1e-4, 1e-4, 1e-4, 1e-4, 1e-4, 1e-4, 1e-4);

    StateGraph graph =
        new Explorer(model, of(model), Runs.exploring(), RunContext.standard()).finish();

    assertThat(graph.stateCount()).isEqualTo(6);
    assertHolds(
        Solvers.solve(graph, Runs.at(10), RunContext.standard()).get(0).unreliability(),
        Checks.binomialTail(6, 8, Checks.failed(1e-3)),
        1e-8);
  }

  @Test
  void sortingMovesTheSlotsOfAMemberTogether() {
    StateSorter sorter =
        new StateSorter(
            new Symmetry(
                List.of(
                    new Symmetry.Group(
                        List.of("A", "B"),
                        List.of(1L, 2L, 3L),
                        List.of(List.of(0, 3), List.of(1, 4), List.of(2, 5))))));
    long[] one = {1, 2, 1, 7, 8, 9, 5};
    long[] other = {1, 1, 2, 9, 7, 8, 5};

    sorter.sort(one);
    sorter.sort(other);

    assertThat(one).isEqualTo(other).endsWith(5);
    assertThat(IntStream.range(0, 3).mapToLong(at -> 10 * one[at] + one[at + 3]))
        .containsExactlyInAnyOrder(17L, 28L, 19L);
  }

  @Test
  void namesTheOneRuleThatBreaksASymmetry() {
    RuleModel model = Rules.failsWith(2, 1, 1);
    Rule first = model.rules().get(0);
    Rule extra = new Rule(first.guards(), first.updates(), exponential(7), new Span(99, 1));
    RuleModel broken =
        new RuleModel(
            model.slots(),
            model.starts(),
            model.deaths(),
            List.of(first, model.rules().get(1), extra),
            model.causes(),
            false);

    assertThat(SymmetryProof.of(broken, RunContext.standard()).orElseThrow().obstacles())
        .containsExactly(new SymmetryProof.Obstacle(List.of("DOWN"), Optional.of(extra.span())));
  }

  @Test
  void stopsWhenCancelled() {
    assertCancels(context -> Symmetry.of(Rules.failsWith(2, 1, 1, 1), context));
  }
}
