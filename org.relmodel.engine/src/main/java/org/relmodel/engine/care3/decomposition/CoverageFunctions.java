package org.relmodel.engine.care3.decomposition;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.AgeExtrapolation;
import org.relmodel.engine.care3.stages.FaultHandling;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.transients.ClassProbabilities;

/**
 * CARE III's coverage functions: the state probabilities of a single fault at some time after its
 * arrival.
 *
 * @param latent benign or not, but still there
 * @param vanished for a transient, which is gone once it is benign
 */
public record CoverageFunctions(
    double time,
    Probability benign,
    Probability nonBenign,
    Probability latent,
    Probability removed,
    Probability failed,
    Probability vanished) {
  private static final double TOLERANCE = 1e-6;

  /**
   * Probabilities below this, such as the tail of a decaying exponential, are not held to the
   * tolerance.
   */
  private static final double NEGLIGIBLE = 1e-13;

  private static final List<Integer> AGES = List.of(64, 128, 256);

  /** The functions at some times, in their order. Their intervals are estimates. */
  public static List<CoverageFunctions> of(FaultType type, List<Double> times, RunContext context) {
    Probability none = Probability.exactly(0);
    Probability all = Probability.exactly(1);
    return new SolveOptions(times, TOLERANCE, Method.STEPPING)
        .atEachTime(
            later -> after(type, later, context),
            () -> new CoverageFunctions(0, none, all, all, none, none, none));
  }

  /**
   * Times of 1, 2 and 5 in each decade, from before a fault's first transition until its handling
   * has almost surely ended.
   */
  public static List<Double> representativeTimes(FaultType type) {
    DoubleSummaryStatistics exits = new FaultHandling(type, 1).exitRates();
    double mean = FaultOutcome.of(type).meanTime();
    double last = 10 * Math.max(1 / exits.getMin(), Double.isFinite(mean) ? mean : 0);
    return IntStream.rangeClosed(
            Math.max(-300, (int) Math.floor(-Math.log10(exits.getMax())) - 1), 300)
        .boxed()
        .flatMap(power -> Stream.of(1, 2, 5).map(digit -> Double.parseDouble(digit + "E" + power)))
        .takeWhile(time -> time < 2.5 * last)
        .toList();
  }

  private static List<CoverageFunctions> after(
      FaultType type, List<Double> times, RunContext context) {
    List<Extrapolation.Limit> limits =
        type.hasUniformDelay()
            ? AGES.stream().map(ages -> limit(type, ages, times, context)).toList()
            : List.of(limit(type, 1, times, context));
    return IntStream.range(0, times.size())
        .mapToObj(
            time -> {
              IntFunction<Probability> column = at -> extrapolate(limits, time, at);
              return new CoverageFunctions(
                  times.get(time),
                  column.apply(1 + FaultChains.BENIGN),
                  column.apply(1 + FaultChains.NON_BENIGN),
                  column.apply(0),
                  column.apply(1 + FaultChains.REMOVED),
                  column.apply(1 + FaultChains.FAILED),
                  column.apply(1 + FaultChains.VANISHED));
            })
        .toList();
  }

  private static Probability extrapolate(List<Extrapolation.Limit> limits, int time, int at) {
    List<Probability> found =
        limits.stream().map(it -> it.readings().get(time).get(at).toProbability()).toList();
    return found.size() == 1 ? found.get(0) : AgeExtrapolation.of(found);
  }

  private static Extrapolation.Limit limit(
      FaultType type, int ages, List<Double> times, RunContext context) {
    ClassProbabilities fault = FaultChains.single(new FaultHandling(type, ages));
    TimeMesh.Scheme scheme =
        new TimeMesh.Scheme() {
          @Override
          public void advance(TimeStep step) {
            fault.advance(step);
          }

          @Override
          public double[] read() {
            double[] occupancy = fault.occupancy();
            double latent = occupancy[FaultChains.BENIGN] + occupancy[FaultChains.NON_BENIGN];
            return DoubleStream.concat(DoubleStream.of(latent), Arrays.stream(occupancy)).toArray();
          }
        };
    // The age classes leave an error that finer time steps would not reduce.
    double negligible = ages > 1 ? 1e-7 : NEGLIGIBLE;
    return new Extrapolation(new TimeMesh(times, fault.hazards(), TOLERANCE), TOLERANCE, negligible)
        .of(
            () -> {
              fault.restart(1);
              return scheme;
            },
            context);
  }
}
