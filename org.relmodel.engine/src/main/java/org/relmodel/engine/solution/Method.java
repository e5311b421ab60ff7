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
  /** Bounds that need only the mean and the deviation of each recovery. */
  WHITE,
  /** Not a way to solve a chain: the decomposition by which CARE III approximates stages. */
  CARE,
  /** Nor is this: CARE II's integral for a dual-mode group. */
  INTEGRAL,
  /** Simulation of missions as they come. */
  PLAIN,
  /** Simulation of missions that are steered to failure, and weighted to make up for it. */
  IMPORTANCE;

  public boolean isSimulation() {
    return this == PLAIN || this == IMPORTANCE;
  }

  /** What is left of a policy for this method. */
  public ReductionPolicy restrict(ReductionPolicy policy) {
    return this == AUTO ? policy : policy.inOneGraph();
  }

  /** The name that users see and type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Throws {@link LimitException} if the rates change with time, and this cannot follow them. */
  public void requireFit(boolean areRatesConstant) {
    if (!areRatesConstant && this != AUTO && this != STEPPING) {
      throw new LimitException(
          LimitException.Limit.METHOD, "the method " + label() + " cannot follow a Weibull hazard");
    }
  }
}
