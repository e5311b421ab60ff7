package org.relmodel.engine.collocation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.ChebyshevSeries;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/** The distinct rates of a chain over one time step, per unit of x, which runs from -1 to 1. */
final class StepRates {
  /** A linear map of the probabilities of the states, which is also linear in the rates. */
  interface Flows {
    void add(double[] masses, double[] rates, double[] sum);
  }

  private static final double FLOOR = 1e-290;

  /**
   * An upper bound on each rate, so high that it also covers the rounding of a sum at one state.
   */
  final double[] upper;

  /** A lower bound on the total rate out of each state, with the same margin. */
  final double[] lowerExits;

  /** For each rate, a bound on its distance from its polynomial. */
  final double[] remainders;

  /** For each rate, the sum of the magnitudes of its polynomial's coefficients. */
  final double[] magnitudes;

  private final Chain chain;
  private final UnitHazard[] hazards;

  /** For each shape, the constants of its rates, and 0 for the other rates. */
  private final Map<UnitHazard, double[]> byShape = new LinkedHashMap<>();

  private int terms = 1;

  /** Takes the hazard for each shape, which must be the same object each time. */
  StepRates(Chain chain, DoubleFunction<UnitHazard> unitHazards) {
    this.chain = chain;
    int count = chain.rates.length;
    double[] lower = new double[count];
    upper = new double[count];
    remainders = new double[count];
    magnitudes = new double[count];
    hazards = new UnitHazard[count];
    double roundings = chain.maxInDegree + chain.maxOutDegree + 8;
    for (int at = 0; at < count; at++) {
      UnitHazard hazard = unitHazards.apply(chain.shapes[at]);
      double rate = chain.rates[at].hi();
      double underflow = rate > 0 ? Double.MIN_VALUE * (1 + hazard.greatest()) : 0;
      hazards[at] = hazard;
      lower[at] = Math.max(0, Rounding.below(rate * hazard.least(), roundings) - underflow);
      upper[at] = Rounding.above(rate * hazard.greatest(), roundings) + underflow;
      remainders[at] = rate * hazard.remainder() + underflow;
      magnitudes[at] = rate * hazard.magnitude();
      byShape.computeIfAbsent(hazard, unused -> new double[count])[at] = rate;
      terms = Math.max(terms, hazard.coefficients().length);
    }
    lowerExits = chain.exitsUnder(lower);
  }

  /** An amount of defect that covers underflow, and keeps an error among the normal doubles. */
  double floor(int state) {
    return FLOOR * (1 + lowerExits[state]);
  }

  /** About the value of each rate at one node of the collocation. */
  double[] at(int node) {
    double[] values = new double[hazards.length];
    for (int at = 0; at < values.length; at++) {
      values[at] = chain.rates[at].hi() * hazards[at].atNodes()[node];
    }
    return values;
  }

  /** The roundings in a coefficient of {@link #flows}, other than those of the map's own sums. */
  int roundings() {
    return 3 * terms + 4;
  }

  /**
   * The flows from polynomial probabilities, under the polynomials of the rates. It uses that Tᵢ·Tⱼ
   * = (Tᵢ₊ⱼ + T|ᵢ₋ⱼ|)/2.
   */
  ChebyshevSeries flows(ChebyshevSeries masses, Flows map, int width) {
    double[][] sums = new double[masses.terms() + terms - 1][width];
    byShape.forEach(
        (hazard, constants) -> {
          double[] factors = hazard.coefficients();
          double[][] product = new double[masses.terms() + factors.length - 1][chain.width()];
          for (int one = 0; one < masses.terms(); one++) {
            Vectors.addMultiple(product[one], factors[0], masses.coefficient(one));
            for (int other = 1; other < factors.length; other++) {
              double half = factors[other] / 2;
              Vectors.addMultiple(product[one + other], half, masses.coefficient(one));
              Vectors.addMultiple(product[Math.abs(one - other)], half, masses.coefficient(one));
            }
          }
          for (int degree = 0; degree < product.length; degree++) {
            map.add(product[degree], constants, sums[degree]);
          }
        });
    return new ChebyshevSeries(sums);
  }

  /** How many shapes there are. Each adds to every sum of {@link #flows}. */
  int shapes() {
    return byShape.size();
  }
}
