package org.relmodel.engine.meanlife;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.atLeast;
import static org.relmodel.engine.Rules.exponential;
import static org.relmodel.engine.Rules.is;
import static org.relmodel.engine.Rules.number;
import static org.relmodel.engine.Rules.weibull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Family;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.linear.SojournEnclosure;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Guarantee;

class MeanLifeTest {
  private static Figure meanLife(Graph graph) {
    return MeanLife.of(graph, 1e-8, RunContext.standard());
  }

  private static Graph wearing(double rate, double shape) {
    Rules rules = new Rules();
    return Runs.graph(rules.death("worn", is(rules.unit("A", weibull(rate, shape)), 1)).model());
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1E-3, 1", "1E-9, 1E9"})
  void aRepairablePairMatchesItsClosedFormHoweverStiff(double failure, double repair) {
    Arcs pair = new Arcs(2, 1).add(0, 1, 2 * failure).add(1, 0, repair).add(1, 2, failure);

    assertHolds(meanLife(pair.graph()), (3 * failure + repair) / (2 * failure * failure), 1e-12);
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void aRandomChainHasItsExactMeanLife(Family family) {
    Random random = new Random(4);
    for (int trial = 0; trial < Family.TRIALS; trial++) {
      Arcs chain = family.draw(random, random.nextInt(2, 16));

      Figure found = meanLife(chain.graph());

      assertThat(found.guarantee()).isEqualTo(Guarantee.BOUND);
      assertThat(chain.exactMeanLife())
          .isBetween(
              new BigDecimal(found.quantity().lower()), new BigDecimal(found.quantity().upper()));
      assertThat(found.quantity().relativeError()).isLessThan(1e-11);
    }
  }

  /** The units are alike, so the number that are down is a small chain with the same mean life. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 50, 5e5})
  void anEntangledCycleIsProvedHoweverRarelyItFails(double repair) {
    Rules rules = new Rules();
    List<Expr> units = new ArrayList<>();
    Arcs counted = new Arcs(7, 1).add(0, 1, 1);
    Expr.Variable started = rules.unit("STARTED", exponential(1));
    for (int at = 0; at < 12; at++) {
      Expr.Variable down = rules.slot("U" + at, 1);
      rules.rule(all(is(started, 1), is(down, 0)), exponential(0.125), 1, down);
      rules.move(down, 1, 0, exponential(repair));
      units.add(down);
    }
    for (int down = 0; down < 6; down++) {
      counted.add(down + 1, down + 2, (12 - down) * 0.125).add(down + 1, down, repair * down);
    }

    assertHolds(
        meanLife(Runs.graph(rules.death("six", atLeast(Exprs.sum(units), 6)).model())),
        counted.exactMeanLife().doubleValue(),
        1e-8);
  }

  @Test
  void theTimesFromWrongFactorsHaveATrueBoundOrNone() {
    Random random = new Random(6);
    int bounded = 0;
    for (int trial = 0; trial < Family.TRIALS; trial++) {
      Arcs arcs = Arcs.random(random, random.nextInt(40, 60), -1, 1);
      Chain chain = LabelledChain.of(arcs.graph()).absorb(RunContext.standard()).chain();
      Factorization wrong =
          new Factorization(chain, Family.rate(random, -2, 3), 0, RunContext.standard());

      for (SojournEnclosure times :
          SojournEnclosure.of(chain, wrong, chain.initial, RunContext.standard()).stream()
              .toList()) {
        Quantity mean = times.sum(state -> 1);
        assertThat(arcs.exactMeanLife().doubleValue()).isBetween(mean.lower(), mean.upper());
        bounded++;
      }
    }
    assertThat(bounded).isGreaterThan(Family.TRIALS / 2);
  }

  /** The mean is rate^(-1/shape) Γ(1 + 1/shape), and Γ(3/2) is half the root of π. */
  @ParameterizedTest
  @CsvSource({"1E-6, 2, 886.226925452758", "0.1, 0.5, 200", "1, 0.25, 24"})
  void aWeibullLifeHasItsKnownMean(double rate, double shape, double mean) {
    assertHolds(meanLife(wearing(rate, shape)), mean, 1e-7);
  }

  @Test
  void recoveriesInSeriesAddTheirMeans() {
    Rules rules = new Rules();
    Expr.Variable state = rules.slot("S", 2);
    rules
        .move(state, 0, 1, exponential(0.5))
        .move(state, 1, 2, new Timing.Moments(number(3), number(7), number(1)))
        .death("end", is(state, 2));

    assertHolds(meanLife(Runs.graph(rules.model())), 5, 1e-10);
  }

  @Test
  void isInfiniteIfTheSystemMayNeverFail() {
    Arcs escape = new Arcs(2, 1).add(0, 2, 1).add(0, 1, 1e-30).add(1, 1, 1);

    assertThat(meanLife(escape.graph()).quantity().lower()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void isZeroForADeadStart() {
    assertThat(meanLife(new Arcs(0, 1).graph()).quantity().upper()).isZero();
  }

  @Test
  void theResidualLifeOfAMarkovChainIsThatOfItsBestState() {
    double bound =
        new ResidualLife(
                new Arcs(2, 1).add(0, 1, 0.5).add(1, 2, 0.25).graph(), RunContext.standard())
            .at(100);

    assertThat(bound).isBetween(6.0, 6.001);
  }

  /** With the hazard 1/(2√t), the mean life that is left at the age t is 2√t + 2. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 100, 1e4})
  void theResidualLifeBoundsThatOfAFallingHazard(double age) {
    double mean = 2 * Math.sqrt(age) + 2;

    assertThat(new ResidualLife(wearing(1, 0.5), RunContext.standard()).at(age))
        .isBetween(mean, 100 * mean);
  }

  @Test
  void stopsWhenCancelled() {
    Graph graph = wearing(1, 2);

    assertCancels(context -> MeanLife.of(graph, 1e-8, context));
  }
}
