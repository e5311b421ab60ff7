package org.relmodel.engine.numerics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A time interval over which the reliability is integrated by the 12-point Gauss rule. The error is
 * estimated from the 8-point rule, unless most of the decrease lies between two adjacent points,
 * where any rule may miss it.
 */
record GaussPanel(double from, double to) {
  private static final GaussIntegrator FINE = new GaussIntegratorFactory().legendre(12);
  private static final GaussIntegrator COARSE = new GaussIntegratorFactory().legendre(8);

  static final int POINTS = FINE.getNumberOfPoints() + COARSE.getNumberOfPoints() + 2;

  /** Where the reliability is needed: the fine points, the coarse ones, and both ends. */
  List<Double> times() {
    Stream<Double> inside =
        Stream.of(FINE, COARSE)
            .flatMap(
                rule ->
                    IntStream.range(0, rule.getNumberOfPoints())
                        .mapToObj(at -> from + half() * (1 + rule.getPoint(at))));
    return Stream.concat(inside, Stream.of(from, to)).toList();
  }

  List<GaussPanel> halves() {
    return List.of(new GaussPanel(from, from + half()), new GaussPanel(from + half(), to));
  }

  double error(List<Probability> survival) {
    double[] sorted = survival.stream().mapToDouble(Probability::value).sorted().toArray();
    double fall = sorted[POINTS - 1] - sorted[0];
    boolean isSudden =
        IntStream.range(1, POINTS).anyMatch(at -> sorted[at] - sorted[at - 1] > fall / 2);
    double coarse =
        sum(COARSE, survival.subList(FINE.getNumberOfPoints(), POINTS), Probability::value);
    return isSudden
        ? fall * (to - from)
        : Math.abs(sum(FINE, survival, Probability::value) - coarse);
  }

  Quantity area(List<Probability> survival, double error) {
    return new Quantity(
        sum(FINE, survival, Probability::value),
        Math.max(0, sum(FINE, survival, Probability::lower) - error),
        sum(FINE, survival, Probability::upper) + error);
  }

  private double sum(
      GaussIntegrator rule, List<Probability> survival, ToDoubleFunction<Probability> end) {
    return half()
        * IntStream.range(0, rule.getNumberOfPoints())
            .mapToDouble(at -> rule.getWeight(at) * end.applyAsDouble(survival.get(at)))
            .sum();
  }

  private double half() {
    return (to - from) / 2;
  }
}
