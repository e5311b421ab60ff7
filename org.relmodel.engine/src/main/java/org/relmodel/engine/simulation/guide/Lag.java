package org.relmodel.engine.simulation.guide;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.relmodel.engine.distribution.DiscreteLifetime;
import org.relmodel.engine.simulation.rules.Move;
import org.relmodel.engine.simulation.rules.Quantiles;

/**
 * The sum of a chain of delays.
 *
 * @param center the sum of the medians of the delays that are not discrete
 * @param spread the sum of their spreads
 * @param discreteDelays the discrete delays, whose lengths a mission draws before they begin
 */
public record Lag(double center, double spread, List<DiscreteDelay> discreteDelays) {
  static final Lag NONE = new Lag(0, 0, List.of());

  /** The relative error of a sum of delays. */
  private static final double ROUNDING = 1e-14;

  /** A discrete delay, with its rule's number in the whole model. */
  public record DiscreteDelay(int rule, DiscreteLifetime distribution) {}

  /**
   * Adds a move's delay. Empty for a discrete delay whose rule is in the chain already, since only
   * its next length is known.
   */
  Optional<Lag> plus(int rule, Move move) {
    if (!(move.distribution instanceof DiscreteLifetime discrete)) {
      Quantiles delay = move.quantiles();
      return Optional.of(new Lag(center + delay.median(), spread + delay.spread(), discreteDelays));
    } else if (discreteRules().contains(rule)) {
      return Optional.empty();
    }
    List<DiscreteDelay> more =
        Stream.concat(discreteDelays.stream(), Stream.of(new DiscreteDelay(rule, discrete)))
            .toList();
    return Optional.of(new Lag(center, spread, more));
  }

  /** Adds a delay that is taken to be exponential with the given mean. */
  Lag plusAbout(double mean) {
    return new Lag(center + mean * Math.log(2), spread + mean * Math.log(9), discreteDelays);
  }

  /** Its length in a mission, assuming that the chain uses the next draw of each discrete delay. */
  public double length(ToDoubleFunction<DiscreteDelay> nextDraw) {
    double length = center;
    for (DiscreteDelay delay : discreteDelays) {
      length += nextDraw.applyAsDouble(delay);
    }
    return length;
  }

  boolean isFixed() {
    return spread == 0 && discreteDelays.isEmpty();
  }

  /**
   * Whether it equals another lag plus zero or more periods, within what their spreads can resolve.
   */
  boolean follows(Lag other, double period) {
    double difference = center - other.center;
    double rest = difference > 0 ? Math.IEEEremainder(difference, period) : difference;
    return Math.abs(rest) <= Math.max(Math.min(spread, other.spread) / 4, ROUNDING * center)
        && discreteRules().equals(other.discreteRules());
  }

  private List<Integer> discreteRules() {
    return discreteDelays.stream().map(DiscreteDelay::rule).toList();
  }
}
