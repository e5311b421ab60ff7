package org.relmodel.engine.simulation.importance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.relmodel.engine.simulation.guide.DelayChains;
import org.relmodel.engine.simulation.guide.Lag;
import org.relmodel.engine.simulation.rules.Quantiles;
import org.relmodel.engine.simulation.rules.RuleMission;
import org.relmodel.engine.simulation.rules.VisitedState;

/**
 * Finds the narrow windows of time, within one visit to a state, in which a move leads to an order
 * of events that it leads to at no other time.
 *
 * <p>The order changes at each coincidence: an instant at which the move would start a chain of
 * delays that ends just when a running clock does, or a chain which that clock starts. So each gap
 * between two coincidences is a window. Where the delays vary, so is the range around a coincidence
 * in which they could still make up the difference. Times count from the visit's start.
 */
final class Coincidences {
  /** A window is narrow if the range of the move's possible times is this many times as long. */
  private static final double NARROW = 8;

  /** The half-widths of the windows around a coincidence, in spreads, and their weights. */
  private static final double[] HALF_WIDTHS = {1, 4, 16};

  private static final double[] WEIGHTS = {0.8, 0.15, 0.05};

  /**
   * A time interval within the visit.
   *
   * @param clock the rule of the clock that it is timed against
   * @param weight its weight among the windows of that clock
   */
  record Window(int clock, double from, double to, double weight) {}

  private record Instant(int clock, double time, double spread) {}

  /** An event that follows from a running clock, and comes again after each period. */
  private record End(int clock, double time, double spread, double period) {}

  private final DelayChains chains;
  private final ToDoubleFunction<Lag.DiscreteDelay> nextDraw;
  private final List<End> ends = new ArrayList<>();

  Coincidences(DelayChains chains, TailBias tails) {
    this.chains = chains;
    nextDraw = delay -> tails.next(delay.rule(), delay.distribution());
  }

  /** Records the clocks that are running. Returns false if the visit can have no window. */
  boolean beginVisit(RuleMission mission, VisitedState current) {
    ends.clear();
    for (int at = 0; at < current.timed.length && !chains.isEmpty(); at++) {
      RuleMission.Timer timer = mission.timerOf(current.moves[current.timed[at]]);
      if (timer != null && Double.isFinite(timer.due)) {
        addClock(timer.move.firing.rule, timer.due - mission.clock.now(), 0);
      } else if (timer != null && chains.isSharp(timer.move.quantiles().spread())) {
        Quantiles delay = timer.move.quantiles();
        addClock(timer.move.firing.rule, delay.median() - timer.age, delay.spread());
      }
    }
    return !ends.isEmpty();
  }

  private void addClock(int rule, double time, double spread) {
    double period = chains.period(rule);
    ends.add(new End(rule, time, spread, period));
    for (Lag lag : chains.of(rule)) {
      ends.add(new End(rule, time + lag.length(nextDraw), spread + lag.spread(), period));
    }
  }

  /** The windows of a rule that can fire within a range of times. */
  List<Window> windows(int rule, double earliest, double latest) {
    List<Instant> instants = instants(rule, earliest, latest);
    if (instants.isEmpty()) {
      return List.of();
    }
    List<Window> windows = new ArrayList<>();
    Map<Integer, Double> lastOfClock = new TreeMap<>();
    Instant before = null;
    for (Instant instant : instants) {
      int clock = instant.clock;
      windows.add(new Window(clock, lastOfClock.getOrDefault(clock, earliest), instant.time, 1));
      if (before != null && before.clock != clock) {
        windows.add(new Window(clock, before.time, instant.time, 1));
      }
      for (int at = 0; at < HALF_WIDTHS.length && instant.spread > 0; at++) {
        double halfWidth = HALF_WIDTHS[at] * instant.spread;
        windows.add(
            new Window(clock, instant.time - halfWidth, instant.time + halfWidth, WEIGHTS[at]));
      }
      lastOfClock.put(clock, instant.time);
      before = instant;
    }
    lastOfClock.forEach((clock, time) -> windows.add(new Window(clock, time, latest, 1)));
    return windows.stream()
        .map(
            it ->
                new Window(
                    it.clock, Math.max(earliest, it.from), Math.min(latest, it.to), it.weight))
        .filter(it -> it.from < it.to && NARROW * (it.to - it.from) < latest - earliest)
        .toList();
  }

  /** The coincidences that lie in a range, or within a few spreads of it. */
  private List<Instant> instants(int rule, double earliest, double latest) {
    List<Instant> instants = new ArrayList<>();
    for (Lag lag : chains.of(rule)) {
      double length = lag.length(nextDraw);
      for (End end : ends) {
        double spread = lag.spread() + end.spread;
        double margin = HALF_WIDTHS[HALF_WIDTHS.length - 1] * spread;
        double time = end.time - length;
        if (time < earliest - margin && Double.isFinite(end.period)) {
          time += end.period * Math.ceil((earliest - margin - time) / end.period);
        }
        if (end.clock != rule && earliest - margin <= time && time <= latest + margin) {
          instants.add(new Instant(end.clock, time, spread));
        }
      }
    }
    return instants.size() < 2
        ? instants
        : instants.stream().distinct().sorted(Comparator.comparingDouble(Instant::time)).toList();
  }
}
