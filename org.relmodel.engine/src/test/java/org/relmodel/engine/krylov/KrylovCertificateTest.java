package org.relmodel.engine.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.atLeast;
import static org.relmodel.engine.Rules.exponential;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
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
import org.relmodel.engine.numerics.ChebyshevSeries;
import org.relmodel.engine.numerics.Vectors;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

class KrylovCertificateTest {
  private static final RunContext CONTEXT = RunContext.standard();

  private static Chain chainOf(Graph graph) {
    return LabelledChain.of(graph).absorb(CONTEXT).chain();
  }

  /** Chains too large for the decimal reference, against squaring in 32 digits. */
  @ParameterizedTest
  @EnumSource(Family.class)
  void everyCauseIsEnclosedAtEveryTime(Family family) {
    Random random = new Random(5);
    int wide = 0;
    for (int trial = 0; trial < Family.TRIALS; trial++) {
      Graph graph = family.draw(random, random.nextInt(2, 40)).graph();
      double time = Family.rate(random, -1, 5);
      List<Double> times = List.of(time * Family.rate(random, -3, 0), time);
      List<Solution> exact =
          Solvers.solve(graph, new SolveOptions(times, 1e-12, Method.SQUARING), CONTEXT);
      if (exact.get(0).unreliability().lower() > 1e-200) {
        List<Solution> found =
            Solvers.solve(graph, new SolveOptions(times, 1e-6, Method.KRYLOV), CONTEXT);
        for (int at = 0; at < times.size(); at++) {
          Checks.assertEncloses(found.get(at), exact.get(at), "trial " + trial);
          assertThat(found.get(at).guarantee()).isEqualTo(Guarantee.BOUND);
          wide += found.get(at).unreliability().relativeError() > 1e-6 ? 1 : 0;
        }
      }
    }
    // No one growth rate suits a rare quick failure together with a likelier one that comes late.
    assertThat(wide).isLessThanOrEqualTo(Family.TRIALS / 1000);
  }

  /** With so loose a goal the errors are far above rounding, so it is the defect that is tested. */
  @ParameterizedTest
  @EnumSource(Family.class)
  void aCoarseRunHasAWideBoundThatStillHolds(Family family) {
    Random random = new Random(7);
    double closest = 0;
    for (int trial = 0; trial < Family.TRIALS; trial++) {
      Arcs arcs = family.draw(random, random.nextInt(8, 30));
      double time = Family.rate(random, 0, 4);
      Solution exact = Checks.solve(arcs, time, 1e-12, Method.SQUARING);
      Chain chain = chainOf(arcs.graph());
      if (exact.unreliability().lower() > 1e-200) {
        FailureWeights weights = FailureWeights.of(chain, time, CONTEXT);
        Approximation coarse =
            new WindowedArnoldi(
                    chain, weights, List.of(time), weights.guess(), Double.MAX_VALUE, CONTEXT)
                .run()
                .get(0);
        double error =
            IntStream.range(0, chain.sinks)
                .mapToDouble(at -> Math.abs(coarse.failed()[at] - exact.causes().get(at).value()))
                .sum();
        assertThat(error)
            .as("trial %d", trial)
            .isLessThanOrEqualTo(coarse.error() + exact.unreliability().width());
        closest = Math.max(closest, error / coarse.error());
      }
    }
    assertThat(closest).as("the greatest error, over its bound").isGreaterThan(1e-3);
  }

  @ParameterizedTest
  @EnumSource(names = {"RING", "DRIFT"})
  void whatSparseRandomizationDropsIsWithinItsBound(Family family) {
    Random random = new Random(7);
    double closest = 0;
    for (int trial = 0; trial < Family.TRIALS; trial++) {
      Arcs arcs = family.draw(random, random.nextInt(8, 40));
      double time = Family.rate(random, 0, 2);
      Chain chain = chainOf(arcs.graph());
      FailureWeights weights = FailureWeights.of(chain, time, CONTEXT);
      double goal = weights.guess() * Family.rate(random, -8, 1);
      for (Approximation found :
          new SparseRandomization(chain, weights, CONTEXT).run(List.of(time / 2, time), goal)) {
        Solution exact = Checks.solve(arcs, found.time(), 1e-12, Method.SQUARING);
        double error = Math.abs(exact.unreliability().value() - Vectors.sum(found.failed()));
        assertThat(error).isLessThanOrEqualTo(found.error() + exact.unreliability().width());
        assertThat(found.error()).isLessThan(2 * goal);
        closest = Math.max(closest, error / found.error());
      }
    }
    assertThat(closest).as("the greatest error, over its bound").isGreaterThan(1e-2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-6, 1e-3, 1})
  void spoilingThePolynomialsWidensTheBoundToHoldTheTruth(double noise) {
    Arcs arcs = new Arcs(3, 1).add(0, 1, 0.3).add(1, 0, 0.9).add(1, 2, 0.01).add(2, 3, 0.5);
    double exact = arcs.exact(1).get(0).doubleValue();
    Chain chain = chainOf(arcs.graph());
    FailureWeights weights = FailureWeights.of(chain, 1, CONTEXT);
    Subchain states = new Subchain(chain, weights, 0);
    Projection projection =
        new Projection(states, new Resolvent(states, 10, 0, CONTEXT), states.scaled(chain.initial));
    while (projection.size() < 3) {
      projection.extend(0);
    }
    ChebyshevSeries series = projection.approximate(projection.start(), 1);
    double sound = projection.certify(projection.start(), series, 1).error();

    series.coefficient(2)[1] += noise;
    Projection.Step spoilt = projection.certify(projection.start(), series, 1);

    double error = Math.abs(Vectors.sum(spoilt.failed()) - exact);
    assertThat(sound).isLessThan(1e-11 * exact);
    assertThat(error).isGreaterThan(sound * Math.exp(weights.growth()));
    assertThat(spoilt.error() * Math.exp(weights.growth())).isBetween(error, 1e5 * error);
  }

  /** The units are alike, so the number that are down is a small chain with the same answer. */
  @Test
  void inexactSolvesInAnEntangledCycleAreCounted() {
    Rules rules = new Rules();
    List<Expr> units =
        IntStream.range(0, 12)
            .<Expr>mapToObj(
                at -> {
                  Expr.Variable down = rules.unit("U" + at, exponential(0.125));
                  rules.move(down, 1, 0, exponential(50));
                  return down;
                })
            .toList();
    Graph graph = Runs.graph(rules.death("six", atLeast(Exprs.sum(units), 6)).model());
    Arcs counted = new Arcs(6, 1);
    for (int down = 0; down < 6; down++) {
      counted
          .add(down, down + 1, (12 - down) * 0.125)
          .add(down, Math.max(0, down - 1), 50.0 * down);
    }

    Solution solution =
        Solvers.solve(graph, new SolveOptions(List.of(1e4), 1e-9, Method.KRYLOV), CONTEXT).get(0);

    assertThat(
            new Factorization(chainOf(graph), 1e-3, Factorization.FIRST_DROP_TOLERANCE, CONTEXT)
                .isExact())
        .isFalse();
    assertHolds(solution.unreliability(), counted.exact(1e4).get(0), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e10, 1e18})
  void aStateThatIsLeftAtOnceCostsNoAccuracy(double rate) {
    Arcs arcs =
        new Arcs(3, 1).add(0, 1, rate).add(1, 2, 1e-4).add(2, 1, rate).add(2, 3, 1e-3 * rate);

    assertHolds(
        Checks.solve(arcs, 1000, 1e-6, Method.KRYLOV).unreliability(),
        arcs.exact(1000).get(0),
        1e-6);
  }

  @Test
  void theStatesThatAreLeftOutCountInTheBound() {
    Arcs arcs = new Arcs(2, 1).add(0, 2, 1e-3).add(0, 1, 1e-9).add(1, 2, 1);
    Chain chain = chainOf(arcs.graph());
    FailureWeights weights = FailureWeights.of(chain, 1, CONTEXT);

    Approximation found =
        new WindowedArnoldi(chain, weights, List.of(1.0), 1e-5, Double.MAX_VALUE, CONTEXT)
            .run()
            .get(0);

    double missing = arcs.exact(1).get(0).subtract(new BigDecimal(found.failed()[0])).doubleValue();
    assertThat(missing).isBetween(3e-10, found.error());
  }
}
