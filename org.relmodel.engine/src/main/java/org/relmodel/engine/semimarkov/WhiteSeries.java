package org.relmodel.engine.semimarkov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.JumpMatrix;
import org.relmodel.engine.chain.StateNumbering;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.numerics.PoissonTail;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * White's bounds for one mission time and one choice of the fast states, summed over the graph.
 *
 * <p>The slow states move at the ticks of a Poisson clock, which stands still in the fast ones. A
 * path that fails at tick n, after a time F in fast states, does so within the mission T with the
 * probability G(T - F), where G is the Erlang distribution of n ticks. Taking F for 0 gives the
 * upper bound. G(T - F) lies above a line and a convex curve in F, so the mean of F gives the lower
 * one.
 */
final class WhiteSeries {
  /**
   * A cause below this fraction of the total gets only the absolute accuracy of a cause of this
   * fraction.
   */
  private static final double MIN_SHARE = 1e-9;

  /** A factor that covers all rounding in the correction for the time spent in fast states. */
  private static final double MARGIN = 1 + 1e-6;

  /** The sums for one cause. */
  private static final class Sums {
    double lowerWithoutDelay;
    double delayCorrection;
    double value;
    double upper;
  }

  private final StateNumbering numbering;
  private final double time;
  private final RunContext context;
  private final int[] slow;
  private final double[] exitRates;
  private final double[] jumps;
  private final double clock;
  private final PoissonTail ticks;
  private final FastStateElimination fastStates;
  private final List<Sums> causes;

  /**
   * Prepares the series.
   *
   * @param exitRates for each place, {@link HoldingTime#exitRate}
   * @param limit the greatest exit rate of a slow state
   */
  WhiteSeries(
      StateNumbering numbering, double[] exitRates, double limit, double time, RunContext context) {
    this.numbering = numbering;
    this.exitRates = exitRates;
    this.time = time;
    this.context = context;
    Graph graph = numbering.graph;
    slow = IntStream.range(0, exitRates.length).filter(at -> exitRates[at] <= limit).toArray();
    clock =
        JumpMatrix.clockFor(Arrays.stream(slow).mapToDouble(at -> exitRates[at]).max().orElse(0));
    jumps =
        IntStream.range(0, graph.rateCount())
            .mapToDouble(
                at ->
                    graph.timing(at) instanceof TransitionTiming.Hazard it
                        ? it.rate().hi() / clock
                        : 0)
            .toArray();
    ticks = new PoissonTail(clock * time);
    fastStates =
        new FastStateElimination(
            numbering, place -> place < exitRates.length && exitRates[place] > limit, context);
    causes = Stream.generate(Sums::new).limit(graph.causes().size()).toList();
  }

  /**
   * Sums the series until the remainder is small compared with each cause, or is below {@code
   * negligible}.
   *
   * @param truncation the remainder allowed, relative to the cause
   */
  Solution sum(double truncation, double negligible) {
    PathMasses current = new PathMasses(numbering.initial());
    PathMasses next = new PathMasses(new double[numbering.safe + 1]);
    for (long tick = 0; ; tick++) {
      context.checkpoint(RunContext.Phase.SOLVING, tick, Math.max(tick, (long) (clock * time)));
      fastStates.empty(current);
      double alive = 0;
      for (int place : slow) {
        alive += current.upper(place);
      }
      for (int cause = 0; cause < causes.size(); cause++) {
        accumulate(causes.get(cause), current.take(exitRates.length + cause), tick);
      }
      double remainder = Math.min(1, alive) * ticks.atLeast(tick + 1);
      if (remainder <= Math.max(negligible, truncation * smallest())) {
        return solution(remainder, tick);
      }
      step(current, next);
      PathMasses emptied = current;
      current = next;
      next = emptied;
    }
  }

  private void step(PathMasses from, PathMasses to) {
    Graph graph = numbering.graph;
    for (int place : slow) {
      if (from.holds(place)) {
        FastPaths held = from.take(place);
        int state = numbering.order[place];
        to.add(place, held, (clock - exitRates[place]) / clock);
        for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
          if (numbering.isMove(state, at)) {
            to.add(numbering.destination(at), held, jumps[graph.rateIndex(at)]);
          }
        }
      }
    }
  }

  private void accumulate(Sums sums, FastPaths failed, long tick) {
    double inTime = ticks.atLeast(tick);
    if (failed.upper() == 0 || inTime == 0) {
      return;
    }
    double delay = Math.min(failed.delay() * MARGIN, failed.upper() * time);
    sums.upper += inTime * failed.upper();
    sums.value += inTime * failed.value() * estimatedRatio(tick, delay / failed.upper() / time);
    if (failed.lower() > 0) {
      // G(t)/t^n falls with t, so G(T - F) is at least G(T)·(1 - F/T)^n.
      double late = Math.min(1, delay / failed.lower() / time);
      double byCurve =
          inTime * failed.lower() * -Math.expm1((double) Math.max(1, tick) * Math.log1p(-late));
      sums.lowerWithoutDelay += inTime * failed.lower();
      sums.delayCorrection += Math.min(byCurve, maxSlope(tick) * delay);
    }
  }

  /**
   * About G(T - F)/G(T), where F is the fraction {@code late} of T: a power of t that has G's slope
   * at T.
   */
  private double estimatedRatio(long tick, double late) {
    return tick == 0
        ? -Math.expm1(-1 / late)
        : Math.pow(
            Math.max(0, 1 - late),
            (double) tick * (1 - ticks.atLeast(tick + 1) / ticks.atLeast(tick)));
  }

  /** A bound on (G(T) - G(T - F))/F for any F, which uses that G's density is unimodal. */
  private double maxSlope(long tick) {
    double peak = tick - 1.0;
    double end = clock * time;
    if (tick == 0) {
      return 1 / time;
    } else if (peak >= end) {
      return clock * poissonTerm(peak, end);
    }
    double beyondPeak = Math.max(poissonTerm(peak, (peak + end) / 2), 2 / (end - peak));
    return clock * Math.min(poissonTerm(peak, peak), beyondPeak);
  }

  /** An upper bound on the probability of a count, by Stirling's formula. */
  private static double poissonTerm(double count, double mean) {
    return count == 0
        ? Math.exp(-mean)
        : Math.exp(count - mean + count * Math.log(mean / count)) / Math.sqrt(2 * Math.PI * count);
  }

  private double smallest() {
    double least = 1;
    double total = 0;
    for (Sums sums : causes) {
      least = Math.min(least, sums.upper);
      total += sums.upper;
    }
    return Math.max(least, MIN_SHARE * total);
  }

  private Solution solution(double remainder, long tick) {
    // A tick uses each entry at most once in a product or a sum. The probability of staying is
    // computed as a difference, which amplifies its rounding error.
    double work = 3.0 * (numbering.graph.transitionCount() + fastStates.size() + numbering.safe);
    double maxOutDegree =
        Arrays.stream(slow)
            .map(at -> numbering.order[at])
            .map(
                state ->
                    numbering.graph.endOfTransitions(state)
                        - numbering.graph.firstTransition(state))
            .max()
            .orElse(0);
    double roundings =
        (tick + 1) * (work + (maxOutDegree + 2) / (JumpMatrix.MARGIN - 1)) + ticks.roundings();
    double underflow = Rounding.underflow(work * (tick + 1 + time));
    Function<List<Sums>, Probability> enclose =
        some ->
            Probability.clamped(
                total(some, it -> it.value),
                Rounding.below(total(some, it -> it.lowerWithoutDelay), roundings)
                    - Rounding.above(MARGIN * total(some, it -> it.delayCorrection), roundings)
                    - underflow,
                Rounding.above(total(some, it -> it.upper) + remainder + underflow, roundings));
    BitSet reachable = numbering.reachableSinks();
    List<Probability> each =
        IntStream.range(0, causes.size())
            .mapToObj(
                at ->
                    reachable.get(at)
                        ? enclose.apply(List.of(causes.get(at)))
                        : Probability.exactly(0))
            .toList();
    return new Solution(time, enclose.apply(causes), each, Guarantee.BOUND, Method.WHITE, tick);
  }

  private static double total(List<Sums> some, ToDoubleFunction<Sums> part) {
    return some.stream().mapToDouble(part).sum();
  }
}
