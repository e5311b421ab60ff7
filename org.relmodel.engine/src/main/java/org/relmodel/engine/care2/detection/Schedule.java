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

/** The scheduled detectors, and the delay with which each is the first of them to see a fault. */
final class Schedule {
  private static final long MAX_RUNS = 20_000_000;
  private static final int MAX_KINDS_OF_RUN = 2000;

  /** Another detector, whose last run began so long before this one. */
  private record Rival(int index, double lead) {}

  private final List<Detector> detectors;
  private final List<CurveDistribution> delays;
  private final double[] periods;

  Schedule(List<Detector> detectors) {
    this.detectors = detectors;
    delays = detectors.stream().map(it -> new CurveDistribution(it.detect())).toList();
    periods = detectors.stream().mapToDouble(it -> it.period().doubleValue()).toArray();
  }

  /**
   * The report's g' for one detector, as parts that add up to it.
   *
   * @throws LimitException if the periods have too long a common cycle
   */
  List<PiecewiseChebyshev> firstSight(int own, RunContext context) {
    Map<List<Rival>, Long> kinds = kindsOfRun(own, context);
    double cycle = periods[own] * kinds.values().stream().mapToLong(it -> it).sum();
    List<PiecewiseChebyshev> parts = new ArrayList<>();
    kinds.forEach(
        (rivals, count) ->
            parts.add(
                new PiecewiseChebyshev(
                    wait -> count / cycle * meanUnseen(own, rivals, wait),
                    PiecewiseChebyshev.ends(0, periods[own], waitBreaks(own, rivals)),
                    context)));
    return parts;
  }

  /** The runs of one common cycle, by the rivals that can come before them. */
  private Map<List<Rival>, Long> kindsOfRun(int own, RunContext context) {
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
    Map<List<Rival>, Long> kinds = new LinkedHashMap<>();
    double unit = scale.doubleValue();
    for (long run = runs.longValue(); run > 0; run--) {
      context.checkCancelled();
      List<Rival> rivals = new ArrayList<>();
      for (int at = 0; at < ticks.length; at++) {
        double lead = leads[at] / unit;
        if (at != own
            && (lead < periods[own] + duration(at) || lead + duration(own) > periods[at])) {
          rivals.add(new Rival(at, lead));
        }
        leads[at] = (leads[at] + ticks[own]) % ticks[at];
      }
      kinds.merge(rivals, 1L, Long::sum);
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

  /** As {@link #unseen}, over the instants of a run. Most rivals are the same at all of them. */
  private double meanUnseen(int own, List<Rival> rivals, double wait) {
    List<Rival> steady = new ArrayList<>();
    List<Rival> changing = new ArrayList<>();
    for (Rival rival : rivals) {
      boolean changes =
          duration(own) > 0
              && wait < periods[rival.index]
              && (overlaps(own, rival, rival.lead) || overlaps(own, rival, rival.lead - wait));
      (changes ? changing : steady).add(rival);
    }
    double chance = unseen(own, steady, duration(own) / 2, wait);
    return changing.isEmpty()
        ? chance
        : chance
            * delays
                .get(own)
                .mean(
                    instant -> unseen(own, changing, instant, wait),
                    instantBreaks(own, changing, wait));
  }

  /**
   * Whether a stretch as long as a run, from some time after a rival's began, meets one of those.
   */
  private boolean overlaps(int own, Rival rival, double start) {
    double period = periods[rival.index];
    double phase = start - period * Math.floor(start / period);
    return phase <= duration(rival.index) || phase + duration(own) >= period;
  }

  /** The chance that no rival has seen a fault that came some wait before an instant of a run. */
  private double unseen(int own, List<Rival> rivals, double instant, double wait) {
    double chance = 1;
    List<DetectionCurve> tied = new ArrayList<>(0);
    for (Rival rival : rivals) {
      CurveDistribution delay = delays.get(rival.index);
      double period = periods[rival.index];
      double phase = (rival.lead + instant) % period;
      if (wait >= period) {
        chance *= 1 - delay.curve.chance();
      } else if (rival.lead == 0 && duration(own) == 0 && delay.curve.isImpulse()) {
        tied.add(delay.curve);
      } else {
        chance *=
            1
                - delay.curve.chance()
                    * (delay.within(phase)
                        - delay.within(phase - wait)
                        + 1
                        - delay.within(phase + period - wait));
      }
    }
    return chance * SimultaneousImpulses.share(tied);
  }

  /** The instants of a run at which either end of a wait meets a corner of a rival. */
  private double[] instantBreaks(int own, List<Rival> rivals, double wait) {
    DoubleStream.Builder breaks = DoubleStream.builder();
    for (Rival rival : rivals) {
      for (double corner : delays.get(rival.index).corners) {
        repeat(corner - rival.lead, periods[rival.index], duration(own), breaks);
        repeat(corner - rival.lead + wait, periods[rival.index], duration(own), breaks);
      }
    }
    return breaks.build().toArray();
  }

  /** The waits that reach from a corner of a run back to one of a rival. */
  private double[] waitBreaks(int own, List<Rival> rivals) {
    DoubleStream.Builder breaks = DoubleStream.builder();
    for (Rival rival : rivals) {
      double period = periods[rival.index];
      breaks.add(period);
      for (double theirs : delays.get(rival.index).corners) {
        for (double ours : delays.get(own).corners) {
          repeat(rival.lead + ours - theirs, period, period, breaks);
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
