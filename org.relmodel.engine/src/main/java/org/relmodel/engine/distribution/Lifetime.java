package org.relmodel.engine.distribution;

import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/**
 * A delay that is described by its hazard rate. Its exposure is the cumulative hazard over an
 * interval of its age, so it survives that interval with the probability exp(-exposure).
 */
public interface Lifetime extends Distribution {
  /**
   * The cumulative hazard from an age over a duration; infinite if the delay cannot last so long.
   */
  double exposure(double age, double duration);

  /**
   * The inverse of {@link #exposure}: the duration from an age that has the given cumulative
   * hazard.
   */
  double durationFor(double age, double exposure);

  /** A constant hazard. */
  record Exponential(double rate) implements Lifetime {
    @Override
    public double draw(RandomStream stream) {
      return durationFor(0, stream.exponential());
    }

    @Override
    public double mean() {
      return 1 / rate;
    }

    @Override
    public double exposure(double age, double duration) {
      return rate * duration;
    }

    @Override
    public double durationFor(double age, double exposure) {
      return rate > 0 ? exposure / rate : Double.POSITIVE_INFINITY;
    }
  }

  /**
   * A cumulative hazard of rate·t^shape. A short duration at a great age is computed without
   * cancellation.
   */
  record Weibull(double rate, double shape) implements Lifetime {
    @Override
    public double draw(RandomStream stream) {
      return durationFor(0, stream.exponential());
    }

    @Override
    public double mean() {
      return Gamma.value(1 + 1 / shape) * Math.pow(rate, -1 / shape);
    }

    @Override
    public double exposure(double age, double duration) {
      return duration < age
          ? upTo(age) * Math.expm1(shape * Math.log1p(duration / age))
          : upTo(age + duration) - upTo(age);
    }

    @Override
    public double durationFor(double age, double exposure) {
      double before = upTo(age);
      return exposure < before
          ? age * Math.expm1(Math.log1p(exposure / before) / shape)
          : Math.pow((before + exposure) / rate, 1 / shape) - age;
    }

    private double upTo(double age) {
      return rate * Math.pow(age, shape);
    }
  }

  /**
   * A distribution from Apache Commons, computed from its smaller tail. Over a duration so short
   * that the difference of cumulative hazards would cancel, the hazard is taken as constant.
   */
  record General(ContinuousDistribution distribution, ToDoubleFunction<RandomStream> sampler)
      implements Lifetime {
    private static final double SHORT = 1e-8;

    General(ContinuousDistribution distribution) {
      this(distribution, stream -> distribution.createSampler(stream).sample());
    }

    @Override
    public double draw(RandomStream stream) {
      return sampler.applyAsDouble(stream);
    }

    @Override
    public double mean() {
      return distribution.getMean();
    }

    @Override
    public double minimum() {
      return distribution.getSupportLowerBound();
    }

    @Override
    public double exposure(double age, double duration) {
      double after = upTo(age + duration);
      if (after == Double.POSITIVE_INFINITY) {
        return after;
      }
      return duration < SHORT * age ? duration * hazard(age) : Math.max(0, after - upTo(age));
    }

    @Override
    public double durationFor(double age, double exposure) {
      double total = upTo(age) + exposure;
      double end =
          total < 1
              ? distribution.inverseCumulativeProbability(-Math.expm1(-total))
              : distribution.inverseSurvivalProbability(Math.exp(-total));
      double atConstantHazard = exposure / hazard(age);
      return atConstantHazard < SHORT * age ? atConstantHazard : Math.max(0, end - age);
    }

    private double hazard(double age) {
      return distribution.density(age) / distribution.survivalProbability(age);
    }

    private double upTo(double age) {
      double ended = distribution.cumulativeProbability(age);
      return ended < 0.5 ? -Math.log1p(-ended) : -Math.log(distribution.survivalProbability(age));
    }
  }
}
