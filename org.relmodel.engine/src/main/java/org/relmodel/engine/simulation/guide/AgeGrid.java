package org.relmodel.engine.simulation.guide;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.Lifetime;

/**
 * The nodes that stand for one state in a {@link SurrogateStates}: a grid over the ages of the
 * clocks that may have started in an earlier state. Ages between the points are shared among the
 * corners of a simplex (Kuhn's triangulation), which keeps their means and takes only one corner
 * for each clock.
 */
final class AgeGrid {
  /** Receives one node, and the share of a set of ages that it stands for. */
  interface Corner {
    void accept(int node, double share);
  }

  /**
   * The ages of one clock: evenly spaced up to its median, and geometrically from there on.
   *
   * @param rule the clock's rule, as numbered in the whole model
   */
  record Axis(int rule, double median, double oldest) {
    /** The probability that a delay exceeds this cumulative hazard is 1e-13. */
    private static final double MAX_EXPOSURE = 30;

    static Axis of(int rule, Distribution delay, double horizon) {
      if (!(delay instanceof Lifetime lifetime)) {
        return new Axis(rule, delay.mean(), delay.mean());
      }
      double oldest = Math.min(horizon, lifetime.durationFor(0, MAX_EXPOSURE));
      double median = Math.min(oldest, lifetime.durationFor(0, Math.log(2)));
      return new Axis(rule, median > 0 ? median : oldest, oldest);
    }

    /** The position of an age on the axis, from 0 to 1. */
    private double position(double age) {
      return Math.min(1, scaled(age) / scaled(oldest));
    }

    private double scaled(double age) {
      return age <= median ? age / median : 1 + Math.log(age / median);
    }

    private double age(double position) {
      double scaled = position * scaled(oldest);
      return median * (scaled <= 1 ? scaled : Math.exp(scaled - 1));
    }
  }

  /** With fewer points on each axis, the grid is no more accurate than a mean hazard. */
  private static final int MIN_POINTS = 4;

  private static final int MAX_POINTS = 49;

  final int firstNode;
  final int size;
  private final List<Axis> axes;
  private final int points;

  /**
   * Makes the finest grid that has at most {@code maxNodes} nodes. If those are too few, the grid
   * is one node and has no axes.
   */
  AgeGrid(int firstNode, List<Axis> wanted, int maxNodes) {
    this.firstNode = firstNode;
    points = (int) Math.min(MAX_POINTS, Math.pow(maxNodes, 1.0 / Math.max(1, wanted.size())));
    axes = points < MIN_POINTS ? List.of() : wanted;
    size = (int) Math.pow(points, axes.size());
  }

  /**
   * Whether the age of a delay needs an axis: the delay is not memoryless, and is likely to end
   * within the mission. Any other delay is approximated well by its mean hazard.
   */
  static boolean isWorthAnAxis(Distribution delay, double horizon) {
    if (delay instanceof Lifetime lifetime) {
      return !(delay instanceof Lifetime.Exponential)
          && lifetime.exposure(0, horizon) >= 1
          && lifetime.durationFor(0, Axis.MAX_EXPOSURE) > 0;
    }
    return delay.mean() > 0 && delay.mean() <= horizon;
  }

  List<Axis> axes() {
    return axes;
  }

  /**
   * The age of a rule's clock at a node; NaN if it has no axis. The last point stands for the ages
   * before it, since the clock cannot be older.
   */
  double age(int node, int rule) {
    int rest = node - firstNode;
    for (Axis axis : axes) {
      if (axis.rule == rule) {
        return axis.age(Math.min(rest % points, points - 1.5) / (points - 1));
      }
      rest /= points;
    }
    return Double.NaN;
  }

  /** How much older the clock of a rule is at the next point of its axis; 0 if it has no axis. */
  double spacing(int node, int rule) {
    return axes.stream()
        .filter(it -> it.rule == rule)
        .mapToDouble(
            it -> it.age(it.position(age(node, rule)) + 1.0 / (points - 1)) - age(node, rule))
        .sum();
  }

  /** Shares the ages of the clocks, which are given by rule, among the nodes around them. */
  void spread(IntToDoubleFunction ages, Corner corner) {
    double[] excess = new double[axes.size()];
    int[] strides = new int[excess.length];
    int node = firstNode;
    for (int at = 0; at < excess.length; at++) {
      Axis axis = axes.get(at);
      double position = axis.position(ages.applyAsDouble(axis.rule)) * (points - 1);
      strides[at] = at == 0 ? 1 : strides[at - 1] * points;
      int below = (int) position;
      node += below * strides[at];
      excess[at] = position - below;
    }
    for (double unshared = 1; unshared > 0; ) {
      int next = indexOfGreatest(excess);
      double beyond = next < 0 ? 0 : excess[next];
      if (unshared > beyond) {
        corner.accept(node, unshared - beyond);
      }
      if (next >= 0) {
        node += strides[next];
        excess[next] = 0;
      }
      unshared = beyond;
    }
  }

  /** The index of the greatest value, or -1 if none is positive. */
  private static int indexOfGreatest(double[] values) {
    int greatest = -1;
    for (int at = 0; at < values.length; at++) {
      greatest = values[at] > (greatest < 0 ? 0 : values[greatest]) ? at : greatest;
    }
    return greatest;
  }
}
