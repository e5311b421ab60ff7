package org.relmodel.engine.meanlife;

import java.util.Arrays;
import java.util.List;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.transients.ImplicitEuler;

/**
 * The mean time to failure of a graph: the expected reward, at 1 per unit of time, that accumulates
 * until a death state absorbs the chain. With constant rates it follows from the mean time spent in
 * each state. {@link Factorization} subtracts nothing, so stiffness costs no digits, and the error
 * is estimated as a few roundings for each transition. Other graphs go to {@link SemiMarkovLife} or
 * {@link LifeIntegral}.
 */
public final class MeanLife {
  private static final int ROUNDINGS = 16;

  private MeanLife() {}

  /** The mean time to failure; infinite if a state that never fails is reachable. */
  public static Quantity of(Graph graph, double tolerance, RunContext context) {
    Absorption absorption = LabelledChain.of(graph).withReward(state -> 1).absorb(context);
    if (graph.isSemiMarkov()) {
      return SemiMarkovLife.of(absorption.numbering(), context);
    }
    Chain chain = absorption.chain();
    int safe = chain.width() - 1;
    if (chain.initial[safe] > 0 || Arrays.stream(chain.target).anyMatch(it -> it == safe)) {
      return Quantity.exactly(Double.POSITIVE_INFINITY);
    } else if (!chain.isHomogeneous()) {
      ResidualLife residual = new ResidualLife(graph, context);
      return new LifeIntegral(new SteppedChain(chain, context), residual::at, tolerance, context)
          .value();
    }
    double mean = absorption.reward(new Factorization(chain, 0, 0, context).sojournTimes());
    return finite(Quantity.within(mean, ROUNDINGS * chain.productCost() * Rounding.UNIT));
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

  private static final class SteppedChain implements LifeIntegral.SteppedSystem {
    private final Chain chain;
    private final ImplicitEuler euler;
    private double[] vector;

    SteppedChain(Chain chain, RunContext context) {
      this.chain = chain;
      euler = new ImplicitEuler(chain, context);
      vector = chain.initial.clone();
    }

    @Override
    public List<TimeMesh.Hazard> hazards() {
      return euler.hazards();
    }

    @Override
    public void restart() {
      vector = chain.initial.clone();
    }

    @Override
    public void advance(TimeStep step) {
      euler.advance(vector, step);
    }

    @Override
    public double reliability() {
      return chain.mass(vector);
    }
  }
}
