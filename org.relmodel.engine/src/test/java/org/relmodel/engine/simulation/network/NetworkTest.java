package org.relmodel.engine.simulation.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.engine.Checks.assertHolds;
import static org.relmodel.engine.Rules.NOWHERE;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.atLeast;
import static org.relmodel.engine.Rules.is;
import static org.relmodel.engine.simulation.network.Networks.delay;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.numerics.Probability;

class NetworkTest {
  private static final DelayExpression FOREVER = DelayExpression.forever(NOWHERE);

  private final Networks network = new Networks();

  private Probability failure(Expr death, double horizon) {
    return network.run(death, horizon, 40_000).solution().unreliability();
  }

  /** A link that is 0 until a time, and 1 from then on. */
  private Expr.Variable step(double time) {
    Expr.Variable link = network.cell(Network.Use.LINK);
    network.preset(time, new Preset.SetLink(List.of(link.slot()), List.of(1.0)));
    return link;
  }

  @Test
  void transientFaultsWithConstantRatesFollowTheirChain() {
    Expr active =
        network.faulty(
            3,
            delay(DistributionFamily.EXPONENTIAL, 0.5),
            delay(DistributionFamily.EXPONENTIAL, 4));

    assertHolds(
        failure(atLeast(active, 2), 2),
        new Arcs(2, 1).add(0, 1, 1.5).add(1, 0, 4).add(1, 2, 1).exact(2).get(0),
        0.02);
  }

  @Test
  void eachCopyOfAWeibullFaultHasItsOwnClock() {
    Expr active = network.faulty(3, delay(DistributionFamily.WEIBULL, 0.2, 2), FOREVER);

    assertHolds(
        failure(atLeast(active, 2), 2), Checks.binomialTail(2, 3, Checks.failed(0.8)), 0.02);
  }

  @Test
  void aFaultCountsOnlyIfItsEffectArrivesWithinTheMission() {
    Expr.Variable active = network.faulty(1, delay(DistributionFamily.EXPONENTIAL, 1), FOREVER);
    Expr.Variable late = network.cell(Network.Use.LINK);
    network.gate(active, late, active, 1.5);

    assertHolds(failure(is(late, 1), 2), Checks.failed(0.5), 0.02);
  }

  @Test
  void deathsAreTestedOnlyOnceAnInstantHasSettled() {
    Expr.Variable input = step(1);
    Expr.Variable copy = network.cell(Network.Use.LINK);
    network.gate(input, copy, input, 0);

    assertThat(network.run(all(is(input, 1), is(copy, 0)), 2, 10).failures()).isZero();
    assertThat(network.run(is(copy, 1), 2, 10).failures()).isEqualTo(10);
  }

  @Test
  void aPresetEndsTheMissionAsSurvived() {
    Expr active = network.faulty(1, delay(DistributionFamily.EXPONENTIAL, 1), FOREVER);
    network.preset(0.5, new Preset.End());

    assertHolds(failure(is(active, 1), 2), Checks.failed(0.5), 0.02);
  }

  @Test
  void aLoopWithNoDelayIsAFaultOfTheModel() {
    Expr.Variable link = network.cell(Network.Use.LINK);
    network.gate(link, link, Exprs.not(link), 0);

    assertThatThrownBy(() -> network.run(is(link, 2), 1, 1))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("time stands still");
  }

  @Test
  void aValueThatDoesNotExistIsAFaultOfTheModel() {
    Expr.Variable input = step(1);
    Expr.Variable output = network.cell(Network.Use.LINK);
    network.gate(input, output, Exprs.reciprocal(Exprs.not(input)), 0);

    assertThatThrownBy(() -> network.run(is(output, 2), 2, 1))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("division by zero");
  }
}
