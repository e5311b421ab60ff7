package org.relmodel.engine.collocation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.numerics.ChebyshevSeries;

/**
 * Steps some chains through time together, and keeps an {@link Enclosure} of each. The length of a
 * step is chosen by the error that it adds, but the bounds hold for any lengths.
 */
public final class Collocation {
  /** Follows the steps, and may ask for a shorter one. */
  interface Observer {
    Observer NONE = (steps, length) -> 0;

    /** The relative error that the steps of all the chains would add to what it computes. */
    double judge(List<CertifiedStep> steps, double length);

    /** The steps that were last judged are taken. */
    default void accept() {}
  }

  /** The longest step, relative to the time before it, if a hazard changes. */
  private static final double MAX_RATIO = 3;

  /** The shortest step, relative to the time before it, and in itself. */
  private static final double MIN_RATIO = 1e-5;

  private static final double MIN_LENGTH = 1e-290;

  /** The longest step, times the rate at which the rarest probabilities grow. */
  private static final double MAX_GROWTH = 2;

  private static final int MAX_SLICES = 16;
  private static final int MAX_ATTEMPTS = 1500;

  /** The share of the allowed error that is left to an iteration. */
  private static final double ITERATION_SHARE = 1e-3;

  private final List<Chain> chains;
  private final double accuracy;
  private final RunContext context;
  private final Radau radau;
  private final List<Enclosure> enclosures = new ArrayList<>();
  private double leastShape = Double.POSITIVE_INFINITY;
  private boolean areRatesConstant = true;
  private double time;
  private double length = Double.POSITIVE_INFINITY;
  private long attempts;

  /** Takes the relative error that one step may add. */
  public Collocation(List<Chain> chains, double accuracy, RunContext context) {
    this.chains = chains;
    this.accuracy = accuracy;
    this.context = context;
    radau = Radau.forAccuracy(accuracy);
    for (Chain chain : chains) {
      enclosures.add(Enclosure.atStart(chain));
      for (double shape : chain.shapes) {
        leastShape = Math.min(leastShape, shape);
        areRatesConstant &= shape == 1;
      }
    }
  }

  /** The distribution of each chain at the time that has been reached. */
  public List<Enclosure> enclosures() {
    return List.copyOf(enclosures);
  }

  /** About how many products with each chain's matrix the steps have cost. */
  public long products() {
    return attempts * 2 * radau.stages();
  }

  /**
   * Advances to a time.
   *
   * @throws LimitException if that takes too many steps
   */
  public void advanceTo(double end, Forecast.Aim aim) {
    advanceTo(end, forecast(end, aim), Observer.NONE);
  }

  /** For each chain, how much its errors count from now until a time. */
  List<Forecast> forecast(double end, Forecast.Aim aim) {
    return Forecast.of(chains, enclosures, time, end, aim, context);
  }

  void advanceTo(double end, List<Forecast> forecasts, Observer observer) {
    double growth = forecasts.stream().mapToDouble(Forecast::growth).max().orElse(0);
    long limit = attempts + MAX_ATTEMPTS;
    int rejections = 0;
    while (time < end) {
      double longest = Math.min(length, MAX_GROWTH / growth);
      longest = areRatesConstant || time == 0 ? longest : Math.min(longest, MAX_RATIO * time);
      double to = time + longest < end ? Math.min(time + longest, (time + end) / 2) : end;
      double taken = to - time;
      if (++attempts > limit || !(taken > MIN_LENGTH + MIN_RATIO * time || to == end)) {
        throw new LimitException(LimitException.Limit.WORK, "the steps become too short");
      }
      context.checkpoint(RunContext.Phase.SOLVING, products(), 0);
      double excess = attempt(to, end, forecasts, observer) / accuracy;
      double factor = 0.9 * Math.pow(excess, -1.0 / radau.stages());
      if (excess <= 1) {
        length = Math.max(to == end ? length : 0, taken * Math.min(factor, 16));
        rejections = 0;
      } else {
        // The error has a low order in a fast transient, and where a hazard is not smooth.
        double most = time > 0 ? Math.pow(0.5, rejections) : Math.pow(0.1, 1 + rejections);
        length = taken * Math.max(1e-4, factor < most ? factor : most);
        rejections++;
      }
    }
  }

  /** Takes a step unless its relative error is too large, and returns that error. */
  private double attempt(double to, double end, List<Forecast> forecasts, Observer observer) {
    Map<Double, UnitHazard> hazards = new HashMap<>();
    List<CertifiedStep> steps = new ArrayList<>();
    double error = 0;
    for (int at = 0; at < chains.size() && error <= accuracy; at++) {
      Chain chain = chains.get(at);
      Forecast forecast = forecasts.get(at);
      StepRates rates =
          new StepRates(
              chain,
              shape ->
                  hazards.computeIfAbsent(
                      shape, it -> UnitHazard.of(it, time, to, leastShape, radau.nodes)));
      Enclosure start = enclosures.get(at);
      double[] weights = forecast.inStep(start.values, rates, to == end);
      ChebyshevSeries series = collocate(chain, rates, start.values, weights);
      ErrorPropagation.Plan plan = plan(to, end, forecast.growth());
      steps.add(new CertifiedStep(chain, rates, start, series, plan, context));
      error = Math.max(error, steps.get(at).relativeError(weights));
    }
    if (error <= accuracy) {
      error = Math.max(error, observer.judge(steps, to - time));
    }
    if (error <= accuracy) {
      for (int at = 0; at < steps.size(); at++) {
        enclosures.set(at, steps.get(at).end());
      }
      time = to;
      observer.accept();
    }
    return error;
  }

  private ChebyshevSeries collocate(
      Chain chain, StepRates rates, double[] start, double[] weights) {
    return radau.interpolate(
        start,
        DirectCollocation.suits(chain)
            ? DirectCollocation.solve(radau, chain, rates, start)
            : new DeferredCorrection(radau, chain, rates, start, context)
                .solve(weights, ITERATION_SHARE * accuracy));
  }

  /**
   * With the least shift, a bound on an error grows at most as the square root of the time. A
   * larger one, and slices, keep it from running far ahead of the probability along a long path.
   */
  private ErrorPropagation.Plan plan(double to, double end, double growth) {
    double inStep = Math.min(1, (to - time) * growth);
    int slices = (int) Math.max(1, Math.ceil(inStep * Math.min(MAX_SLICES, growth * end / 2)));
    return new ErrorPropagation.Plan(slices, Math.max((to - time) / (2 * to), inStep * slices) / 2);
  }
}
