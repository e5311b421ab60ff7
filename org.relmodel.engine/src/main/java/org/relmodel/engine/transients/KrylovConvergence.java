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

/** Follows the Krylov approximations for one mission time, and judges when they have settled. */
final class KrylovConvergence {
  /** How many successive changes must all be small. One or two can be, by chance. */
  private static final int CHANGES = 3;

  /** The changes must fall this far below the tolerance. */
  private static final double STRICTNESS = 1e-3;

  /** The error is taken to be this many times the largest of those changes. */
  private static final double CAUTION = 30;

  /** The error of each slice of the small exponential, relative to the terms of the answer. */
  private static final double ROUNDING = 1e-15;

  /** Rounding and inexact solves are taken to grow by this factor on their way to the answer. */
  private static final double GROWTH = 100;

  final double time;

  private final Chain chain;
  private final Resolvent resolvent;
  private final double goal;

  /** Newest first: the probability of each cause, and then their total. */
  private final Deque<double[]> recent = new ArrayDeque<>();

  private double noise;
  private OscillationModes modes = OscillationModes.NONE;
  private boolean isRinging;

  KrylovConvergence(TransientProblem problem, Resolvent resolvent, double time) {
    this.time = time;
    this.resolvent = resolvent;
    chain = problem.chain();
    goal = STRICTNESS * Math.min(problem.tolerance(), SolveOptions.DEFAULT_TOLERANCE);
  }

  /** Takes in the approximation from the whole basis, given what fails from each of its vectors. */
  void update(Arnoldi arnoldi, List<double[]> failed) {
    double waits = resolvent.shift() * time;
    double[][] hessenberg = arnoldi.hessenberg();
    OscillationModes earlier = modes;
    modes = OscillationModes.of(hessenberg, waits);
    isRinging = !arnoldi.isExhausted() && !modes.agreesWith(earlier);
    int squarings = ProjectedExponential.squaringsFor(Math.max(waits, modes.fastestLasting()));
    double[] weights = ProjectedExponential.weights(hessenberg, waits, squarings);
    double[] values = new double[chain.causes + 1];
    double magnitude = Math.abs(Arrays.stream(failed.get(0)).sum()) * arnoldi.startNorm();
    for (int index = 0; index < weights.length; index++) {
      for (int cause = 0; cause < chain.causes; cause++) {
        double term = arnoldi.startNorm() * weights[index] * failed.get(index)[cause];
        values[cause] += term;
        values[chain.causes] += term;
        magnitude += Math.abs(term);
      }
    }
    noise = GROWTH * (Math.scalb(ROUNDING, squarings) + resolvent.accuracy()) * magnitude;
    if (arnoldi.isExhausted()) {
      recent.clear();
      recent.addAll(Collections.nCopies(CHANGES, values));
    }
    recent.push(values);
    if (recent.size() > CHANGES + 1) {
      recent.removeLast();
    }
  }

  /** Whether every cause has stopped changing, beside a total that stands well above the noise. */
  boolean isSettled() {
    if (recent.size() <= CHANGES || isRinging) {
      return false;
    }
    double total = recent.element()[chain.causes];
    double small = Math.max(goal * total, noise / GROWTH);
    return noise < total * SolveOptions.DEFAULT_TOLERANCE / 2
        && total < 1 + noise + CAUTION * small
        && IntStream.rangeClosed(0, chain.causes).allMatch(index -> change(index) <= small);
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
    double startsDead = Arrays.stream(chain.initial, chain.size, chain.size + chain.causes).sum();
    double error = error();
    List<Probability> causes =
        IntStream.range(0, chain.causes).mapToObj(cause -> cause(cause, error)).toList();
    Probability total = around(startsDead + values[chain.causes], error);
    return new Solution(time, total, causes, Guarantee.ESTIMATE, Method.KRYLOV, resolvent.passes());
  }

  private double error() {
    double change =
        IntStream.rangeClosed(0, chain.causes).mapToDouble(this::change).max().orElseThrow();
    return CAUTION * Math.max(change, goal * recent.element()[chain.causes]) + noise;
  }

  /** The basis is built for the total, so a cause is known no more finely than that is. */
  private Probability cause(int cause, double error) {
    double startsDead = chain.initial[chain.size + cause];
    double value = recent.element()[cause];
    if (!chain.canReach(cause)) {
      return around(startsDead, startsDead * Rounding.UNIT);
    }
    return value > error
        ? around(startsDead + value, error)
        : Probability.clamped(startsDead, startsDead, startsDead + 2 * error);
  }

  private static Probability around(double value, double error) {
    return Probability.clamped(value, value - error, value + error);
  }
}
