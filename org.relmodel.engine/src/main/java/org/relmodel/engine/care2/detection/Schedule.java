package org.relmodel.engine.care2.detection;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;

/**
 * Computes, for each scheduled detector, the density of the delay with which it is the first of
 * them to detect a fault.
 */
final class Schedule {
  private static final long MAX_RUNS = 20_000_000;
  private static final int MAX_KINDS_OF_RUN = 2000;

  /** Another detector, whose last run began {@code lead} before the run in question. */
  private record Competitor(int index, double lead) {}

  private final List<Detector> detectors;
  private final List<CurveDistribution> delays;
  private final double[] periods;

  Schedule(List<Detector> detectors) {
    this.detectors = detectors;
    delays = detectors.stream().map(it -> new CurveDistribution(it.detect())).toList();
    periods = detectors.stream().mapToDouble(it -> it.period().doubleValue()).toArray();
  }

  /**
   * The CARE II report's g' for one detector, as parts that add up to it.
   *
   * @throws LimitException if the periods have too long a common cycle
   */
  List<PiecewiseChebyshev> firstDetectionDensity(int own, RunContext context) {
    Map<List<Competitor>, Long> kinds = kindsOfRun(own, context);
    double cycle = periods[own] * kinds.values().stream().mapToLong(it -> it).sum();
    List<PiecewiseChebyshev> parts = new ArrayList<>();
    kinds.forEach(
        (competitors, count) ->
            parts.add(
                new PiecewiseChebyshev(
                    wait -> count / cycle * meanMissed(own, competitors, wait),
                    PiecewiseChebyshev.ends(0, periods[own], waitBreaks(own, competitors)),
                    context)));
    return parts;
  }

  /**
   * Counts a detector's runs in one common cycle, grouped by the competitors that can precede them.
   */
  private Map<List<Competitor>, Long> kindsOfRun(int own, RunContext context) {
    BigInteger scale =
        detectors.stream()
            .flatMap(it -> Stream.of(it.period(), it.delay()))
            .map(Rational::denominator)
            .reduce(BigInteger.ONE, Schedule::lcm);
    Rational perUnit = Rational.of(new BigDecimal(scale));
    long[] ticks = detectors.stream().mapToLong(it -> ticks(it.period(), perUnit)).toArray();
    BigInteger runs =
        Arrays.stream(ticks)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ONE, Schedule::lcm)
            .divide(BigInteger.valueOf(ticks[own]));
    require(runs.compareTo(BigInteger.valueOf(MAX_RUNS)) <= 0);
    long[] leads = new long[ticks.length];
    Arrays.setAll(
        leads,
        at ->
            Math.floorMod(
                ticks(detectors.get(own).delay(), perUnit)
                    - ticks(detectors.get(at).delay(), perUnit),
                ticks[at]));
    Map<List<Competitor>, Long> kinds = new LinkedHashMap<>();
    double unit = scale.doubleValue();
    for (long run = runs.longValue(); run > 0; run--) {
      context.checkCancelled();
      List<Competitor> competitors = new ArrayList<>();
      for (int at = 0; at < ticks.length; at++) {
        double lead = leads[at] / unit;
        if (at != own
            && (lead < periods[own] + duration(at) || lead + duration(own) > periods[at])) {
          competitors.add(new Competitor(at, lead));
        }
        leads[at] = (leads[at] + ticks[own]) % ticks[at];
      }
      kinds.merge(competitors, 1L, Long::sum);
      require(kinds.size() <= MAX_KINDS_OF_RUN);
    }
    return kinds;
  }

  private static long ticks(Rational time, Rational perUnit) {
    Rational ticks = time.multiply(perUnit);
    require(ticks.isLong());
    return ticks.toWhole().orElseThrow();
  }

  private static BigInteger lcm(BigInteger one, BigInteger other) {
    return one.divide(one.gcd(other)).multiply(other);
  }

  private static void require(boolean isShort) {
    if (!isShort) {
      throw new LimitException(
          LimitException.Limit.WORK,
          "these periods and delays take too many runs to repeat; round them to a common step");
    }
  }

  private double duration(int detector) {
    return detectors.get(detector).detect().duration();
  }

  /**
   * The mean of {@link #missed} over the instants of a run. Most competitors give the same factor
   * at every instant.
   */
  private double meanMissed(int own, List<Competitor> competitors, double wait) {
    List<Competitor> constant = new ArrayList<>();
    List<Competitor> changing = new ArrayList<>();
    for (Competitor competitor : competitors) {
      boolean changes =
          duration(own) > 0
              && wait < periods[competitor.index]
              && (overlaps(own, competitor, competitor.lead)
                  || overlaps(own, competitor, competitor.lead - wait));
      (changes ? changing : constant).add(competitor);
    }
    double chance = missed(own, constant, duration(own) / 2, wait);
    return changing.isEmpty()
        ? chance
        : chance
            * delays
                .get(own)
                .mean(
                    instant -> missed(own, changing, instant, wait),
                    instantBreaks(own, changing, wait));
  }

  /**
   * Whether an interval as long as this detector's run, beginning {@code start} after a run of the
   * competitor began, overlaps any run of that competitor.
   */
  private boolean overlaps(int own, Competitor competitor, double start) {
    double period = periods[competitor.index];
    double phase = start - period * Math.floor(start / period);
    return phase <= duration(competitor.index) || phase + duration(own) >= period;
  }

  /**
   * The probability that no competitor has detected a fault that arrived {@code wait} before an
   * instant of a run.
   */
  private double missed(int own, List<Competitor> competitors, double instant, double wait) {
    double chance = 1;
    List<DetectionCurve> tied = new ArrayList<>(0);
    for (Competitor competitor : competitors) {
      CurveDistribution delay = delays.get(competitor.index);
      double period = periods[competitor.index];
      double phase = (competitor.lead + instant) % period;
      if (wait >= period) {
        chance *= 1 - delay.curve.chance();
      } else if (competitor.lead == 0 && duration(own) == 0 && delay.curve.isImpulse()) {
        tied.add(delay.curve);
      } else {
        chance *=
            1
                - delay.curve.chance()
                    * (delay.cdf(phase)
                        - delay.cdf(phase - wait)
                        + 1
                        - delay.cdf(phase + period - wait));
      }
    }
    return chance * SimultaneousImpulses.share(tied);
  }

  /** The instants of a run at which either end of a wait meets a breakpoint of a competitor. */
  private double[] instantBreaks(int own, List<Competitor> competitors, double wait) {
    DoubleStream.Builder breaks = DoubleStream.builder();
    for (Competitor competitor : competitors) {
      for (double breakpoint : delays.get(competitor.index).breakpoints) {
        repeat(breakpoint - competitor.lead, periods[competitor.index], duration(own), breaks);
        repeat(
            breakpoint - competitor.lead + wait, periods[competitor.index], duration(own), breaks);
      }
    }
    return breaks.build().toArray();
  }

  /**
   * The waits that equal the distance from a breakpoint of a run back to a breakpoint of a
   * competitor.
   */
  private double[] waitBreaks(int own, List<Competitor> competitors) {
    DoubleStream.Builder breaks = DoubleStream.builder();
    for (Competitor competitor : competitors) {
      double period = periods[competitor.index];
      breaks.add(period);
      for (double otherBreakpoint : delays.get(competitor.index).breakpoints) {
        for (double ownBreakpoint : delays.get(own).breakpoints) {
          repeat(competitor.lead + ownBreakpoint - otherBreakpoint, period, period, breaks);
        }
      }
    }
    return breaks.build().toArray();
  }

  private static void repeat(double time, double period, double end, DoubleStream.Builder times) {
    for (double next = time - period * Math.floor(time / period); next < end; next += period) {
      times.add(next);
    }
  }
}
