package org.relmodel.engine.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertClose;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Family;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.numerics.ChebyshevSeries;
import org.relmodel.engine.numerics.GaussRule;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

class CollocationTest {
  private static final RunContext CONTEXT = RunContext.standard();
  private static final MathContext DIGITS = new MathContext(40);
  private static final double[] SHAPES = {0.5, 1, 1.5, 2, 3};

  /** If all hazards have one shape k, the chain is that with constant rates at the time t^k. */
  @ParameterizedTest
  @EnumSource(names = "LOOPS", mode = EnumSource.Mode.EXCLUDE)
  void aProvedIntervalHoldsTheChainWithConstantRates(Family family) {
    Random random = new Random(3);
    int trials = Family.TRIALS / 3;
    int proved = 0;
    for (int trial = 0; trial < trials; trial++) {
      Arcs arcs = family.draw(random, random.nextInt(2, 12));
      double shape = SHAPES[random.nextInt(SHAPES.length)];
      double time = Math.pow(4, random.nextInt(-2, 2));
      Solution found =
          Solvers.solve(
                  Runs.graph(arcs.model(shape)),
                  new SolveOptions(List.of(time), 1e-6, Method.STEPPING),
                  CONTEXT)
              .get(0);
      if (found.guarantee() == Guarantee.BOUND) {
        Solution exact = Checks.solve(arcs, Math.pow(time, shape), 1e-12, Method.SQUARING);
        Checks.assertEncloses(found, exact, "trial " + trial);
        proved += found.unreliability().relativeError() <= 1e-6 ? 1 : 0;
      }
    }
    // A bound is lost where a hazard that changes with time is fast and lies on a cycle.
    assertThat(proved).isGreaterThan(trials / 2);
  }

  /** With so coarse an accuracy the errors are far above rounding, so the defect is tested. */
  @ParameterizedTest
  @EnumSource(Family.class)
  void coarseStepsHaveWideBoundsThatStillHold(Family family) {
    Random random = new Random(9);
    int finished = 0;
    for (int trial = 0; trial < Family.TRIALS; trial++) {
      Arcs arcs = family.draw(random, random.nextInt(2, 12));
      double shape = SHAPES[random.nextInt(SHAPES.length)];
      double time = Math.pow(4, random.nextInt(-2, 3));
      Chain chain = LabelledChain.of(Runs.graph(arcs.model(shape))).absorb(CONTEXT).chain();
      Collocation collocation = new Collocation(List.of(chain), 0.1, CONTEXT);
      try {
        collocation.advanceTo(time, (unused, peaks) -> peaks);
      } catch (LimitException gaveUp) {
        continue;
      }
      finished++;
      Solution exact = Checks.solve(arcs, Math.pow(time, shape), 1e-12, Method.SQUARING);
      for (int cause = 0; cause < chain.sinks; cause++) {
        Checks.assertOverlaps(
            collocation.enclosures().get(0).at(chain.size + cause),
            exact.causes().get(cause),
            "trial " + trial);
      }
    }
    assertThat(finished).isGreaterThan(Family.TRIALS * 9 / 10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-5, 1e-3})
  void spoilingThePolynomialsWidensTheBoundToHoldTheTruth(double noise) {
    Arcs arcs = new Arcs(2, 1).add(0, 1, 0.3).add(1, 0, 0.9).add(1, 2, 0.1);
    Chain chain = LabelledChain.of(arcs.graph()).absorb(CONTEXT).chain();
    Radau radau = new Radau(10);
    UnitHazard hazard = UnitHazard.of(1, 0, 1, 1, radau.nodes);
    StepRates rates = new StepRates(chain, unused -> hazard);
    ChebyshevSeries series =
        radau.interpolate(
            chain.initial, DirectCollocation.solve(radau, chain, rates, chain.initial));
    BigDecimal exact = arcs.exact(1).get(0);
    Checks.assertHolds(failure(chain, rates, series), exact, 1e-7);

    // The start stays as it was, so only the defect shows the change.
    series.coefficient(0)[chain.size] += noise;
    series.coefficient(1)[chain.size] += noise;
    Probability spoilt = failure(chain, rates, series);

    assertClose(spoilt.value() - exact.doubleValue(), 2 * noise, 1e-3);
    Checks.assertHolds(spoilt, exact, 3 * noise / exact.doubleValue());
  }

  private static Probability failure(Chain chain, StepRates rates, ChebyshevSeries series) {
    return new CertifiedStep(
            chain,
            rates,
            Enclosure.atStart(chain),
            series,
            new ErrorPropagation.Plan(1, 0.25),
            CONTEXT)
        .end()
        .at(chain.size);
  }

  @Test
  void aHazardLiesWithinItsRemainderOfItsSeries() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double shape = Family.rate(random, -1.5, 1.5);
      double from = Family.rate(random, -6, 6);
      double to = from * (1 + 3 * Family.rate(random, -4, 0));
      double x = random.nextBoolean() ? random.nextDouble(-1, 1) : random.nextInt(2) * 2 - 1;
      UnitHazard hazard = UnitHazard.of(shape, from, to, shape, new double[0]);

      BigDecimal half =
          new BigDecimal(to).subtract(new BigDecimal(from)).divide(BigDecimal.valueOf(2));
      BigDecimal time =
          new BigDecimal(from).add(half.multiply(new BigDecimal(x).add(BigDecimal.ONE)));
      BigDecimal exact =
          BigDecimalMath.pow(time, new BigDecimal(shape).subtract(BigDecimal.ONE), DIGITS)
              .multiply(half.multiply(new BigDecimal(shape)));
      double[] chebyshev = ChebyshevSeries.polynomialsAt(x);
      BigDecimal series = BigDecimal.ZERO;
      for (int degree = 0; degree < hazard.coefficients().length; degree++) {
        series = series.add(new BigDecimal(hazard.coefficients()[degree] * chebyshev[degree]));
      }
      assertThat(exact.subtract(series).abs().doubleValue()).isLessThan(hazard.remainder());
      assertThat(exact.doubleValue()).isBetween(hazard.least(), hazard.greatest());
      assertThat(hazard.remainder()).isLessThan(1e-4 * hazard.greatest());
    }
  }

  @Test
  void theGaussRuleIsExactUpToItsDegreeAndWithinItsBoundBeyond() {
    GaussRule rule = new GaussRule(12);
    double power = 0;
    double pole = 0;
    for (int at = 0; at < rule.points(); at++) {
      power += rule.weight(at) * Math.pow(rule.node(at), 22);
      pole += rule.weight(at) / (1.5 - rule.node(at));
    }

    assertClose(power, 2.0 / 23, 4e-15);
    // The ellipse with the half-axes 1.25 and 0.75 stays 0.25 from the pole.
    assertThat(Math.abs(pole - Math.log(5))).isBetween(1e-11, 4 * rule.errorWithin(2));
  }
}
