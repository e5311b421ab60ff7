package org.relmodel.engine.graph;

import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Timing;

/** A {@link Timing} in one state: its numbers, checked and rounded to double-double. */
public sealed interface TransitionTiming {

  /**
   * The pace of a timing in a state.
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
            if (distribution.least() < 0) {
              throw new EvaluationException(distribution.whyNoDelay());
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

  /** Throws {@link EvaluationException} for numbers that no delay has. */
  static TransitionTiming measured(Rational mean, Rational deviation, Rational fraction) {
    Measured pace =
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
    return pace;
  }

  private static DD rounded(String what, Rational value) {
    if (value.signum() < 0) {
      throw new EvaluationException("the " + what + " " + value + " is negative");
    }
    DD rounded = value.toDoubleDouble();
    // Rounding must not close a way that is open: solvers trust a zero to be exact.
    return value.signum() > 0 && rounded.isZero() ? DD.of(Double.MIN_VALUE) : rounded;
  }

  /** Whether the transition can be taken at all. */
  boolean isPossible();

  /** Whether it is known never to be taken. */
  default boolean isZero() {
    return !(this instanceof Open) && !isPossible();
  }

  /**
   * For a hazard or a recovery, a rough rate in units of one over a mission time, by which to tell
   * likely moves from rare ones.
   */
  default double perMission(double time) {
    double instant = 1e30;
    if (this instanceof Measured recovery) {
      return recovery.fraction.hi() * Math.min(instant, time == 0 ? 0 : time / recovery.mean.hi());
    }
    Hazard hazard = (Hazard) this;
    return hazard.isPossible()
        ? Math.min(instant, hazard.rate.hi() * Math.pow(time, hazard.shape))
        : 0;
  }

  /** A hazard whose sum up to the time t is rate·t^shape. {@code fast} marks a recovery. */
  record Hazard(DD rate, double shape, boolean fast) implements TransitionTiming {
    @Override
    public boolean isPossible() {
      return !rate.isZero();
    }
  }

  /** A recovery that wins among those of its state with some probability, and its moments then. */
  record Measured(DD mean, DD deviation, DD fraction) implements TransitionTiming {
    /** How far the fractions of a state may miss a sum of 1, as three of 0.3333333 do. */
    public static final double SLIP = 1e-6;

    @Override
    public boolean isPossible() {
      return !fraction.isZero();
    }
  }

  /** A delay with any law, which only a simulation can follow. */
  record Drawn(Distribution law) implements TransitionTiming {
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
