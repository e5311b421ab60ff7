package org.relmodel.dsl.analysis;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.Quantity;
import org.relmodel.engine.solve.Solution;
import org.relmodel.engine.solve.SolveOptions;

/**
 * An elasticity from two more solves, on logarithmic scales. Its interval takes in those of all
 * three answers, and the bend of the curve through them.
 */
final class Secant {
  /** More factors of one constant than this are not expected in what an interval leaves open. */
  static final int MOST_ORDER = 10;

  private static final double TOLERANCE = 1e-8;
  private static final double LEAST_STEP = 1e-3;
  private static final double MOST_STEP = 0.1;

  /** A step that changes the logarithm of the answer by more is taken again, shorter. */
  private static final double MOST_CHANGE = 0.5;

  private static final int MOST_TRIES = 7;

  /** The logarithms of a constant and of the answer, each less that of the model as it is. */
  private record Point(double step, double change, double error) {}

  private final Specimen specimen;
  private final SolveOptions options;
  private final boolean hasOwnTime;
  private final Probability answer;

  Secant(Specimen specimen, Solution solution, Method method, boolean hasOwnTime) {
    this.specimen = specimen;
    this.hasOwnTime = hasOwnTime;
    answer = solution.unreliability();
    options =
        new SolveOptions(
                List.of(solution.time()),
                Math.max(TOLERANCE, Math.min(1e-4, answer.relativeError())),
                method)
            .inHaste();
  }

  static Rational moved(Sensitivity.Constant constant, double size) {
    return constant.value().multiply(Rational.ONE.add(Rational.of(BigDecimal.valueOf(size))));
  }

  /** Empty if the model takes no value near that of the constant, or the answer jumps there. */
  Optional<Quantity> of(Sensitivity.Constant constant) {
    double first = Math.max(LEAST_STEP, Math.min(MOST_STEP, Math.cbrt(answer.relativeError())));
    double step = first;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Optional<Point> below = at(constant, -step);
      Optional<Point> above = at(constant, step);
      // At the end of its range, as a coverage near 1 is, a constant can move only one way.
      double side = below.isPresent() ? -step : step;
      List<Point> points =
          Stream.concat(
                  Stream.of(below, above).flatMap(Optional::stream),
                  below.isPresent() == above.isPresent()
                      ? Stream.empty()
                      : at(constant, side / 2).stream())
              .toList();
      double change = points.stream().mapToDouble(it -> Math.abs(it.change)).max().orElse(0);
      if (points.size() == 2 && change <= MOST_CHANGE) {
        return Optional.of(through(points.get(0), points.get(1)));
      }
      step *= points.size() == 2 ? Math.max(1e-6, Math.min(0.1, first / Math.expm1(change))) : 0.01;
    }
    return Optional.empty();
  }

  private Optional<Point> at(Sensitivity.Constant constant, double size) {
    return specimen
        .with(constant.name(), moved(constant, size))
        .flatMap(it -> it.solve(hasOwnTime ? options.at(List.of(it.time())) : options))
        .filter(it -> it.lower() > 0)
        .map(it -> new Point(Math.log1p(size), Math.log(it.value() / answer.value()), error(it)));
  }

  private static double error(Probability probability) {
    return Math.max(
            Math.log(probability.upper() / probability.value()),
            Math.log(probability.value() / probability.lower()))
        + 0x1p-50;
  }

  /**
   * The slope at 0 of the parabola through both and the origin. It is taken to be off by the square
   * of its bend.
   */
  private Quantity through(Point one, Point other) {
    if (one.change == 0 && other.change == 0) {
      return Quantity.around(0, 2 * error(answer) / Math.abs(one.step));
    }
    double ofOne = other.step / one.step / (other.step - one.step);
    double ofOther = one.step / other.step / (one.step - other.step);
    double slope = ofOne * one.change + ofOther * other.change;
    double bend = Math.abs(one.change / one.step - other.change / other.step);
    double reach = Math.abs(one.step) + Math.max(Math.abs(one.change), Math.abs(other.change));
    double noise =
        Math.abs(ofOne) * one.error
            + Math.abs(ofOther) * other.error
            + Math.abs(ofOne + ofOther) * error(answer);
    return Quantity.around(
        slope, noise + bend * Math.min(1, MOST_ORDER * reach + bend / Math.abs(slope)));
  }
}
