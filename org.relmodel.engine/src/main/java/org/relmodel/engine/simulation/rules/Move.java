package org.relmodel.engine.simulation.rules;

import org.jspecify.annotations.Nullable;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.graph.TransitionTiming;

/** A transition out of a state, and the distribution of its delay. */
public final class Move {
  /** When its delay begins. */
  public enum Origin {
    /** With the mission: a hazard that is constant, or depends only on the mission time. */
    MISSION,
    /** When its rule became enabled. */
    ENABLING,
    /** When the state was entered, if it is the one recovery that was then chosen. */
    ENTRY
  }

  public final SuccessorGenerator.Firing firing;
  public final Origin origin;
  public final Distribution distribution;

  /** The probability that it is the recovery chosen; 0 if it is none. */
  public final double fraction;

  /** Where it leads, once that has been asked. */
  @Nullable VisitedState next;

  /** Its destination in each surrogate, cached by the guide's tracker. */
  public int @Nullable [] surrogateTargets;

  private @Nullable Quantiles quantiles;

  public Move(SuccessorGenerator.Firing firing) {
    this.firing = firing;
    if (firing.timing instanceof TransitionTiming.Hazard it) {
      origin = Origin.MISSION;
      distribution =
          it.shape() == 1
              ? new Lifetime.Exponential(it.rate().hi())
              : new Lifetime.Weibull(it.rate().hi(), it.shape());
      fraction = 0;
    } else if (firing.timing instanceof TransitionTiming.Measured it) {
      origin = Origin.ENTRY;
      distribution = gamma(it.mean().hi(), it.deviation().hi());
      fraction = it.fraction().hi();
    } else {
      origin = Origin.ENABLING;
      distribution = ((TransitionTiming.Drawn) firing.timing).distribution();
      fraction = 0;
    }
  }

  /**
   * A gamma distribution with the two moments. The estimate between White's bounds assumes the same
   * one.
   */
  private static Distribution gamma(double mean, double deviation) {
    double order = Math.pow(mean / deviation, 2);
    return order < 1e9
        ? DistributionFamily.GAMMA.with(order / mean, order)
        : new Distribution.Fixed(mean);
  }

  public Quantiles quantiles() {
    if (quantiles == null) {
      quantiles = Quantiles.of(distribution);
    }
    return quantiles;
  }

  /** Its rate, if that is constant; else 0. */
  public double rate() {
    return origin == Origin.MISSION && distribution instanceof Lifetime.Exponential it
        ? it.rate()
        : 0;
  }
}
