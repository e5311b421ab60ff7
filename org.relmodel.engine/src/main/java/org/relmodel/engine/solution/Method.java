package org.relmodel.engine.solution;

import java.util.Locale;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.ReductionPolicy;

/** The ways to solve a model. */
public enum Method {
  /** Picks one of the others. */
  AUTO,
  RANDOMIZATION,
  ACCELERATED,
  SQUARING,
  KRYLOV,
  STEPPING,
  /** White's bounds, which need only the mean and the standard deviation of each recovery. */
  WHITE,
  /** The decomposition by which CARE III approximates stages. It solves no chain. */
  CARE,
  /** CARE II's integral for a dual-mode group. It solves no chain. */
  INTEGRAL,
  /** Plain Monte Carlo simulation. */
  PLAIN,
  /**
   * Importance sampling: missions are biased towards failure, and weighted by their likelihood
   * ratios.
   */
  IMPORTANCE;

  public boolean isSimulation() {
    return this == PLAIN || this == IMPORTANCE;
  }

  /** The reductions of a policy that may be used with this method. */
  public ReductionPolicy restrict(ReductionPolicy policy) {
    return this == AUTO ? policy : policy.inOneGraph();
  }

  /** The name that users see and type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Throws {@link LimitException} if the rates change with time, and this method needs constant
   * rates.
   */
  public void requireSupport(boolean areRatesConstant) {
    if (!areRatesConstant && this != AUTO && this != STEPPING) {
      throw new LimitException(
          LimitException.Limit.METHOD, "the method " + label() + " cannot follow a Weibull hazard");
    }
  }
}
