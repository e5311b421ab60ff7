package org.relmodel.engine.walk;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.explore.Pace;
import org.relmodel.engine.explore.Stepper;
import org.relmodel.engine.law.Distribution;
import org.relmodel.engine.law.Lifetime;
import org.relmodel.engine.law.Stepped;
import org.relmodel.engine.simulate.Clock;

/**
 * Rates that stand in for the delays out of one state. Those that begin with the state get the
 * rates that give each its true chance of ending first, and the state its true mean time. The age
 * of one that was running already is not known, so it gets its mean hazard.
 */
final class StandIns {
  /** Moves a deadline just past a step that it ties with, or just short of it. */
  private static final double TIE = 1e-12;

  private final List<Move> moves;
  private final double horizon;
  private final double[] rates;
  private double meanTime;

  private StandIns(List<Stepper.Firing> firings, double horizon) {
    this.horizon = horizon;
    moves = firings.stream().map(Move::new).toList();
    rates = moves.stream().mapToDouble(this::meanHazard).toArray();
  }

  /** One for each firing; {@code running} has the rules whose clocks began in an earlier state. */
  static List<Pace.Hazard> of(List<Stepper.Firing> firings, BitSet running, double horizon) {
    if (firings.stream().allMatch(it -> it.pace instanceof Pace.Hazard)) {
      return firings.stream().map(it -> (Pace.Hazard) it.pace).toList();
    }
    StandIns standIns = new StandIns(firings, horizon);
    standIns.race(running);
    return IntStream.range(0, firings.size())
        .mapToObj(
            at ->
                firings.get(at).pace instanceof Pace.Hazard it
                    ? it
                    : new Pace.Hazard(
                        DD.of(Math.min(standIns.rates[at], 1e30 / horizon)), 1, false))
        .toList();
  }

  private double meanHazard(Move move) {
    if (move.origin == Move.Origin.ENTRY) {
      return move.fraction
          / moves.stream()
              .mapToDouble(it -> it.fraction > 0 ? it.fraction * it.law.mean() : 0)
              .sum();
    }
    double exposure =
        move.law instanceof Lifetime law ? law.exposure(0, horizon) : Double.POSITIVE_INFINITY;
    return exposure < 1 ? exposure / horizon : 1 / move.law.mean();
  }

  private void race(BitSet running) {
    Rivals rivals = new Rivals(moves.size());
    BitSet racing = new BitSet();
    int first = Walk.NONE;
    double limit = Clock.endOfInstant(horizon);
    for (int at = 0; at < moves.size(); at++) {
      Move move = moves.get(at);
      boolean isFresh = move.origin == Move.Origin.ENABLING && !running.get(move.firing.rule);
      if (isFresh && move.law instanceof Distribution.Fixed fixed) {
        racing.set(at);
        first = fixed.mean() < limit ? at : first;
        limit = Math.min(limit, fixed.mean());
      } else if (isFresh && move.law instanceof Lifetime law) {
        racing.set(at);
        rivals.add(at, law, 0);
      } else {
        rivals.add(at, new Lifetime.Exponential(rates[at]), 0);
      }
    }
    limit *= 1 + (first == Walk.NONE || hasStepsBefore(first) ? TIE : -TIE);
    double[] wins = new double[rates.length];
    double lasts =
        rivals.run(
            rivals.calm(limit),
            limit,
            (from, length, factor) -> {
              IntStream.range(0, rivals.count)
                  .forEach(at -> wins[rivals.moves[at]] += factor * rivals.exposures[at]);
              meanTime += factor * length;
              return 0;
            });
    if (first != Walk.NONE) {
      wins[first] = lasts;
    }
    racing.stream().forEach(at -> rates[at] = wins[at] > 0 ? wins[at] / meanTime : 0);
  }

  private boolean hasStepsBefore(int move) {
    return moves.subList(0, move).stream().anyMatch(it -> it.law instanceof Stepped);
  }
}
