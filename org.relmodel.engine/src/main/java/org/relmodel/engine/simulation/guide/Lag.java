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
 * @param center the sum of the medians of those that are not stepped
 * @param spread the sum of their spreads
 * @param steps the stepped ones, whose lengths a mission draws before they begin
 */
public record Lag(double center, double spread, List<Step> steps) {
  static final Lag NONE = new Lag(0, 0, List.of());

  /** The relative error of a sum of delays. */
  private static final double ROUNDING = 1e-14;

  /** A stepped delay, with its rule's number in the whole model. */
  public record Step(int rule, DiscreteLifetime law) {}

  /** Empty for a stepped rule that is in the chain already: only its next length is known. */
  Optional<Lag> plus(int rule, Move move) {
    if (!(move.law instanceof DiscreteLifetime stepped)) {
      Quantiles delay = move.quantiles();
      return Optional.of(new Lag(center + delay.median(), spread + delay.spread(), steps));
    } else if (steppedRules().contains(rule)) {
      return Optional.empty();
    }
    List<Step> more = Stream.concat(steps.stream(), Stream.of(new Step(rule, stepped))).toList();
    return Optional.of(new Lag(center, spread, more));
  }

  /** With one more delay, which is taken to be exponential. */
  Lag plusAbout(double mean) {
    return new Lag(center + mean * Math.log(2), spread + mean * Math.log(9), steps);
  }

  /** Its length in a mission, if the next draws of its stepped rules are those of the chain. */
  public double length(ToDoubleFunction<Step> nextDraw) {
    double length = center;
    for (Step step : steps) {
      length += nextDraw.applyAsDouble(step);
    }
    return length;
  }

  boolean isFixed() {
    return spread == 0 && steps.isEmpty();
  }

  /** Whether it is another lag plus none or some periods, as nearly as their spreads can tell. */
  boolean follows(Lag other, double period) {
    double difference = center - other.center;
    double rest = difference > 0 ? Math.IEEEremainder(difference, period) : difference;
    return Math.abs(rest) <= Math.max(Math.min(spread, other.spread) / 4, ROUNDING * center)
        && steppedRules().equals(other.steppedRules());
  }

  private List<Integer> steppedRules() {
    return steps.stream().map(Step::rule).toList();
  }
}
