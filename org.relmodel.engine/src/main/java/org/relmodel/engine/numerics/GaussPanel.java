package org.relmodel.engine.numerics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A stretch of time over which the reliability is integrated, by 12 Gauss points. The error is
 * estimated from 8 others, unless most of the fall lies between two points, where any rule may miss
 * it.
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

  double error(List<Probability> alive) {
    double[] sorted = alive.stream().mapToDouble(Probability::value).sorted().toArray();
    double fall = sorted[POINTS - 1] - sorted[0];
    boolean isSudden =
        IntStream.range(1, POINTS).anyMatch(at -> sorted[at] - sorted[at - 1] > fall / 2);
    double coarse =
        sum(COARSE, alive.subList(FINE.getNumberOfPoints(), POINTS), Probability::value);
    return isSudden ? fall * (to - from) : Math.abs(sum(FINE, alive, Probability::value) - coarse);
  }

  Quantity area(List<Probability> alive, double error) {
    return new Quantity(
        sum(FINE, alive, Probability::value),
        Math.max(0, sum(FINE, alive, Probability::lower) - error),
        sum(FINE, alive, Probability::upper) + error);
  }

  private double sum(
      GaussIntegrator rule, List<Probability> alive, ToDoubleFunction<Probability> end) {
    return half()
        * IntStream.range(0, rule.getNumberOfPoints())
            .mapToDouble(at -> rule.getWeight(at) * end.applyAsDouble(alive.get(at)))
            .sum();
  }

  private double half() {
    return (to - from) / 2;
  }
}
