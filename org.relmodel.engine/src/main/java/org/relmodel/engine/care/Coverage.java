package org.relmodel.engine.care;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.solve.Evolution;
import org.relmodel.engine.solve.Extrapolation;
import org.relmodel.engine.solve.Mesh;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.SolveOptions;
import org.relmodel.engine.solve.Step;
import org.relmodel.engine.stages.AgeLimit;
import org.relmodel.engine.stages.FaultType;
import org.relmodel.engine.stages.Handling;

/**
 * CARE III's coverage functions: where a lone fault is, some time after it has arrived.
 *
 * @param latent benign or not, but still there
 * @param vanished for a transient, which is gone once it is benign
 */
public record Coverage(
    double time,
    Probability benign,
    Probability nonBenign,
    Probability latent,
    Probability removed,
    Probability failed,
    Probability vanished) {
  private static final double TOLERANCE = 1e-6;

  /** A decaying exponential is followed down to this. */
  private static final double NEGLIGIBLE = 1e-13;

  private static final List<Integer> AGES = List.of(64, 128, 256);

  /** The functions at some times, in their order. Their intervals are estimates. */
  public static List<Coverage> of(FaultType type, List<Double> times, Monitor monitor) {
    Probability none = Probability.exactly(0);
    Probability all = Probability.exactly(1);
    return new SolveOptions(times, TOLERANCE, Method.STEPPING)
        .atEachTime(
            later -> after(type, later, monitor),
            () -> new Coverage(0, none, all, all, none, none, none));
  }

  /**
   * Times of 1, 2 and 5 in each decade, from before a fault's first move until it is surely over.
   */
  public static List<Double> tellingTimes(FaultType type) {
    DoubleSummaryStatistics exits = new Handling(type, 1).exitRates();
    double mean = Fate.of(type).meanTime();
    double last = 10 * Math.max(1 / exits.getMin(), Double.isFinite(mean) ? mean : 0);
    return IntStream.rangeClosed(
            Math.max(-300, (int) Math.floor(-Math.log10(exits.getMax())) - 1), 300)
        .boxed()
        .flatMap(power -> Stream.of(1, 2, 5).map(digit -> Double.parseDouble(digit + "E" + power)))
        .takeWhile(time -> time < 2.5 * last)
        .toList();
  }

  private static List<Coverage> after(FaultType type, List<Double> times, Monitor monitor) {
    List<Extrapolation.Limit> limits =
        type.hasUniformDelay()
            ? AGES.stream().map(ages -> limit(type, ages, times, monitor)).toList()
            : List.of(limit(type, 1, times, monitor));
    return IntStream.range(0, times.size())
        .mapToObj(
            time -> {
              IntFunction<Probability> column = at -> reading(limits, time, at);
              return new Coverage(
                  times.get(time),
                  column.apply(1 + LoneFault.BENIGN),
                  column.apply(1 + LoneFault.NON_BENIGN),
                  column.apply(0),
                  column.apply(1 + LoneFault.REMOVED),
                  column.apply(1 + LoneFault.FAILED),
                  column.apply(1 + LoneFault.VANISHED));
            })
        .toList();
  }

  private static Probability reading(List<Extrapolation.Limit> limits, int time, int at) {
    List<Probability> found =
        limits.stream().map(it -> it.readings().get(time).get(at).toProbability()).toList();
    return found.size() == 1 ? found.get(0) : AgeLimit.of(found);
  }

  private static Extrapolation.Limit limit(
      FaultType type, int ages, List<Double> times, Monitor monitor) {
    Evolution fault = LoneFault.single(new Handling(type, ages));
    Mesh.Scheme scheme =
        new Mesh.Scheme() {
          @Override
          public void advance(Step step) {
            fault.advance(step);
          }

          @Override
          public double[] read() {
            double[] occupancy = fault.occupancy();
            double latent = occupancy[LoneFault.BENIGN] + occupancy[LoneFault.NON_BENIGN];
            return DoubleStream.concat(DoubleStream.of(latent), Arrays.stream(occupancy)).toArray();
          }
        };
    // The ages leave an error that no finer steps would lessen.
    double negligible = ages > 1 ? 1e-7 : NEGLIGIBLE;
    return new Extrapolation(new Mesh(times, fault.hazards(), TOLERANCE), TOLERANCE, negligible)
        .of(
            () -> {
              fault.restart(1);
              return scheme;
            },
            monitor);
  }
}
