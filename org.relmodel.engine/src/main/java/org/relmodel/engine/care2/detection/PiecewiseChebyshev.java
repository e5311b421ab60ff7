package org.relmodel.engine.care2.detection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;

/**
 * Approximates a function by Chebyshev polynomials on panels. The panel with the largest error is
 * halved until the errors, judged by the last coefficients, come to 1e-13 of the area under the
 * function.
 */
final class PiecewiseChebyshev {
  private static final int POINTS = 16;
  private static final double ACCURACY = 1e-13;

  /** After this many halvings only rounding error is left, as in a panel a few doubles wide. */
  private static final int MAX_HALVINGS = 2000;

  /**
   * The Chebyshev polynomials at the nodes, by degree and node; the row of degree 1 holds the nodes
   * themselves. The nodes exclude the ends of a panel, where a function may jump.
   */
  private static final double[][] COSINES =
      IntStream.range(0, POINTS)
          .mapToObj(
              degree ->
                  IntStream.range(0, POINTS)
                      .mapToDouble(at -> Math.cos(Math.PI * degree * (at + 0.5) / POINTS))
                      .toArray())
          .toArray(double[][]::new);

  private static final class Panel {
    final double from;
    final double to;
    final double[] coefficients = new double[POINTS];

    /** The Chebyshev coefficients of an antiderivative. */
    final double[] antiderivative = new double[POINTS + 1];

    final double area;
    final double error;

    Panel(DoubleUnaryOperator function, double from, double to) {
      this.from = from;
      this.to = to;
      double half = (to - from) / 2;
      for (int at = 0; at < POINTS; at++) {
        double value = function.applyAsDouble(from + half * (1 + COSINES[1][at]));
        for (int degree = 0; degree < POINTS; degree++) {
          coefficients[degree] += 2 * value * COSINES[degree][at] / POINTS;
        }
      }
      for (int degree = 1; degree <= POINTS; degree++) {
        antiderivative[degree] =
            half
                * (coefficients[degree - 1] - (degree + 1 < POINTS ? coefficients[degree + 1] : 0))
                / (2 * degree);
      }
      area = areaAfter(from);
      error = half * (Math.abs(coefficients[POINTS - 1]) + Math.abs(coefficients[POINTS - 2]));
    }

    double areaAfter(double time) {
      return sum(antiderivative, to) - sum(antiderivative, time);
    }

    /** Clenshaw's recurrence. */
    double sum(double[] series, double time) {
      double x = 2 * (time - from) / (to - from) - 1;
      double last = 0;
      double before = 0;
      for (int degree = series.length - 1; degree > 0; degree--) {
        double next = 2 * x * last - before + series[degree];
        before = last;
        last = next;
      }
      return x * last - before + series[0] / 2;
    }
  }

  private final Panel[] panels;
  private final double[] starts;

  /** For each panel, the area from its start on. */
  private final double[] tails;

  /** Fits a function that is not negative, and is smooth between the given ends. */
  PiecewiseChebyshev(DoubleUnaryOperator function, double[] ends, RunContext context) {
    PriorityQueue<Panel> open = new PriorityQueue<>(Comparator.comparingDouble(it -> -it.error));
    for (int at = 1; at < ends.length; at++) {
      context.checkCancelled();
      open.add(new Panel(function, ends[at - 1], ends[at]));
    }
    double area = open.stream().mapToDouble(it -> it.area).sum();
    double error = open.stream().mapToDouble(it -> it.error).sum();
    for (int halvings = 0;
        halvings < MAX_HALVINGS && error > ACCURACY * Math.abs(area);
        halvings++) {
      context.checkCancelled();
      Panel worst = open.element();
      double middle = (worst.from + worst.to) / 2;
      if (middle == worst.from || middle == worst.to) {
        break;
      }
      List<Panel> halves =
          List.of(new Panel(function, worst.from, middle), new Panel(function, middle, worst.to));
      open.remove();
      open.addAll(halves);
      area += halves.get(0).area + halves.get(1).area - worst.area;
      error += halves.get(0).error + halves.get(1).error - worst.error;
    }
    panels = open.stream().sorted(Comparator.comparingDouble(it -> it.from)).toArray(Panel[]::new);
    starts = Arrays.stream(panels).mapToDouble(it -> it.from).toArray();
    tails = new double[panels.length + 1];
    for (int at = panels.length - 1; at >= 0; at--) {
      tails[at] = tails[at + 1] + panels[at].area;
    }
  }

  /** The two ends, and in order the breaks that lie between them. */
  static double[] ends(double from, double to, double[]... breaks) {
    double[] ends = new double[2 + Arrays.stream(breaks).mapToInt(it -> it.length).sum()];
    int count = 0;
    ends[count++] = from;
    ends[count++] = to;
    for (double[] some : breaks) {
      for (double place : some) {
        if (from < place && place < to) {
          ends[count++] = place;
        }
      }
    }
    Arrays.sort(ends, 0, count);
    int distinct = 1;
    for (int at = 1; at < count; at++) {
      if (ends[at] > ends[distinct - 1]) {
        ends[distinct++] = ends[at];
      }
    }
    return Arrays.copyOf(ends, distinct);
  }

  /** Where its panels begin and end. */
  double[] breaks() {
    return DoubleStream.concat(Arrays.stream(starts), DoubleStream.of(end())).toArray();
  }

  /**
   * The integral of this function at t times another at t + shift. The Gauss rule is exact on each
   * interval that lies within one panel of both functions.
   */
  double areaOfProduct(PiecewiseChebyshev other, double shift) {
    double[] otherBreaks = other.breaks();
    Arrays.setAll(otherBreaks, at -> otherBreaks[at] - shift);
    double[] ends = ends(starts[0], end(), starts, otherBreaks);
    double sum = 0;
    for (int piece = 1; piece < ends.length; piece++) {
      double half = (ends[piece] - ends[piece - 1]) / 2;
      Panel own = panels[panelAt(ends[piece - 1])];
      Panel otherPanel = other.panels[other.panelAt(ends[piece - 1] + half + shift)];
      for (int node = 0; node < POINTS; node++) {
        double time = ends[piece - 1] + half * (1 + CurveDistribution.GAUSS.getPoint(node));
        sum +=
            half
                * CurveDistribution.GAUSS.getWeight(node)
                * own.sum(own.coefficients, time)
                * otherPanel.sum(otherPanel.coefficients, time + shift);
      }
    }
    return sum;
  }

  double areaAfter(double time) {
    if (time >= end()) {
      return 0;
    }
    int at = panelAt(time);
    return panels[at].areaAfter(time) + tails[at + 1];
  }

  private double end() {
    return panels[panels.length - 1].to;
  }

  private int panelAt(double time) {
    int found = Arrays.binarySearch(starts, time);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }
}
