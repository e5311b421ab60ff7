package org.relmodel.engine.collocation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.numerics.ChebyshevSeries;
import org.relmodel.engine.numerics.GaussRule;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.numerics.Vectors;

/**
 * Proved integrals over time of functions Φ of some independent chains: sums of products of the
 * probabilities of their classes and of the flows between those, with no negative coefficient.
 *
 * <p>So if the polynomials of a step are at most B in magnitude, and within E of the truth, they
 * put Φ within Φ(B + E) - Φ(B) of its true value. Φ of the polynomials is integrated by Gauss's
 * rule, whose error is bounded by Φ of their bounds on an ellipse.
 */
public final class ClassIntegral {
  /** The functions. */
  public interface Integrand {
    /**
     * Their values.
     *
     * @param occupancy for each chain, the probability of each class
     * @param flows for each chain, the rate of flow through each crossing
     */
    double[] at(double[][] occupancy, double[][] flows);

    /** The most roundings between an argument and a value. */
    double roundings();

    /** Whether each product has one flow as a factor. Otherwise none has. */
    boolean hasFlows();
  }

  private static final GaussRule RULE = new GaussRule(12);

  /** The sum of the half-axes of the ellipse, within which no Tₖ exceeds this to the power k. */
  private static final double RHO = 5;

  /** Polynomials, and a bound on the error of each, which covers the rounding of a value too. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
  private record Argument(ChebyshevSeries series, double[] errors) {
    static Argument of(ChebyshevSeries series, double[] errors) {
      Vectors.addMultiple(errors, 1, series.roundingOfValues());
      return new Argument(series, errors);
    }

    double[] bound() {
      return series.magnitude();
    }

    double[] widenedBound() {
      double[] bound = series.magnitude();
      for (int at = 0; at < bound.length; at++) {
        bound[at] = Rounding.above(bound[at], series.terms() + 2) + Rounding.ofBound(errors[at]);
      }
      return bound;
    }
  }

  private final List<StateClasses> parts;
  private final Integrand integrand;
  private final Collocation collocation;
  private final double[] sums;
  private final double[] errors;

  /**
   * Begins at time 0, for a given number of functions.
   *
   * @param accuracy the relative error that one step may add
   */
  public ClassIntegral(
      List<StateClasses> parts,
      Integrand integrand,
      int count,
      double accuracy,
      RunContext context) {
    this.parts = parts;
    this.integrand = integrand;
    collocation =
        new Collocation(parts.stream().map(StateClasses::chain).toList(), accuracy, context);
    sums = new double[count];
    errors = new double[count];
  }

  /**
   * Integrates on to a time, and aims at the same relative accuracy in every class.
   *
   * @param size gives that of the sum of the integrals, from the greatest probability of each class
   */
  public void advanceTo(double end, ToDoubleFunction<double[][]> size) {
    double[][] peaks = new double[parts.size()][];
    List<Forecast> forecasts =
        collocation.forecast(
            end,
            (part, states) -> {
              double[] classes = parts.get(part).occupancy(states);
              peaks[part] = peaks[part] == null ? classes : peaks[part];
              return parts.get(part).spread(classes);
            });
    collocation.advanceTo(end, forecasts, new Quadrature(size.applyAsDouble(peaks)));
  }

  /**
   * Integrates on to a time, and aims at the same absolute accuracy in every state.
   *
   * @param scale the size against which the errors of the states are measured
   * @param size that of the sum of the integrals
   */
  public void advanceTo(double end, double scale, double size) {
    collocation.advanceTo(
        end,
        parts.stream().map(it -> Forecast.uniform(it.chain(), scale)).toList(),
        new Quadrature(size));
  }

  /** One of the integrals, up to the time that has been reached. */
  public Quantity integral(int index) {
    return Quantity.enclosing(sums[index], Rounding.ofBound(errors[index]));
  }

  /** For each chain, an upper bound on the probability of each class at that time. */
  public double[][] upperOccupancy() {
    List<Enclosure> enclosures = collocation.enclosures();
    double[][] bounds = new double[parts.size()][];
    for (int at = 0; at < bounds.length; at++) {
      bounds[at] =
          Vectors.times(
              Rounding.ofBound(1), parts.get(at).occupancy(enclosures.get(at).upperBounds()));
    }
    return bounds;
  }

  /** As {@link Collocation#products}. */
  public long products() {
    return collocation.products();
  }

  private final class Quadrature implements Collocation.Observer {
    private final double size;
    private final List<Argument> occupancy = new ArrayList<>();
    private final List<Argument> flows = new ArrayList<>();
    private double[] ruleErrors = new double[0];

    /** The time for each unit of x. A flow is already per unit of x. */
    private double scale;

    Quadrature(double size) {
      this.size = size;
    }

    @Override
    public double judge(List<CertifiedStep> steps, double length) {
      scale = integrand.hasFlows() ? 1 : length / 2;
      occupancy.clear();
      flows.clear();
      for (int at = 0; at < steps.size(); at++) {
        addArguments(parts.get(at), steps.get(at));
      }
      double[] onEllipse = evaluate(it -> it.series().magnitude(degree -> Math.pow(RHO, degree)));
      ruleErrors = Vectors.times(scale * RULE.errorWithin(RHO), onEllipse);
      return Vectors.sum(ruleErrors) / size;
    }

    @Override
    public void accept() {
      double[] step = new double[sums.length];
      for (int at = 0; at < RULE.points(); at++) {
        double[] chebyshev = ChebyshevSeries.polynomialsAt(RULE.node(at));
        Vectors.addMultiple(
            step, RULE.weight(at), evaluate(it -> it.series().sum(degree -> chebyshev[degree])));
      }
      double[] bounds = evaluate(Argument::bound);
      double[] widened = evaluate(Argument::widenedBound);
      double rounding = (3 * integrand.roundings() + RULE.points() + 8) * Rounding.UNIT;
      double underflow = Rounding.underflow(integrand.roundings());
      for (int at = 0; at < sums.length; at++) {
        sums[at] += scale * step[at];
        double pointwise = widened[at] - bounds[at] + rounding * widened[at] + underflow;
        // Once for the polynomials themselves, and once for the rounding of their values.
        errors[at] += 2 * 2 * scale * pointwise + ruleErrors[at];
        errors[at] += Rounding.UNIT * Math.abs(sums[at]);
      }
    }

    private void addArguments(StateClasses part, CertifiedStep step) {
      double[] stateErrors = step.errors();
      double[] allowances = stateErrors.clone();
      Vectors.addMultiple(allowances, part.chain().width() * Rounding.UNIT, step.magnitudes);
      occupancy.add(Argument.of(step.series.map(part::occupancy), part.occupancy(allowances)));
      if (integrand.hasFlows()) {
        StepRates rates = step.rates;
        double roundings = rates.roundings() + part.chain().target.length;
        double[] uncertainty = rates.remainders.clone();
        Vectors.addMultiple(uncertainty, roundings * Rounding.UNIT, rates.magnitudes);
        double[] flowErrors = new double[part.crossings().size()];
        part.addFlows(stateErrors, rates.upper, flowErrors);
        part.addFlows(step.magnitudes, uncertainty, flowErrors);
        flows.add(
            Argument.of(rates.flows(step.series, part::addFlows, flowErrors.length), flowErrors));
      }
    }

    private double[] evaluate(Function<Argument, double[]> reading) {
      return integrand.at(read(occupancy, reading), read(flows, reading));
    }

    private static double[][] read(List<Argument> arguments, Function<Argument, double[]> reading) {
      double[][] values = new double[arguments.size()][];
      for (int at = 0; at < values.length; at++) {
        values[at] = reading.apply(arguments.get(at));
      }
      return values;
    }
  }
}
