package org.relmodel.engine.reduction.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.atLeast;
import static org.relmodel.engine.Rules.exponential;
import static org.relmodel.engine.Rules.is;
import static org.relmodel.engine.Rules.number;
import static org.relmodel.engine.Rules.weibull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Family;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

class IndependentPartsTest {
  private final Rules rules = new Rules();

  private static Optional<IndependentParts> split(RuleModel model) {
    return IndependentParts.of(
        model,
        List.of(),
        0,
        (slots, alone) -> Runs.graphWithDeaths(alone.get()),
        RunContext.standard());
  }

  /** Adds units in parallel that make the whole too large, and add only 1e-96 to the answer. */
  private void addParallelUnits() {
    rules.death(
        "all",
        atLeast(Exprs.sum(rules.units(DoubleStream.generate(() -> 1e-9).limit(12).toArray())), 12));
  }

  @Test
  void competingCausesShareTheTotalAsTheirRatesDo() {
    double[] rates = IntStream.rangeClosed(1, 12).mapToDouble(at -> at / 100.0).toArray();
    List<Expr> units = rules.units(rates);
    units.forEach(unit -> rules.death("unit " + units.indexOf(unit), is(unit, 1)));
    IndependentParts parts = split(rules.model()).orElseThrow();

    Solution solution = parts.solve(Runs.at(2), RunContext.standard()).get(0);

    assertThat(parts.count()).isEqualTo(12);
    assertHolds(solution.unreliability(), Checks.failed(2 * 0.78), 1e-8);
    for (int at = 0; at < rates.length; at++) {
      assertHolds(
          Checks.cause(solution, rules.model().causes(), "unit " + at),
          rates[at] / 0.78 * Checks.failed(2 * 0.78),
          1e-5);
    }
    assertHolds(parts.meanLife(1e-8, RunContext.standard()), 1 / 0.78, 1e-7);
    assertCancels(context -> parts.solve(Runs.at(2), context));
  }

  /** Each part wears through some states, with quick recoveries, and the causes overlap. */
  @Test
  void theCausesOfRandomPartsAreThoseOfTheWholeChain() {
    Random random = new Random(8);
    for (int trial = 0; trial < Family.TRIALS / 3; trial++) {
      Rules drawn = new Rules();
      List<Expr> worn = new ArrayList<>();
      List<Expr> lost = new ArrayList<>();
      for (int part = 0; part < 3; part++) {
        Expr.Variable state = drawn.slot("S" + part, 3);
        drawn
            .move(state, 0, 1, exponential(Family.rate(random, -5, 0)))
            .move(state, 1, 0, exponential(Family.rate(random, -1, 5)))
            .move(state, 1, 2, exponential(Family.rate(random, -3, 3)))
            .move(state, 2, 3, exponential(Family.rate(random, -5, 2)));
        worn.add(atLeast(state, 2));
        lost.add(is(state, 3));
      }
      RuleModel model =
          drawn
              .death("first", all(lost.get(0), worn.get(1)))
              .death("second", all(worn.get(0), worn.get(1), worn.get(2)))
              .death("third", all(lost.get(1), lost.get(2)))
              .model();
      List<Double> times = List.of(Family.rate(random, -1, 1), Family.rate(random, 1, 3));

      List<Solution> found =
          split(model)
              .orElseThrow()
              .solve(new SolveOptions(times, 1e-6, Method.AUTO), RunContext.standard());

      List<Solution> exact =
          Solvers.solve(
              Runs.graph(model),
              new SolveOptions(times, 1e-12, Method.SQUARING),
              RunContext.standard());
      for (int at = 0; at < times.size(); at++) {
        Checks.assertEncloses(found.get(at), exact.get(at), "trial " + trial);
        assertThat(found.get(at).causeGuarantee()).isEqualTo(Guarantee.BOUND);
        assertThat(found.get(at).causes().subList(0, 3)).allMatch(it -> it.relativeError() < 1e-4);
      }
    }
  }

  /** Both states of a loop have the same ways out, so it changes nothing but the stiffness. */
  @Test
  void partsWithFastLoopsAndSeveralEndsStillHaveAProvedTotal() {
    List<Expr> open = new ArrayList<>();
    List<Expr> ended = new ArrayList<>();
    for (int part = 0; part < 2; part++) {
      Expr.Variable state = rules.slot("S" + part, 3);
      rules.move(state, 0, 1, exponential(1e7)).move(state, 1, 0, exponential(3e7));
      for (int from = 0; from < 2; from++) {
        rules.move(state, from, 2, exponential(1e-5)).move(state, from, 3, exponential(3e-5));
      }
      open.add(is(state, 2));
      ended.add(is(state, 3));
    }
    rules.death("both open", all(open.get(0), open.get(1)));
    rules.death("both shorted", all(ended.get(0), ended.get(1)));

    Solution solution =
        split(rules.model()).orElseThrow().solve(Runs.at(1e4), RunContext.standard()).get(0);

    assertThat(solution.guarantee()).isEqualTo(Guarantee.BOUND);
    assertHolds(solution.unreliability(), 10.0 / 16 * Math.pow(Checks.failed(0.4), 2), 1e-8);
  }

  @Test
  void weibullPartsMultiply() {
    rules.death(
        "all",
        all(
            IntStream.rangeClosed(1, 12)
                .mapToObj(at -> is(rules.unit("U" + at, weibull(1e-3, at / 4.0)), 1))
                .toArray(Expr[]::new)));
    double product =
        IntStream.rangeClosed(1, 12)
            .mapToDouble(at -> Checks.failed(1e-3 * Math.pow(5, at / 4.0)))
            .reduce(1, (one, other) -> one * other);

    assertHolds(
        split(rules.model())
            .orElseThrow()
            .solve(Runs.at(5), RunContext.standard())
            .get(0)
            .unreliability(),
        product,
        1e-7);
  }

  /** Apart, the two would be asked only whether both are down at the end of the mission. */
  @Test
  void partsWhoseDeathARepairCouldUndoAreJoined() {
    Expr.Variable one = rules.unit("A", exponential(0.1));
    Expr.Variable other = rules.unit("B", exponential(0.1));
    rules
        .move(one, 1, 0, exponential(5))
        .move(other, 1, 0, exponential(5))
        .death("both", all(is(one, 1), is(other, 1)));
    addParallelUnits();
    IndependentParts parts = split(rules.model()).orElseThrow();

    assertThat(parts.slots()).anyMatch(slots -> slots.get(one.slot()) && slots.get(other.slot()));
    assertHolds(
        parts.solve(Runs.at(10), RunContext.standard()).get(0).unreliability(),
        new Arcs(2, 1).add(0, 1, 0.2).add(1, 0, 5).add(1, 2, 0.1).exact(10).get(0),
        1e-8);
  }

  @Test
  void nothingIsIndependentOfARecoveryKnownByItsMoments() {
    addParallelUnits();
    assertThat(split(rules.model())).isPresent();

    rules.unit("R", new Timing.Moments(number(1), number(1), number(1)));
    assertThat(split(rules.model())).isEmpty();
  }

  @Test
  void namesTheCommonCauseFailureThatCouplesTheParts() {
    Expr.Variable one = rules.unit("A", exponential(1));
    Expr.Variable other = rules.unit("B", exponential(1));
    RuleModel model =
        rules
            .rule(is(one, 0), exponential(1), 1, one, other)
            .death("both", all(is(one, 1), is(other, 1)))
            .model();

    assertThat(split(model)).isEmpty();
    assertThat(Couplings.in(model, RunContext.standard()))
        .isEqualTo(Map.of(model.rules().get(2).span(), List.of("A", "B")));
  }
}
