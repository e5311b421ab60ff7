package org.relmodel.engine.solve;

import java.util.Arrays;
import java.util.List;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.Graph;

/**
 * The mean time to failure of a graph. With constant rates it is the sum of the mean times in the
 * states. {@link Elimination} subtracts nothing, so stiffness costs no digits, and the error is
 * estimated as a few roundings for each transition. Other graphs go to {@link SemiMarkovLife} or
 * {@link LifeIntegral}.
 */
final class MeanLife {
  private static final int ROUNDINGS = 16;

  private MeanLife() {}

  /** Infinite if the graph can come to a state that never fails. */
  static Quantity of(Graph graph, double tolerance, Monitor monitor) {
    if (graph.isSemiMarkov()) {
      return SemiMarkovLife.of(new Numbering(graph, Sinks.ofCauses(graph), monitor), monitor);
    }
    Chain chain = new ChainBuilder(graph, Sinks.ofCauses(graph), monitor).build();
    int safe = chain.width() - 1;
    if (chain.initial[safe] > 0 || Arrays.stream(chain.target).anyMatch(it -> it == safe)) {
      return Quantity.exactly(Double.POSITIVE_INFINITY);
    } else if (!chain.isHomogeneous()) {
      ResidualLife residual = new ResidualLife(graph, monitor);
      return new LifeIntegral(new Stepped(chain, monitor), residual::at, tolerance, monitor)
          .value();
    }
    double mean = chain.mass(new Factorization(chain, 0, 0, monitor).presence());
    return finite(Quantity.within(mean, ROUNDINGS * chain.productCost() * Rounding.UNIT));
  }

  /** For a life that is known to end, so that an infinite value can only be an overflow. */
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

  private static final class Stepped implements LifeIntegral.Subject {
    private final Chain chain;
    private final ImplicitEuler euler;
    private double[] vector;

    Stepped(Chain chain, Monitor monitor) {
      this.chain = chain;
      euler = new ImplicitEuler(chain, monitor);
      vector = chain.initial.clone();
    }

    @Override
    public List<Mesh.Hazard> hazards() {
      return euler.hazards();
    }

    @Override
    public void restart() {
      vector = chain.initial.clone();
    }

    @Override
    public void advance(Step step) {
      euler.advance(vector, step);
    }

    @Override
    public double reliability() {
      return chain.mass(vector);
    }
  }
}
