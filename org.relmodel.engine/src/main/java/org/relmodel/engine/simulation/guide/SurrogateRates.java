package org.relmodel.engine.simulation.guide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.distribution.DiscreteLifetime;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.simulation.Clock;
import org.relmodel.engine.simulation.rules.CompetingHazards;
import org.relmodel.engine.simulation.rules.Move;
import org.relmodel.engine.simulation.rules.RuleMission;

/**
 * Constant rates that approximate the delays out of one state. Delays whose ages are known get the
 * rates that preserve each one's probability of ending first, and the mean sojourn time. A delay
 * whose age is not known gets its mean hazard.
 */
final class SurrogateRates {
  /**
   * A time after the state was entered, and the fraction of one move's firings that happen then.
   */
  record Firing(double delay, double share) {}

  /**
   * A time interval, its cumulative hazard, and the probability that each move fires first within
   * it.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record TimeInterval(double from, double length, double exposure, double[] wins) {}

  /** A hazard that is constant for a limited time, and 0 afterwards. */
  private record LimitedHazard(double rate, double length) implements Lifetime {
    @Override
    public double exposure(double age, double stretch) {
      return rate * Math.max(0, Math.min(stretch, length - age));
    }

    @Override
    public double durationFor(double age, double exposure) {
      return exposure < rate * (length - age) ? exposure / rate : Double.POSITIVE_INFINITY;
    }

    @Override
    public double draw(RandomStream stream) {
      return durationFor(0, stream.exponential());
    }

    @Override
    public double mean() {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The relative shift that breaks a tie between a fixed delay and a step of a discrete one. */
  private static final double TIE = 1e-12;

  /** The hazard rate at an age is averaged over this fraction of the spacing of its grid. */
  private static final double HAZARD_SPAN = 1e-3;

  /** The firings within one interval are discretized at this many times. */
  private static final int TIMES_IN_AN_INTERVAL = 16;

  private final List<Move> moves;
  private final double horizon;
  private final double[] rates;
  private final double[] wins;
  private final List<TimeInterval> intervals = new ArrayList<>();
  private double meanTime;

  /**
   * Integrates the competing delays.
   *
   * @param ages for each firing, the age of its clock when the state is entered; NaN if not known
   * @param spacings the grid spacing of each age; 0 if it is known exactly
   */
  SurrogateRates(
      List<SuccessorGenerator.Firing> firings, double[] ages, double[] spacings, double horizon) {
    this.horizon = horizon;
    boolean isMarkov =
        firings.stream().allMatch(it -> it.timing instanceof TransitionTiming.Hazard);
    moves = firings.stream().map(Move::new).toList();
    rates = isMarkov ? new double[0] : moves.stream().mapToDouble(this::meanHazard).toArray();
    wins = new double[moves.size()];
    if (!isMarkov) {
      integrate(ages, spacings);
    }
  }

  /** The rate of one of the firings. */
  TransitionTiming.Hazard hazardOf(int at) {
    return moves.get(at).firing.timing instanceof TransitionTiming.Hazard it
        ? it
        : new TransitionTiming.Hazard(DD.of(Math.min(rates[at], 1e30 / horizon)), 1, false);
  }

  /**
   * The distribution of the time of one firing, given that it comes first. The shares add up to 1.
   */
  List<Firing> timesOf(int at) {
    List<Firing> times = new ArrayList<>();
    for (TimeInterval stretch : wins[at] > 0 ? intervals : List.<TimeInterval>of()) {
      int count = stretch.length > 0 ? TIMES_IN_AN_INTERVAL : 1;
      double exposure = Math.max(1e-9, stretch.exposure) / count;
      double share =
          stretch.wins[at] / wins[at] * (Math.expm1(-exposure) / Math.expm1(-exposure * count));
      for (int part = 0; part < count && share > 0; part++) {
        double within = (part + Math.min(0.5, 1 / exposure)) / count;
        times.add(new Firing(stretch.from + within * stretch.length, share));
        share *= Math.exp(-exposure);
      }
    }
    return times.isEmpty() ? List.of(new Firing(meanTime, 1)) : times;
  }

  private double meanHazard(Move move) {
    if (move.origin == Move.Origin.ENTRY) {
      return move.fraction
          / moves.stream()
              .mapToDouble(it -> it.fraction > 0 ? it.fraction * it.distribution.mean() : 0)
              .sum();
    } else if (move.distribution instanceof Lifetime distribution) {
      double exposure = distribution.exposure(0, horizon);
      return exposure < 1 ? exposure / horizon : 1 / distribution.mean();
    }
    return move.distribution.mean() <= Clock.endOfInstant(horizon)
        ? 1 / move.distribution.mean()
        : 0;
  }

  private void integrate(double[] ages, double[] spacings) {
    CompetingHazards hazards = new CompetingHazards(2 * moves.size());
    BitSet withKnownAge = new BitSet();
    int first = RuleMission.NONE;
    double limit = Clock.endOfInstant(horizon);
    for (int at = 0; at < moves.size(); at++) {
      Move move = moves.get(at);
      boolean hasAge = move.origin == Move.Origin.ENABLING && !Double.isNaN(ages[at]);
      if (hasAge && move.distribution instanceof Distribution.Fixed fixed) {
        double left = Math.max(0, fixed.mean() - ages[at]);
        withKnownAge.set(at);
        first = left < limit ? at : first;
        limit = Math.min(limit, left);
      } else if (hasAge && move.distribution instanceof Lifetime distribution) {
        withKnownAge.set(at);
        hazards.add(at, distribution, ages[at]);
      } else {
        hazards.add(at, new Lifetime.Exponential(rates[at]), 0);
      }
      if (ages[at] > 0) {
        addLimitedHazard(hazards, at, ages[at], spacings[at]);
      }
    }
    limit *= 1 + (first == RuleMission.NONE || hasStepsBefore(first) ? TIE : -TIE);
    double survival =
        hazards.integrate(
            hazards.lowExposureLength(limit),
            limit,
            (from, length, factor) -> {
              double[] won = new double[wins.length];
              IntStream.range(0, hazards.count)
                  .forEach(at -> won[hazards.moves[at]] += factor * hazards.exposures[at]);
              add(new TimeInterval(from, length, Arrays.stream(hazards.exposures).sum(), won));
              meanTime += factor * length;
              return 0;
            });
    if (first != RuleMission.NONE) {
      double[] won = new double[wins.length];
      won[first] = survival;
      // The age of a grid point represents the ages around it, so the firing is spread over an
      // interval. Otherwise the ages of the other clocks would have gaps.
      double from = Math.max(0, limit - spacings[first]);
      add(new TimeInterval(from, 2 * (limit - from), 0, won));
    }
    withKnownAge.stream().forEach(at -> rates[at] = wins[at] > 0 ? wins[at] / meanTime : 0);
  }

  /**
   * A delay that ends abruptly before the next point of its grid may really end at any moment, and
   * so within any sojourn, however short. Adds the hazard that the grid point lacks for that.
   */
  private void addLimitedHazard(CompetingHazards hazards, int move, double age, double spacing) {
    Distribution delay = moves.get(move).distribution;
    double reach = (1 + TIE) * (age + spacing);
    double chance = delay.mean() <= reach ? 1 : 0;
    if (delay instanceof Lifetime lifetime) {
      chance =
          -Math.expm1(-lifetime.exposure(age, reach - age))
              - lifetime.exposure(age, HAZARD_SPAN * spacing) / HAZARD_SPAN;
    }
    if (chance > 0) {
      hazards.add(move, new LimitedHazard(chance / spacing, spacing), 0);
    }
  }

  private void add(TimeInterval stretch) {
    intervals.add(stretch);
    Arrays.setAll(wins, at -> wins[at] + stretch.wins[at]);
  }

  private boolean hasStepsBefore(int move) {
    return moves.subList(0, move).stream()
        .anyMatch(it -> it.distribution instanceof DiscreteLifetime);
  }
}
