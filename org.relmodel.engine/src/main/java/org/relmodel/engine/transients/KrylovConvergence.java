package org.relmodel.engine.transients;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Arnoldi;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/** Follows the Krylov approximations for one mission time, and judges when they have converged. */
final class KrylovConvergence {
  /** How many successive changes must all be small. One or two can be, by chance. */
  private static final int CHANGES = 3;

  /** The changes must fall below this fraction of the tolerance. */
  private static final double TOLERANCE_FRACTION = 1e-3;

  /** The error is taken to be this many times the largest of those changes. */
  private static final double SAFETY_FACTOR = 30;

  /** The error of each slice of the projected exponential, relative to the terms of the answer. */
  private static final double ROUNDING = 1e-15;

  /** Rounding and inexact solves are taken to grow by this factor on their way to the answer. */
  private static final double ERROR_AMPLIFICATION = 100;

  final double time;

  private final Chain chain;
  private final Resolvent resolvent;
  private final double goal;

  /** Newest first: the probability of each cause, and then their total. */
  private final Deque<double[]> recent = new ArrayDeque<>();

  private double roundingError;
  private OscillationModes modes = OscillationModes.NONE;
  private boolean hasUnresolvedOscillation;

  KrylovConvergence(TransientProblem problem, Resolvent resolvent, double time) {
    this.time = time;
    this.resolvent = resolvent;
    chain = problem.chain();
    goal = TOLERANCE_FRACTION * Math.min(problem.tolerance(), SolveOptions.DEFAULT_TOLERANCE);
  }

  /**
   * Records the approximation from the current basis, given the probability of each cause in one
   * period from each basis vector.
   */
  void update(Arnoldi arnoldi, List<double[]> failed) {
    double periods = resolvent.shift() * time;
    double[][] hessenberg = arnoldi.hessenberg();
    OscillationModes earlier = modes;
    modes = OscillationModes.of(hessenberg, periods);
    hasUnresolvedOscillation = !arnoldi.isInvariant() && !modes.agreesWith(earlier);
    int squarings = ProjectedExponential.squaringsFor(Math.max(periods, modes.fastestLasting()));
    double[] weights = ProjectedExponential.weights(hessenberg, periods, squarings);
    double[] values = new double[chain.sinks + 1];
    double magnitude = Math.abs(Arrays.stream(failed.get(0)).sum()) * arnoldi.startNorm();
    for (int index = 0; index < weights.length; index++) {
      for (int cause = 0; cause < chain.sinks; cause++) {
        double term = arnoldi.startNorm() * weights[index] * failed.get(index)[cause];
        values[cause] += term;
        values[chain.sinks] += term;
        magnitude += Math.abs(term);
      }
    }
    roundingError =
        ERROR_AMPLIFICATION * (Math.scalb(ROUNDING, squarings) + resolvent.accuracy()) * magnitude;
    if (arnoldi.isInvariant()) {
      recent.clear();
      recent.addAll(Collections.nCopies(CHANGES, values));
    }
    recent.push(values);
    if (recent.size() > CHANGES + 1) {
      recent.removeLast();
    }
  }

  /**
   * Whether every cause has stopped changing relative to the total, and the total is well above the
   * rounding error.
   */
  boolean hasConverged() {
    if (recent.size() <= CHANGES || hasUnresolvedOscillation) {
      return false;
    }
    double total = recent.element()[chain.sinks];
    double small = Math.max(goal * total, roundingError / ERROR_AMPLIFICATION);
    return roundingError < total * SolveOptions.DEFAULT_TOLERANCE / 2
        && total < 1 + roundingError + SAFETY_FACTOR * small
        && IntStream.rangeClosed(0, chain.sinks).allMatch(index -> change(index) <= small);
  }

  private double change(int index) {
    double newest = recent.element()[index];
    return recent.stream()
        .mapToDouble(values -> Math.abs(values[index] - newest))
        .max()
        .orElseThrow();
  }

  Solution toSolution() {
    double[] values = recent.element();
    double initial = Arrays.stream(chain.initial, chain.size, chain.size + chain.sinks).sum();
    double error = error();
    List<Probability> causes =
        IntStream.range(0, chain.sinks).mapToObj(cause -> cause(cause, error)).toList();
    Probability total = around(initial + values[chain.sinks], error);
    return new Solution(time, total, causes, Guarantee.ESTIMATE, Method.KRYLOV, resolvent.passes());
  }

  private double error() {
    double change =
        IntStream.rangeClosed(0, chain.sinks).mapToDouble(this::change).max().orElseThrow();
    return SAFETY_FACTOR * Math.max(change, goal * recent.element()[chain.sinks]) + roundingError;
  }

  /** The basis is built for the total, so a cause is known no more finely than that is. */
  private Probability cause(int cause, double error) {
    double initial = chain.initial[chain.size + cause];
    double value = recent.element()[cause];
    if (!chain.canReach(cause)) {
      return around(initial, initial * Rounding.UNIT);
    }
    return value > error
        ? around(initial + value, error)
        : Probability.clamped(initial, initial, initial + 2 * error);
  }

  private static Probability around(double value, double error) {
    return Probability.clamped(value, value - error, value + error);
  }
}
