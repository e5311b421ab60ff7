package org.relmodel.engine.distribution;

import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/**
 * A delay with a hazard. Its exposure is that hazard summed over a stretch of its age, so it
 * outlasts the stretch with the probability exp(-exposure).
 */
public interface Lifetime extends Distribution {
  /** Infinite if it cannot last so long. */
  double exposure(double age, double stretch);

  /** The stretch from an age on that has an exposure. */
  double stretch(double age, double exposure);

  /** A constant hazard. */
  record Exponential(double rate) implements Lifetime {
    @Override
    public double draw(RandomStream stream) {
      return stretch(0, stream.exponential());
    }

    @Override
    public double mean() {
      return 1 / rate;
    }

    @Override
    public double exposure(double age, double stretch) {
      return rate * stretch;
    }

    @Override
    public double stretch(double age, double exposure) {
      return rate > 0 ? exposure / rate : Double.POSITIVE_INFINITY;
    }
  }

  /** An exposure of rate·t^shape. A short stretch keeps its digits beside a great age. */
  record Weibull(double rate, double shape) implements Lifetime {
    @Override
    public double draw(RandomStream stream) {
      return stretch(0, stream.exponential());
    }

    @Override
    public double mean() {
      return Gamma.value(1 + 1 / shape) * Math.pow(rate, -1 / shape);
    }

    @Override
    public double exposure(double age, double stretch) {
      return stretch < age
          ? upTo(age) * Math.expm1(shape * Math.log1p(stretch / age))
          : upTo(age + stretch) - upTo(age);
    }

    @Override
    public double stretch(double age, double exposure) {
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
   * One of the library's, read from whichever tail is the smaller. Over a stretch so short that the
   * difference would cancel, the hazard is taken as constant.
   */
  record General(ContinuousDistribution law, ToDoubleFunction<RandomStream> sampler)
      implements Lifetime {
    private static final double SHORT = 1e-8;

    General(ContinuousDistribution law) {
      this(law, stream -> law.createSampler(stream).sample());
    }

    @Override
    public double draw(RandomStream stream) {
      return sampler.applyAsDouble(stream);
    }

    @Override
    public double mean() {
      return law.getMean();
    }

    @Override
    public double least() {
      return law.getSupportLowerBound();
    }

    @Override
    public double exposure(double age, double stretch) {
      double after = upTo(age + stretch);
      if (after == Double.POSITIVE_INFINITY) {
        return after;
      }
      return stretch < SHORT * age ? stretch * hazard(age) : Math.max(0, after - upTo(age));
    }

    @Override
    public double stretch(double age, double exposure) {
      double total = upTo(age) + exposure;
      double end =
          total < 1
              ? law.inverseCumulativeProbability(-Math.expm1(-total))
              : law.inverseSurvivalProbability(Math.exp(-total));
      double brief = exposure / hazard(age);
      return brief < SHORT * age ? brief : Math.max(0, end - age);
    }

    private double hazard(double age) {
      return law.density(age) / law.survivalProbability(age);
    }

    private double upTo(double age) {
      double ended = law.cumulativeProbability(age);
      return ended < 0.5 ? -Math.log1p(-ended) : -Math.log(law.survivalProbability(age));
    }
  }
}
