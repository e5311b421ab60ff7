package org.relmodel.engine.meanlife;

import java.util.List;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.Figure;

/**
 * The mean time to failure of a graph, by {@link ConstantRateLife}, {@link SemiMarkovLife} or
 * {@link LifeIntegral}.
 */
public final class MeanLife {
  private MeanLife() {}

  /** The mean time to failure; infinite if a state that never fails is reachable. */
  public static Figure of(Graph graph, double tolerance, RunContext context) {
    Absorption absorption = LabelledChain.of(graph).withReward(state -> 1).absorb(context);
    if (graph.isSemiMarkov()) {
      return Figure.proved(SemiMarkovLife.of(absorption.numbering(), context));
    }
    Chain chain = absorption.chain();
    if (chain.initial[chain.width() - 1] > 0 || chain.canReachSafety()) {
      return Figure.proved(Quantity.exactly(Double.POSITIVE_INFINITY));
    } else if (chain.isHomogeneous()) {
      return ConstantRateLife.of(chain, absorption::reward, tolerance, context);
    }
    int live = chain.sinks;
    return new LifeIntegral(
            List.of(new StateClasses(chain, state -> live)),
            new LifeIntegral.Reliability(occupancy -> occupancy[0][live], 0),
            new ResidualLife(graph, context)::at,
            tolerance,
            context)
        .value();
  }

  /**
   * Checks the mean of a life that is known to be finite, so that an infinite value can only be an
   * overflow.
   */
  static Quantity finite(Quantity mean) {
    if (!Double.isFinite(mean.value())) {
      throw tooLarge();
    }
    return mean;
  }

  static LimitException tooLarge() {
    return new LimitException(
        LimitException.Limit.WORK, "the mean time to failure is too large for 64-bit arithmetic");
  }
}
