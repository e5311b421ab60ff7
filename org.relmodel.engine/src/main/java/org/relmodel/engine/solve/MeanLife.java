package org.relmodel.engine.solve;

import java.util.Arrays;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Monitor;

/**
 * The mean time to failure of a chain, as the sum of the mean times in its states. {@link
 * Elimination} subtracts nothing, so stiffness costs no digits, and the error is estimated as a few
 * roundings for each transition.
 */
final class MeanLife {
  private static final int ROUNDINGS = 16;

  private MeanLife() {}

  /** Infinite if the chain can come to a state that never fails. */
  static Quantity of(Chain chain, Monitor monitor) {
    int safe = chain.width() - 1;
    if (chain.initial[safe] > 0 || Arrays.stream(chain.target).anyMatch(it -> it == safe)) {
      return Quantity.exactly(Double.POSITIVE_INFINITY);
    }
    double mean = chain.mass(new Factorization(chain, 0, 0, monitor).presence());
    if (!Double.isFinite(mean)) {
      throw new LimitException(
          LimitException.Limit.WORK, "the mean time to failure is too large for 64-bit arithmetic");
    }
    return Quantity.within(mean, ROUNDINGS * chain.productCost() * Rounding.UNIT);
  }
}
