package org.relmodel.engine.care3.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.CriticalPairs;
import org.relmodel.engine.care3.stages.StageCauses;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/**
 * Computes unreliability by CARE III's decomposition, as P* SUM + Q SUM: the probability of the
 * fault vectors that exhaust the system, plus that of coverage failures in those that do not. Its
 * cost grows with the number of stages, not with the product of their sizes. The CARE III report
 * fits three moments to each convolution; here the convolutions are solved to the tolerance.
 */
public final class Decomposition {
  /** Enough age classes that a uniform delay adds nothing to the error of the method itself. */
  private static final int AGES = 16;

  private static final double FINEST_TOLERANCE = 1e-8;

  final StageCauses causes;
  final SystemTree tree;
  final List<StageModule> modules;
  final List<PairRisks> pairRisks = new ArrayList<>();
  final Function<double[][], double[]> holding;
  private final StageSystem system;
  private final RunContext context;

  /**
   * Prepares a system that has no state of its own.
   *
   * @throws EvaluationException if its tree has no value for some set of failed stages
   */
  public Decomposition(StageSystem system, RunContext context) {
    this.system = system;
    this.context = context;
    CriticalPairs pairs = new CriticalPairs(system);
    causes = new StageCauses(system, pairs);
    tree = new SystemTree(system, causes, context);
    holding = tree.holding(causes.all().size(), context);
    modules = system.stages().stream().map(stage -> new StageModule(stage, AGES)).toList();
    for (CriticalPairs.Coupling coupling : pairs.couplings().keySet()) {
      int cause = causes.criticalPair(coupling);
      pairRisks.add(new PairRisks(cause, coupling.first(), coupling.second(), modules, pairs));
      if (coupling.first() != coupling.second()) {
        pairRisks.add(new PairRisks(cause, coupling.second(), coupling.first(), modules, pairs));
      }
    }
  }

  /**
   * Whether the decomposition applies to a system, and the decision diagram of its tree is not too
   * large.
   */
  public static boolean supports(StageSystem system, RunContext context) {
    try {
      if (system.canDecompose()) {
        new SystemTree(system, new StageCauses(system, new CriticalPairs(system)), context)
            .nonMonotoneDeaths();
      }
      return system.canDecompose();
    } catch (LimitException | EvaluationException refusal) {
      return false;
    }
  }

  public List<Cause> causes() {
    return causes.all();
  }

  /**
   * The places of the death conditions that a further failure can make false, which P* does not
   * allow for.
   */
  public List<Span> nonMonotoneDeaths() {
    return tree.nonMonotoneDeaths();
  }

  /** A result for each time, in the order asked for. */
  public List<DecompositionSums> solve(SolveOptions options, boolean listsVectors) {
    List<FaultVector> vectors = listsVectors ? FaultVector.list(system.stages(), tree) : List.of();
    double tolerance = Math.max(FINEST_TOLERANCE, Math.min(options.tolerance(), 1e-4));
    List<TimeMesh.Hazard> hazards = modules.stream().flatMap(StageModule::hazards).toList();
    return options.atEachTime(
        times -> {
          Extrapolation.Limit limit =
              new Extrapolation(new TimeMesh(times, hazards, tolerance), tolerance, 0)
                  .of(() -> new MissionIntegrals(this, vectors), context);
          return IntStream.range(0, times.size())
              .mapToObj(at -> sums(times.get(at), limit.readings().get(at), vectors, limit.steps()))
              .toList();
        },
        () -> {
          List<Extrapolation.Estimate> atStart =
              Arrays.stream(new MissionIntegrals(this, vectors).read())
                  .mapToObj(value -> new Extrapolation.Estimate(value, 0))
                  .toList();
          return sums(0, atStart, vectors, 0);
        });
  }

  private DecompositionSums sums(
      double time, List<Extrapolation.Estimate> reading, List<FaultVector> vectors, long steps) {
    DecompositionError error =
        new DecompositionError(system, time, reading, !nonMonotoneDeaths().isEmpty());
    int count = causes().size();
    List<Probability> byCause = new ArrayList<>();
    for (int cause = 0; cause < count; cause++) {
      byCause.add(error.ofCause(causes().get(cause).kind(), cause, count));
    }
    List<FaultVector> listed = new ArrayList<>();
    for (FaultVector vector : vectors) {
      int at = MissionIntegrals.firstVector(count) + listed.size();
      listed.add(
          new FaultVector(
              vector.lost(),
              vector.isOperational(),
              Math.max(0, reading.get(at).value()),
              Math.max(0, reading.get(at + vectors.size()).value())));
    }
    return new DecompositionSums(
        new Solution(time, error.ofTotal(), byCause, Guarantee.ESTIMATE, Method.CARE, steps),
        error.value(MissionIntegrals.Overall.P_STAR_SUM),
        error.value(MissionIntegrals.Overall.Q_SUM),
        error.value(MissionIntegrals.Overall.DROPPED),
        error.slowTypes(),
        error.value(MissionIntegrals.Overall.LATENT),
        listed);
  }
}
