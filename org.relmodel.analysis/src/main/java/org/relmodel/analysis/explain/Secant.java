package org.relmodel.analysis.explain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.method.MethodSelector;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.NamedConstant;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * An elasticity from three more solves: the slope of the cubic through them and the answer, on
 * logarithmic scales. Its interval takes in those of all four answers, and an estimate of the
 * truncation error from both the second and the third differences, since either vanishes at some
 * points of a curve. The step is shortened while that error is the larger part.
 */
final class Secant {
  /** The highest power of one constant that is expected in the uncertain part of an answer. */
  static final int MAX_ORDER = 10;

  private static final double TOLERANCE = 1e-8;
  private static final double MIN_STEP = 1e-3;
  private static final double MAX_STEP = 0.1;

  /** A step that changes the logarithm of the answer by more is taken again, shorter. */
  private static final double MAX_CHANGE = 0.5;

  private static final int MAX_TRIES = 7;

  /** A truncation error of this part of the slope is not worth further solves. */
  private static final double SMALL_TRUNCATION = 1e-3;

  /**
   * The multiples of the step to solve at; the first three that the model accepts are used. A
   * constant at the end of its range, such as a coverage near 1, can move only one way.
   */
  private static final List<Double> MULTIPLES = List.of(-1.0, 1.0, 2.0, -2.0, 0.5, -0.5);

  /**
   * At a kink, the slope of the farther side lies four times as far from the cubic's as the
   * parabola's does.
   */
  private static final double SAFETY_FACTOR = 5;

  /** A slope, with its error from the intervals of the answers and its truncation error. */
  private record Slope(double value, double noise, double truncation) {
    double error() {
      return noise + truncation;
    }
  }

  /**
   * The changes in the logarithms of a constant and of the answer, from those of the unchanged
   * model.
   */
  private record Point(double step, double change, double error) {}

  private final Instance instance;
  private final double time;
  private final double tolerance;
  private final Method method;
  private final RunContext context;
  private final boolean hasOwnTime;
  private final Probability answer;

  Secant(
      Instance instance, Solution solution, Method method, boolean hasOwnTime, RunContext context) {
    this.instance = instance;
    this.method = method;
    this.hasOwnTime = hasOwnTime;
    this.context = context;
    time = solution.time();
    answer = solution.unreliability();
    tolerance = Math.max(TOLERANCE, Math.min(1e-4, answer.relativeError()));
  }

  static Rational moved(NamedConstant constant, double size) {
    return constant.value().multiply(Rational.ONE.add(Rational.of(BigDecimal.valueOf(size))));
  }

  /** Empty if the model takes no value near that of the constant, or the answer jumps there. */
  Optional<Quantity> of(NamedConstant constant) {
    double first = Math.max(MIN_STEP, Math.min(MAX_STEP, Math.cbrt(answer.relativeError())));
    double step = first;
    Slope best = null;
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      List<Point> points = around(constant, step);
      double change = points.stream().mapToDouble(it -> Math.abs(it.change)).max().orElse(0);
      if (points.size() < 3 || change > MAX_CHANGE) {
        step *=
            points.size() < 3 ? 0.01 : Math.max(1e-6, Math.min(0.1, first / Math.expm1(change)));
        continue;
      }
      Slope found = through(points);
      boolean isGaining = best == null || found.error() < best.error() / 2;
      best = isGaining ? found : best;
      if (!isGaining
          || found.truncation <= 4 * found.noise + SMALL_TRUNCATION * Math.abs(found.value)) {
        break;
      }
      step *= Math.max(0.01, Math.cbrt(found.noise / found.truncation));
    }
    return Optional.ofNullable(best).map(it -> Quantity.around(it.value, it.error()));
  }

  private List<Point> around(NamedConstant constant, double step) {
    List<Point> points = new ArrayList<>();
    for (double multiple : MULTIPLES) {
      if (points.size() < 3) {
        at(constant, multiple * step).ifPresent(points::add);
      }
    }
    return points;
  }

  private Optional<Point> at(NamedConstant constant, double size) {
    return instance
        .origin()
        .with(constant.name(), moved(constant, size), context)
        .flatMap(this::solve)
        .filter(it -> it.lower() > 0)
        .map(it -> new Point(Math.log1p(size), Math.log(it.value() / answer.value()), error(it)));
  }

  private Optional<Probability> solve(Instance variant) {
    SolveRequest request =
        new SolveRequest(
            List.of(variant.settings()),
            List.of(hasOwnTime ? variant.mission().time() : time),
            tolerance,
            method);
    return Outcome.of(() -> variant, MethodSelector.obstacles(variant, method))
        .then(it -> new MethodSelector(it, MethodSelector.Work.SOLVING).solve(request, context))
        .result()
        .map(it -> it.get(0).solution().unreliability());
  }

  private static double error(Probability probability) {
    return Math.max(
            Math.log(probability.upper() / probability.value()),
            Math.log(probability.value() / probability.lower()))
        + 0x1p-50;
  }

  private Slope through(List<Point> points) {
    Slope cubic = interpolated(points);
    Point one = points.get(0);
    Point other = points.get(1);
    double bend = Math.abs(one.change / one.step - other.change / other.step);
    double reach = Math.abs(one.step) + Math.max(Math.abs(one.change), Math.abs(other.change));
    double second =
        bend == 0 ? 0 : bend * Math.min(1, MAX_ORDER * reach + bend / Math.abs(cubic.value));
    double third = SAFETY_FACTOR * Math.abs(cubic.value - interpolated(points.subList(0, 2)).value);
    return new Slope(cubic.value, cubic.noise, second + third);
  }

  /** The slope at 0 of Lagrange's polynomial through some points and the origin. */
  private Slope interpolated(List<Point> points) {
    double slope = 0;
    double noise = 0;
    double ofOrigin = 0;
    for (Point point : points) {
      double weight = 1 / point.step;
      for (Point other : points) {
        weight *= other.equals(point) ? 1 : other.step / (other.step - point.step);
      }
      slope += weight * point.change;
      noise += Math.abs(weight) * point.error;
      ofOrigin -= weight;
    }
    return new Slope(slope, noise + Math.abs(ofOrigin) * error(answer), 0);
  }
}
