package org.relmodel.engine.care3.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Approximates uniform delays by age classes, each of which takes an equal share of the mean time
 * in its phase. A rate is the exact flow out of a class divided by the exact mean time in it. So
 * the outcome of a single fault, and its mean time in each phase, are exact with any number of
 * classes. Results that depend on the details of its timing have an error of about one over that
 * number.
 */
final class AgeClasses {
  /** The rates out of one class of an active fault. */
  record Active(RateFactor detect, RateFactor error, RateFactor ageing) {}

  /** The rates out of one class of a fault with an error. */
  record Propagation(RateFactor propagate, RateFactor ageing) {}

  /**
   * The rates of one class while the fault is active and while it is benign. The propagation delay
   * keeps running when the fault changes between the two.
   */
  record ErrorRates(Propagation active, Propagation benign) {}

  private static final RateFactor NEVER = RateFactor.of(0);

  /** Exact to rounding for a quadratic times an exponential that falls by e^4 or less. */
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(16);

  private AgeClasses() {}

  static List<Active> active(FaultType type, int count) {
    Delay detect = type.detect();
    Delay error = type.error();
    if (!detect.isUniform() && !error.isUniform()) {
      return List.of(
          new Active(RateFactor.of(detect.parameter()), RateFactor.of(error.parameter()), NEVER));
    }
    double toBenign = type.toBenign().value().doubleValue();
    double decay = toBenign + detect.decay() + error.decay();
    UnivariateFunction staying = t -> Math.exp(-toBenign * t);
    UnivariateFunction survival = t -> staying.value(t) * detect.survival(t) * error.survival(t);
    double[] ends = equalShares(survival, Math.min(detect.limit(), error.limit()), decay, count);
    List<Active> classes = new ArrayList<>();
    for (int age = 0; age < count; age++) {
      double from = ends[age];
      double to = ends[age + 1];
      double time = integral(survival, from, to, decay);
      double detected =
          integral(t -> staying.value(t) * detect.density(t) * error.survival(t), from, to, decay);
      double errors =
          integral(t -> staying.value(t) * detect.survival(t) * error.density(t), from, to, decay);
      RateFactor ageing = age + 1 == count ? NEVER : RateFactor.of(survival.value(to) / time);
      classes.add(new Active(RateFactor.of(detected / time), RateFactor.of(errors / time), ageing));
    }
    return classes;
  }

  static List<ErrorRates> errorRates(FaultType type, int count) {
    Delay delay = type.propagate();
    if (!delay.isUniform()) {
      Propagation rates = new Propagation(RateFactor.of(delay.parameter()), NEVER);
      return List.of(new ErrorRates(rates, rates));
    }
    double toBenign = type.toBenign().value().doubleValue();
    double toActive = type.toActive().value().doubleValue();
    double decay = toBenign + toActive;
    UnivariateFunction benign = t -> toBenign == 0 ? 0 : -Math.expm1(-decay * t) * toBenign / decay;
    UnivariateFunction active =
        t -> toBenign == 0 ? 1 : (toActive + toBenign * Math.exp(-decay * t)) / decay;
    double[] ends = equalShares(delay::survival, delay.limit(), 0, count);
    return IntStream.range(0, count)
        .mapToObj(
            age ->
                new ErrorRates(
                    propagation(delay, active, ends[age], ends[age + 1], decay),
                    propagation(delay, benign, ends[age], ends[age + 1], decay)))
        .toList();
  }

  private static Propagation propagation(
      Delay delay, UnivariateFunction share, double from, double to, double decay) {
    double time = integral(t -> share.value(t) * delay.survival(t), from, to, decay);
    double propagated = integral(t -> share.value(t) * delay.density(t), from, to, decay);
    // The time in this class underflows, so any exit rate will do.
    return time < Double.MIN_NORMAL
        ? new Propagation(RateFactor.of(1 / delay.limit()), NEVER)
        : new Propagation(
            RateFactor.of(propagated / time),
            RateFactor.of(share.value(to) * delay.survival(to) / time));
  }

  /** Divides 0..limit into intervals over which a decreasing function has equal integrals. */
  private static double[] equalShares(
      UnivariateFunction survival, double limit, double decay, int count) {
    double whole = integral(survival, 0, limit, decay);
    double cutoff = Math.min(limit, 50 / decay);
    double[] ends = new double[count + 1];
    for (int age = 1; age < count; age++) {
      double from = ends[age - 1];
      UnivariateFunction excess =
          x -> integral(survival, from, x * cutoff, decay) / whole - 1.0 / count;
      ends[age] = cutoff * new BrentSolver(1e-13).solve(1000, excess, from / cutoff, 1);
    }
    ends[count] = limit;
    return ends;
  }

  /**
   * Gauss-Legendre quadrature on panels that double in width, beginning at the time scale of the
   * decay.
   */
  private static double integral(
      UnivariateFunction function, double from, double to, double decay) {
    double sum = 0;
    double start = from;
    for (double width = 2 / decay; start < to; width *= 2) {
      double left = start;
      double half = (Math.min(to, start + width) - start) / 2;
      sum += half * GAUSS.integrate(x -> function.value(left + half * (1 + x)));
      start += width;
    }
    return sum;
  }
}
