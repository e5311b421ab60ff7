package org.relmodel.engine.care2.schemes;

import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.NOWHERE;
import static org.relmodel.engine.Rules.exact;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.care3.stages.Stages;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.reduction.ReducedSolution;

/** The rules of each scheme, and the dual-mode integral, against closed forms. */
class SchemesTest {
  private static final double RATE = 1e-4;
  private static final double TIME = 10;
  private static final double UNIT_FAILED = Checks.failed(RATE * TIME);

  private static SparePool pool(int active, double spareRate, double coverage) {
    return new SparePool(
        active, Stages.parameter(RATE), Stages.parameter(spareRate), exact(coverage), Rational.ONE);
  }

  private static Redundancy scheme(Redundancy.Kind kind, SparePool pool, int spares, int copies) {
    return new Redundancy(
        "s",
        NOWHERE,
        kind,
        pool,
        spares,
        1,
        copies,
        Rational.ONE,
        Rational.ONE,
        Rational.ONE,
        true);
  }

  /** Two units and no spares, of which one is enough in the second mode. */
  private static DualMode duplex(double transitionCoverage) {
    DualMode.Member member =
        new DualMode.Member(
            "m",
            0,
            new DualMode.Mode(pool(2, 0, 1), Rational.ONE),
            new DualMode.Mode(pool(1, 0, 1), Rational.ONE),
            Stages.parameter(0),
            exact(transitionCoverage),
            Rational.ONE);
    return new DualMode(
        "g",
        NOWHERE,
        List.of(member),
        false,
        Stages.parameter(0),
        Rational.ONE,
        Stages.parameter(0),
        true);
  }

  private static Probability byRules(Scheme scheme) {
    return Stages.solve(StageSystem.of(scheme, false), TIME).solutions().get(0).unreliability();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4})
  void aHybridWithHotSparesFailsWhenOneUnitIsLeft(int spares) {
    assertHolds(
        byRules(scheme(Redundancy.Kind.HYBRID, pool(3, RATE, 1), spares, 1)),
        Checks.binomialTail(spares + 2, spares + 3, UNIT_FAILED),
        1e-8);
  }

  @Test
  void coldSparesWithImperfectCoverageFailAsTheirChainDoes() {
    Arcs chain =
        new Arcs(3, 2)
            .add(0, 1, 0.99e-4)
            .add(1, 2, 0.99e-4)
            .add(2, 3, 1e-4)
            .add(0, 4, 1e-6)
            .add(1, 4, 1e-6);

    ReducedSolution solved =
        Stages.solve(
            StageSystem.of(scheme(Redundancy.Kind.STANDBY, pool(1, 0, 0.99), 2, 1), false), TIME);

    assertHolds(Stages.cause(solved, Cause.Kind.EXHAUSTION), chain.exact(TIME).get(0), 1e-8);
    assertHolds(Stages.cause(solved, Cause.Kind.SINGLE_FAULT), chain.exact(TIME).get(1), 1e-8);
  }

  @Test
  void copiesAreInSeries() {
    double one = Checks.binomialTail(2, 3, UNIT_FAILED);

    assertHolds(
        byRules(scheme(Redundancy.Kind.HYBRID, pool(3, RATE, 1), 0, 4)),
        Checks.binomialTail(1, 4, one),
        1e-8);
  }

  @Test
  void aTriadThatFallsBackToSimplexDiscardsAGoodUnit() {
    assertHolds(
        byRules(scheme(Redundancy.Kind.HYBRID_SIMPLEX, pool(3, RATE, 1), 0, 1)),
        UNIT_FAILED * UNIT_FAILED * (3 - UNIT_FAILED) / 2,
        1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.999, 0.75})
  void aDuplexFailsByExhaustionOrByAnUncoveredTransition(double coverage) {
    double exhausted = coverage * UNIT_FAILED * UNIT_FAILED;
    double uncovered = (1 - coverage) * Checks.failed(2 * RATE * TIME);

    DualModeIntegral.Failures integral =
        new DualModeIntegral(duplex(coverage), RunContext.standard()).by(TIME);

    assertHolds(integral.exhausted(), exhausted, 1e-9);
    assertHolds(integral.uncovered(), uncovered, 1e-9);
    assertHolds(byRules(duplex(coverage)), exhausted + uncovered, 1e-8);
  }

  @Test
  void theIntegralKeepsTheDigitsOfATinyReliability() {
    assertHolds(
        new DualModeIntegral(duplex(1), RunContext.standard()).survival(50 / RATE),
        2 * Math.exp(-50) - Math.exp(-100),
        1e-9);
  }

  @Test
  void theIntegralStopsWhenCancelled() {
    assertCancels(context -> new DualModeIntegral(duplex(1), context).by(TIME));
  }
}
