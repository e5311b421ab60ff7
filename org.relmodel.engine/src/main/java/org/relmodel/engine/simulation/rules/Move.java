package org.relmodel.engine.simulation.rules;

import org.jspecify.annotations.Nullable;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.graph.TransitionTiming;

/** A way out of a state, and how long it takes. */
public final class Move {
  /** When its delay begins. */
  public enum Origin {
    /** With the mission: a hazard that has no memory, or knows only the time. */
    MISSION,
    /** When its rule became enabled. */
    ENABLING,
    /** When the state was entered, if it is the one recovery that was then chosen. */
    ENTRY
  }

  public final SuccessorGenerator.Firing firing;
  public final Origin origin;
  public final Distribution law;

  /** The probability that it is the recovery chosen; 0 if it is none. */
  public final double fraction;

  /** Where it leads, once that has been asked. */
  @Nullable VisitedState next;

  /** What a guide has found out about it. */
  public int @Nullable [] bearings;

  private @Nullable Quantiles quantiles;

  public Move(SuccessorGenerator.Firing firing) {
    this.firing = firing;
    if (firing.timing instanceof TransitionTiming.Hazard it) {
      origin = Origin.MISSION;
      law =
          it.shape() == 1
              ? new Lifetime.Exponential(it.rate().hi())
              : new Lifetime.Weibull(it.rate().hi(), it.shape());
      fraction = 0;
    } else if (firing.timing instanceof TransitionTiming.Measured it) {
      origin = Origin.ENTRY;
      law = gamma(it.mean().hi(), it.deviation().hi());
      fraction = it.fraction().hi();
    } else {
      origin = Origin.ENABLING;
      law = ((TransitionTiming.Drawn) firing.timing).distribution();
      fraction = 0;
    }
  }

  /** One of the laws with two moments; that of the estimate between White's bounds. */
  private static Distribution gamma(double mean, double deviation) {
    double order = Math.pow(mean / deviation, 2);
    return order < 1e9
        ? DistributionFamily.GAMMA.with(order / mean, order)
        : new Distribution.Fixed(mean);
  }

  public Quantiles quantiles() {
    if (quantiles == null) {
      quantiles = Quantiles.of(law);
    }
    return quantiles;
  }

  /** Its rate, if that is constant; else 0. */
  public double rate() {
    return origin == Origin.MISSION && law instanceof Lifetime.Exponential it ? it.rate() : 0;
  }
}
