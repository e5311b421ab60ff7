package org.relmodel.engine.care;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.solve.Extrapolation;
import org.relmodel.engine.solve.Guarantee;
import org.relmodel.engine.solve.Mesh;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.Solution;
import org.relmodel.engine.solve.SolveOptions;
import org.relmodel.engine.stages.Causes;
import org.relmodel.engine.stages.Pairs;
import org.relmodel.engine.stages.StageSystem;

/**
 * Unreliability as P* SUM + Q SUM: the fault vectors that exhaust the system, and the failures of
 * handling in those that do not. Its cost grows with the number of stages, not with their product.
 * The report fits three moments to each convolution; here they are solved to the tolerance.
 */
public final class Decomposition {
  /** Enough that a uniform delay adds nothing to the error of the method itself. */
  private static final int AGES = 16;

  private static final double FINEST_TOLERANCE = 1e-8;

  final Causes causes;
  final SystemTree tree;
  final List<StageModule> modules;
  final List<PairRisks> pairRisks = new ArrayList<>();
  final Function<double[][], double[]> holding;
  private final StageSystem system;
  private final Monitor monitor;

  /**
   * Prepares a system that has no state of its own.
   *
   * @throws EvaluationException if its tree has no value for some set of failed stages
   */
  public Decomposition(StageSystem system, Monitor monitor) {
    this.system = system;
    this.monitor = monitor;
    Pairs pairs = new Pairs(system);
    causes = new Causes(system, pairs);
    tree = new SystemTree(system, causes, monitor);
    holding = tree.holding(causes.all().size(), monitor);
    modules = system.stages().stream().map(stage -> new StageModule(stage, AGES)).toList();
    for (Pairs.Coupling coupling : pairs.couplings().keySet()) {
      int cause = causes.criticalPair(coupling);
      pairRisks.add(new PairRisks(cause, coupling.first(), coupling.second(), modules, pairs));
      if (coupling.first() != coupling.second()) {
        pairRisks.add(new PairRisks(cause, coupling.second(), coupling.first(), modules, pairs));
      }
    }
  }

  /**
   * Whether a system is of a kind that this can take, with a tree whose diagram is not too large.
   */
  public static boolean canTake(StageSystem system, Monitor monitor) {
    try {
      if (system.canDecompose()) {
        new SystemTree(system, new Causes(system, new Pairs(system)), monitor).fleetingDeaths();
      }
      return system.canDecompose();
    } catch (LimitException | EvaluationException refusal) {
      return false;
    }
  }

  public List<Cause> causes() {
    return causes.all();
  }

  /** Where a condition stands that a further failure can undo, which P* does not allow for. */
  public List<Span> fleetingDeaths() {
    return tree.fleetingDeaths();
  }

  /** A result for each time, in the order asked for. */
  public List<Sums> solve(SolveOptions options, boolean listsVectors) {
    List<FaultVector> vectors = listsVectors ? FaultVector.list(system.stages(), tree) : List.of();
    double tolerance = Math.max(FINEST_TOLERANCE, Math.min(options.tolerance(), 1e-4));
    List<Mesh.Hazard> hazards = modules.stream().flatMap(StageModule::hazards).toList();
    return options.atEachTime(
        times -> {
          Extrapolation.Limit limit =
              new Extrapolation(new Mesh(times, hazards, tolerance), tolerance, 0)
                  .of(() -> new Integrals(this, vectors), monitor);
          return IntStream.range(0, times.size())
              .mapToObj(at -> sums(times.get(at), limit.readings().get(at), vectors, limit.steps()))
              .toList();
        },
        () -> {
          List<Extrapolation.Estimate> atStart =
              Arrays.stream(new Integrals(this, vectors).read())
                  .mapToObj(value -> new Extrapolation.Estimate(value, 0))
                  .toList();
          return sums(0, atStart, vectors, 0);
        });
  }

  private Sums sums(
      double time, List<Extrapolation.Estimate> reading, List<FaultVector> vectors, long steps) {
    DecompositionError error =
        new DecompositionError(system, time, reading, !fleetingDeaths().isEmpty());
    int count = causes().size();
    List<Probability> byCause = new ArrayList<>();
    for (int cause = 0; cause < count; cause++) {
      byCause.add(error.ofCause(causes().get(cause).kind(), cause, count));
    }
    List<FaultVector> listed = new ArrayList<>();
    for (FaultVector vector : vectors) {
      int at = Integrals.firstVector(count) + listed.size();
      listed.add(
          new FaultVector(
              vector.lost(),
              vector.isOperational(),
              Math.max(0, reading.get(at).value()),
              Math.max(0, reading.get(at + vectors.size()).value())));
    }
    return new Sums(
        new Solution(time, error.ofTotal(), byCause, Guarantee.ESTIMATE, Method.CARE, steps),
        error.value(Integrals.Head.P_STAR_SUM),
        error.value(Integrals.Head.Q_SUM),
        error.value(Integrals.Head.DROPPED),
        error.slowTypes(),
        error.value(Integrals.Head.LATENT),
        listed);
  }
}
