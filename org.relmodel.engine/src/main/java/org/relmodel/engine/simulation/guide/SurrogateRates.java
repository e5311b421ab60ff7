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
 * Rates that stand in for the delays out of one state. Those whose ages are known get the rates
 * that give each its true chance of ending first, and the state its true mean time. One whose age
 * is not known gets its mean hazard.
 */
final class SurrogateRates {
  /** A time after the state was entered, and the part of one move's firings that come then. */
  record Firing(double delay, double share) {}

  /** The chance that each move wins within a stretch of the race, and the stretch's exposure. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stretch(double from, double length, double exposure, double[] wins) {}

  /** A constant hazard that lasts for a time. */
  private record Pulse(double rate, double length) implements Lifetime {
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

  /** Moves a deadline just past a step that it ties with, or just short of it. */
  private static final double TIE = 1e-12;

  /** The hazard at an age is taken over this part of the spacing of its grid. */
  private static final double MOMENT = 1e-3;

  /** The firings within one stretch are placed at so many times. */
  private static final int TIMES_IN_A_STRETCH = 16;

  private final List<Move> moves;
  private final double horizon;
  private final double[] rates;
  private final double[] wins;
  private final List<Stretch> stretches = new ArrayList<>();
  private double meanTime;

  /**
   * Runs the race.
   *
   * @param ages for each firing, the age of its clock when the state is entered; NaN if not known
   * @param spacings how coarsely each age is known; 0 if exactly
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
      race(ages, spacings);
    }
  }

  /** The rate of one of the firings. */
  TransitionTiming.Hazard pace(int at) {
    return moves.get(at).firing.timing instanceof TransitionTiming.Hazard it
        ? it
        : new TransitionTiming.Hazard(DD.of(Math.min(rates[at], 1e30 / horizon)), 1, false);
  }

  /** When one of the firings comes, given that it does. The shares add up to 1. */
  List<Firing> timesOf(int at) {
    List<Firing> times = new ArrayList<>();
    for (Stretch stretch : wins[at] > 0 ? stretches : List.<Stretch>of()) {
      int count = stretch.length > 0 ? TIMES_IN_A_STRETCH : 1;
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
              .mapToDouble(it -> it.fraction > 0 ? it.fraction * it.law.mean() : 0)
              .sum();
    } else if (move.law instanceof Lifetime law) {
      double exposure = law.exposure(0, horizon);
      return exposure < 1 ? exposure / horizon : 1 / law.mean();
    }
    return move.law.mean() <= Clock.endOfInstant(horizon) ? 1 / move.law.mean() : 0;
  }

  private void race(double[] ages, double[] spacings) {
    CompetingHazards rivals = new CompetingHazards(2 * moves.size());
    BitSet racing = new BitSet();
    int first = RuleMission.NONE;
    double limit = Clock.endOfInstant(horizon);
    for (int at = 0; at < moves.size(); at++) {
      Move move = moves.get(at);
      boolean hasAge = move.origin == Move.Origin.ENABLING && !Double.isNaN(ages[at]);
      if (hasAge && move.law instanceof Distribution.Fixed fixed) {
        double left = Math.max(0, fixed.mean() - ages[at]);
        racing.set(at);
        first = left < limit ? at : first;
        limit = Math.min(limit, left);
      } else if (hasAge && move.law instanceof Lifetime law) {
        racing.set(at);
        rivals.add(at, law, ages[at]);
      } else {
        rivals.add(at, new Lifetime.Exponential(rates[at]), 0);
      }
      if (ages[at] > 0) {
        addPulse(rivals, at, ages[at], spacings[at]);
      }
    }
    limit *= 1 + (first == RuleMission.NONE || hasStepsBefore(first) ? TIE : -TIE);
    double lasts =
        rivals.run(
            rivals.calm(limit),
            limit,
            (from, length, factor) -> {
              double[] won = new double[wins.length];
              IntStream.range(0, rivals.count)
                  .forEach(at -> won[rivals.moves[at]] += factor * rivals.exposures[at]);
              add(new Stretch(from, length, Arrays.stream(rivals.exposures).sum(), won));
              meanTime += factor * length;
              return 0;
            });
    if (first != RuleMission.NONE) {
      double[] won = new double[wins.length];
      won[first] = lasts;
      // Its age stands for those around it, and the ages that it leaves the others must have no
      // gaps.
      double from = Math.max(0, limit - spacings[first]);
      add(new Stretch(from, 2 * (limit - from), 0, won));
    }
    racing.stream().forEach(at -> rates[at] = wins[at] > 0 ? wins[at] / meanTime : 0);
  }

  /**
   * A delay that ends abruptly before the next point of its grid may in truth end at any moment,
   * and so within a wait however short. It gets the hazard that it lacks for that.
   */
  private void addPulse(CompetingHazards rivals, int move, double age, double spacing) {
    Distribution delay = moves.get(move).law;
    double reach = (1 + TIE) * (age + spacing);
    double chance = delay.mean() <= reach ? 1 : 0;
    if (delay instanceof Lifetime lifetime) {
      chance =
          -Math.expm1(-lifetime.exposure(age, reach - age))
              - lifetime.exposure(age, MOMENT * spacing) / MOMENT;
    }
    if (chance > 0) {
      rivals.add(move, new Pulse(chance / spacing, spacing), 0);
    }
  }

  private void add(Stretch stretch) {
    stretches.add(stretch);
    Arrays.setAll(wins, at -> wins[at] + stretch.wins[at]);
  }

  private boolean hasStepsBefore(int move) {
    return moves.subList(0, move).stream().anyMatch(it -> it.law instanceof DiscreteLifetime);
  }
}
