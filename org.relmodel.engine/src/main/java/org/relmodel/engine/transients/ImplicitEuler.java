package org.relmodel.engine.transients;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;

/**
 * The implicit Euler method. It advances a distribution by one step by solving x·(I - H) = v, where
 * H is the generator with each hazard integrated over the step. It is of first order, stable
 * however stiff the chain, and subtracts nothing, so the smallest probabilities keep their digits.
 */
public final class ImplicitEuler {
  /**
   * The cap on a hazard integrated over a step. Such a transition is in effect instantaneous, and
   * the product of two such values still fits a double.
   */
  public static final double MAX_INTEGRATED_HAZARD = 1e150;

  /** Each distinct hazard, integrated over the last step. */
  final double[] integratedHazards;

  private final Chain chain;
  private final RunContext context;
  private final boolean isHomogeneous;
  private @Nullable Factorization factors;
  private double factoredWidth;

  public ImplicitEuler(Chain chain, RunContext context) {
    this.chain = chain;
    this.context = context;
    isHomogeneous = chain.isHomogeneous();
    integratedHazards = new double[chain.rates.length];
  }

  /** For each shape among the chain's hazards, the greatest rate. */
  public List<TimeMesh.Hazard> hazards() {
    Map<Double, Double> greatest = new TreeMap<>();
    for (int at = 0; at < integratedHazards.length; at++) {
      greatest.merge(chain.shapes[at], chain.rates[at].hi(), Math::max);
    }
    return greatest.entrySet().stream()
        .map(it -> new TimeMesh.Hazard(it.getValue(), it.getKey()))
        .toList();
  }

  /** Advances a vector by one step, in place. Its sinks accumulate what enters them. */
  public void advance(double[] vector, TimeStep step) {
    if (factors == null || !isHomogeneous || step.width() != factoredWidth) {
      for (int at = 0; at < integratedHazards.length; at++) {
        integratedHazards[at] =
            Math.min(MAX_INTEGRATED_HAZARD, chain.rates[at].hi() * step.exposure(chain.shapes[at]));
      }
      factors = new Factorization(chain.withRates(integratedHazards), 1, 0, context);
      factoredWidth = step.width();
    }
    factors.solveForward(vector);
  }
}
