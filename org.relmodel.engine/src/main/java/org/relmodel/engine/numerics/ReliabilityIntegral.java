package org.relmodel.engine.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The mean life as the integral of a reliability that is known only at the times asked for. Gauss
 * panels double in length until the reliability times a bound on the residual life is negligible,
 * or the reliability is smaller than its own error. That product is added to the upper bound.
 */
public final class ReliabilityIntegral {
  private static final double MAX_TIME = 1e30;

  private static final int MAX_DOUBLINGS = 40;

  private static final int MAX_HALVINGS = 8;

  /**
   * A reliability whose lower bound is at most this fraction of its upper bound has no significant
   * digit left.
   */
  private static final double INSIGNIFICANT = 1e-6;

  private final Function<List<Double>, List<Probability>> reliabilities;
  private final double tolerance;

  /**
   * Takes a function that gives the reliability at each of some times. The tolerance is relative to
   * a typical life.
   */
  public ReliabilityIntegral(
      Function<List<Double>, List<Probability>> reliabilities, double tolerance) {
    this.reliabilities = reliabilities;
    this.tolerance = tolerance;
  }

  /**
   * Empty if the reliability may never fall to half of its initial value.
   *
   * @param residualLife gives, for each age, a bound on the mean residual life
   */
  public Optional<Quantity> find(Supplier<DoubleUnaryOperator> residualLife) {
    double start = reliability(0).value();
    return start == 0
        ? Optional.of(Quantity.exactly(0))
        : halfLife(start).map(typical -> integral(typical, residualLife.get()));
  }

  private Quantity integral(double typical, DoubleUnaryOperator residualLife) {
    List<Double> ends = new ArrayList<>(List.of(0.0));
    for (int power = -12; ; power++) {
      double last = Math.scalb(typical, power);
      ends.add(last);
      if (power >= 0) {
        Probability survival = reliability(last);
        double tail =
            survival.upper() == 0 ? 0 : survival.upper() * residualLife.applyAsDouble(last);
        if (tail <= 10 * tolerance * typical
            || survival.lower() <= INSIGNIFICANT * survival.upper()
            || power == MAX_DOUBLINGS) {
          return refined(ends, typical).plus(new Quantity(0, 0, tail));
        }
      }
    }
  }

  /** The power of two just before the reliability may have fallen by half. */
  private Optional<Double> halfLife(double start) {
    double time = 1;
    while (reliability(time).lower() > start / 2) {
      time *= 16;
      if (time > MAX_TIME) {
        return Optional.empty();
      }
    }
    while (time > 1 / MAX_TIME && reliability(time).lower() <= start / 2) {
      time /= 2;
    }
    return Optional.of(time);
  }

  /** Halves each panel until its error is small relative to a typical life. */
  private Quantity refined(List<Double> ends, double typical) {
    List<GaussPanel> open =
        IntStream.range(1, ends.size())
            .mapToObj(at -> new GaussPanel(ends.get(at - 1), ends.get(at)))
            .toList();
    Quantity sum = Quantity.exactly(0);
    for (int round = 0; !open.isEmpty(); round++) {
      List<Probability> all =
          reliabilities.apply(open.stream().flatMap(it -> it.times().stream()).toList());
      List<GaussPanel> next = new ArrayList<>();
      for (int at = 0; at < open.size(); at++) {
        GaussPanel panel = open.get(at);
        List<Probability> survival =
            all.subList(at * GaussPanel.POINTS, (at + 1) * GaussPanel.POINTS);
        double error = panel.error(survival);
        Quantity area = panel.area(survival, 0);
        if (error > tolerance * typical + (area.upper() - area.lower()) / 10
            && round < MAX_HALVINGS) {
          next.addAll(panel.halves());
        } else {
          sum = sum.plus(panel.area(survival, error));
        }
      }
      open = next;
    }
    return sum;
  }

  private Probability reliability(double time) {
    return reliabilities.apply(List.of(time)).get(0);
  }
}
