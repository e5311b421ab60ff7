package org.relmodel.engine.simulation.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertClose;
import static org.relmodel.engine.Rules.all;
import static org.relmodel.engine.Rules.drawn;
import static org.relmodel.engine.Rules.exponential;
import static org.relmodel.engine.Rules.is;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Checks;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.RuleModel;

/** A guide only steers, so its figures are asked to be of the right size and no more. */
class GuideTest {
  private static Guide guide(RuleModel model) {
    return new Guide(model, 10, RunContext.standard());
  }

  @Test
  void knowsASmallMarkovChainWhole() {
    Guide guide = guide(Rules.failsWith(2, 1e-7, 1e-7, 1e-7));

    assertThat(guide.isExact).isTrue();
    assertThat(guide.mayFail()).isTrue();
    assertClose(guide.unreliability, Checks.binomialTail(2, 3, Checks.failed(1e-6)), 0.1);
    assertThat(guide.floor).isPositive().isLessThan(guide.unreliability);
  }

  @Test
  void putsAModelThatIsTooLargeTogetherFromItsParts() {
    Rules rules = new Rules();
    List<Expr> units = rules.units(DoubleStream.generate(() -> 1e-6).limit(24).toArray());
    for (int at = 0; at < units.size(); at += 2) {
      rules.death("pair " + at, all(is(units.get(at), 1), is(units.get(at + 1), 1)));
    }

    Guide guide = guide(rules.model());

    assertThat(guide.isExact).isFalse();
    assertClose(guide.unreliability, 12 * Math.pow(Checks.failed(1e-5), 2), 0.2);
  }

  @Test
  void hasNothingToSteerToIfNothingCanFail() {
    assertThat(guide(Rules.failsWith(2, 1, 0)).mayFail()).isFalse();
  }

  @Test
  void findsTheLagsThatFollowAFault() {
    Rules rules = new Rules();
    Expr.Variable state = rules.slot("S", 3);
    rules
        .move(state, 0, 1, exponential(1e-3))
        .move(state, 1, 2, drawn(DistributionFamily.CONSTANT, 2))
        .move(state, 2, 3, drawn(DistributionFamily.CONSTANT, 3))
        .death("end", is(state, 3));

    Guide guide = guide(rules.model());

    assertThat(guide.isExact).isFalse();
    assertThat(guide.delays.of(0)).extracting(Lag::center).contains(2.0, 5.0);
  }

  @Test
  void stopsWhenCancelled() {
    assertCancels(context -> new Guide(Rules.failsWith(2, 1, 1), 10, context));
  }
}
