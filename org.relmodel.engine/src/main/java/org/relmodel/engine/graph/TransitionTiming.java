package org.relmodel.engine.graph;

import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Timing;

/** A {@link Timing} in one state: its numbers, checked and rounded to double-double. */
public sealed interface TransitionTiming {

  /**
   * Evaluates a timing in a state.
   *
   * @throws EvaluationException if one of its numbers is missing or impossible
   */
  static TransitionTiming of(Timing timing, long[] state) {
    return timing.accept(
        new Timing.Visitor<TransitionTiming>() {
          @Override
          public TransitionTiming exponential(Timing.Exponential exponential) {
            return TransitionTiming.exponential(
                exponential.rate().evaluate(state), exponential.fast());
          }

          @Override
          public TransitionTiming weibull(Timing.Weibull weibull) {
            return new Hazard(
                rounded("rate", weibull.rate().evaluate(state)),
                weibull.shape().doubleValue(),
                false);
          }

          @Override
          public TransitionTiming moments(Timing.Moments moments) {
            return measured(
                moments.mean().evaluate(state),
                moments.deviation().evaluate(state),
                moments.fraction().evaluate(state));
          }

          @Override
          public TransitionTiming drawn(Timing.Drawn drawn) {
            Distribution distribution = drawn.delay().distribution(state);
            if (distribution.minimum() < 0) {
              throw new EvaluationException(distribution.negativeDelayMessage());
            }
            return new Drawn(distribution);
          }

          @Override
          public TransitionTiming open(Timing.Open open) {
            return new Open();
          }
        });
  }

  /** Throws {@link EvaluationException} for a negative rate. */
  static TransitionTiming exponential(Rational rate, boolean fast) {
    return new Hazard(rounded("rate", rate), 1, fast);
  }

  /** Throws {@link EvaluationException} for moments that no delay can have. */
  static TransitionTiming measured(Rational mean, Rational deviation, Rational fraction) {
    Measured timing =
        new Measured(
            rounded("mean", mean),
            rounded("standard deviation", deviation),
            rounded("fraction", fraction));
    if (fraction.compareTo(Rational.ONE) > 0) {
      throw new EvaluationException("the fraction " + fraction + " is greater than 1");
    }
    if (mean.signum() == 0 && deviation.signum() > 0) {
      throw new EvaluationException("a delay whose mean is 0 cannot have a standard deviation");
    }
    return timing;
  }

  private static DD rounded(String what, Rational value) {
    if (value.signum() < 0) {
      throw new EvaluationException("the " + what + " " + value + " is negative");
    }
    DD rounded = value.toDoubleDouble();
    // A positive value must not round to zero, because the solvers take a zero to be exact.
    return value.signum() > 0 && rounded.isZero() ? DD.of(Double.MIN_VALUE) : rounded;
  }

  /** Whether the transition can be taken at all. */
  boolean isPossible();

  /** Whether it is known never to be taken. */
  default boolean isZero() {
    return !(this instanceof Open) && !isPossible();
  }

  /**
   * A rough rate, in units of one over the mission time, by which a search tells likely transitions
   * from rare ones. It is defined for a {@link Hazard} or a {@link Measured} recovery.
   */
  default double roughRatePerMission(double time) {
    double maxRate = 1e30;
    if (this instanceof Measured recovery) {
      return recovery.fraction.hi() * Math.min(maxRate, time == 0 ? 0 : time / recovery.mean.hi());
    }
    Hazard hazard = (Hazard) this;
    return hazard.isPossible()
        ? Math.min(maxRate, hazard.rate.hi() * Math.pow(time, hazard.shape))
        : 0;
  }

  /** A delay whose cumulative hazard at time t is rate·t^shape. {@code fast} marks a recovery. */
  record Hazard(DD rate, double shape, boolean fast) implements TransitionTiming {
    @Override
    public boolean isPossible() {
      return !rate.isZero();
    }
  }

  /**
   * A recovery given by the probability that it completes first among those of its state, and by
   * its mean and standard deviation given that it does.
   */
  record Measured(DD mean, DD deviation, DD fraction) implements TransitionTiming {
    /** How far the fractions of a state may miss a sum of 1, as three of 0.3333333 do. */
    public static final double FRACTION_TOLERANCE = 1e-6;

    @Override
    public boolean isPossible() {
      return !fraction.isZero();
    }
  }

  /** A delay with any distribution, which only a simulation can follow. */
  record Drawn(Distribution distribution) implements TransitionTiming {
    @Override
    public boolean isPossible() {
      return true;
    }
  }

  /** Left for another program to fill in. */
  record Open() implements TransitionTiming {
    @Override
    public boolean isPossible() {
      throw new IllegalArgumentException("a transition has no rate");
    }
  }
}
