package org.relmodel.engine.walk;

import org.jspecify.annotations.Nullable;
import org.relmodel.engine.explore.Pace;
import org.relmodel.engine.explore.Stepper;
import org.relmodel.engine.law.Distribution;
import org.relmodel.engine.law.Law;
import org.relmodel.engine.law.Lifetime;

/** A way out of a state, and how long it takes. */
final class Move {
  /** When its delay begins. */
  enum Origin {
    /** With the mission: a hazard that has no memory, or knows only the time. */
    MISSION,
    /** When its rule became enabled. */
    ENABLING,
    /** When the state was entered, if it is the one recovery that was then chosen. */
    ENTRY
  }

  final Stepper.Firing firing;
  final Origin origin;
  final Distribution law;

  /** The probability that it is the recovery chosen; 0 if it is none. */
  final double fraction;

  /** Where it leads, once that has been asked. */
  @Nullable Situation next;

  /** What a {@link Compass} has found out about it. */
  int @Nullable [] bearings;

  private @Nullable Quantiles quantiles;

  Move(Stepper.Firing firing) {
    this.firing = firing;
    if (firing.pace instanceof Pace.Hazard it) {
      origin = Origin.MISSION;
      law =
          it.shape() == 1
              ? new Lifetime.Exponential(it.rate().hi())
              : new Lifetime.Weibull(it.rate().hi(), it.shape());
      fraction = 0;
    } else if (firing.pace instanceof Pace.Measured it) {
      origin = Origin.ENTRY;
      law = gamma(it.mean().hi(), it.deviation().hi());
      fraction = it.fraction().hi();
    } else {
      origin = Origin.ENABLING;
      law = ((Pace.Drawn) firing.pace).law();
      fraction = 0;
    }
  }

  /** One of the laws with two moments; that of the estimate between White's bounds. */
  private static Distribution gamma(double mean, double deviation) {
    double order = Math.pow(mean / deviation, 2);
    return order < 1e9 ? Law.GAMMA.with(order / mean, order) : new Distribution.Fixed(mean);
  }

  Quantiles quantiles() {
    if (quantiles == null) {
      quantiles = Quantiles.of(law);
    }
    return quantiles;
  }

  /** Its rate, if that is constant; else 0. */
  double rate() {
    return origin == Origin.MISSION && law instanceof Lifetime.Exponential it ? it.rate() : 0;
  }
}
