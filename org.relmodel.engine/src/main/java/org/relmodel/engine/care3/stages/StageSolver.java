package org.relmodel.engine.care3.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care2.schemes.DualMode;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.reduction.ReducedSolution;
import org.relmodel.engine.reduction.Reducer;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/** Solves a system of stages by its rules, in parts where that is possible and worth it. */
public final class StageSolver {
  /**
   * The size above which a system is split into parts. It is lower than for handwritten rules,
   * since stages have more rules to test in each state.
   */
  private static final int SPLIT_ABOVE = 1000;

  /** The default limits. Beyond them, a solution takes minutes at least. */
  private static final int MAX_STATES = 1_000_000;

  private static final double MAX_RULE_TESTS = 1e9;

  /** The age classes are not refined if that is predicted to give more states than this. */
  private static final double MAX_REFINED_STATES = 30_000;

  /** The limit on states for the measures that cannot be computed in parts. */
  private static final int MAX_STATES_IN_ONE = 200_000;

  private static final int MAX_AGES = 128;

  private final StageSystem system;
  private final ExploreOptions exploreOptions;
  private final ReductionPolicy policy;
  private final RunContext context;

  public StageSolver(
      StageSystem system,
      ExploreOptions exploreOptions,
      ReductionPolicy policy,
      RunContext context) {
    this.system = system;
    this.exploreOptions = exploreOptions;
    this.policy = policy;
    this.context = context;
  }

  /** Throws what {@link Explorer#explore} and {@link Solvers#solve} do. */
  public ReducedSolution solve(SolveOptions options) {
    IntegratedGroups integrated = integratedBy(options.method());
    ReducedSolution rest = solveRest(integrated.groups, options);
    return rest.with(rest.solutions().stream().map(integrated::addTo).toList());
  }

  /** The reliability at each time, with the tolerance taken relative to 1. */
  public List<Probability> reliability(SolveOptions options) {
    IntegratedGroups integrated = integratedBy(options.method());
    return solveRest(integrated.groups, options).solutions().stream()
        .map(rest -> rest.unreliability().complement().and(integrated.survival(rest.time())))
        .toList();
  }

  /** As {@link Solvers#survival}. Delays must be exponential. */
  public Optional<Figure> survival(double time, SolveOptions options) {
    IntegratedGroups integrated = integratedBy(options.method());
    if (!system.uniformTypes().isEmpty()) {
      return Optional.empty();
    }
    return wholeGraph(integrated.groups)
        .flatMap(graph -> Solvers.survival(graph, time, options.tolerance(), context))
        .map(
            it ->
                integrated.groups.isEmpty()
                    ? it
                    : Figure.of(
                        integrated.survival(time).and(it.probability()), Guarantee.ESTIMATE));
  }

  /** As {@link Solvers#meanLife}. Empty if the system is too large to solve without pruning. */
  public Optional<Figure> meanLife(SolveOptions options) {
    if (!integratedBy(options.method()).groups.isEmpty()) {
      return Optional.empty();
    }
    double each = options.tolerance() / (system.uniformTypes().isEmpty() ? 1 : 100);
    List<Quantity> results = new ArrayList<>();
    for (int ages = 1; ages <= MAX_AGES && !hasConverged(results, options.tolerance()); ages *= 2) {
      Optional<Figure> found = meanLife(ages, each);
      if (found.isEmpty()) {
        break;
      } else if (system.uniformTypes().isEmpty()
          || Double.isInfinite(found.get().quantity().value())) {
        return found;
      }
      results.add(found.get().quantity());
    }
    return Optional.of(results)
        .filter(it -> it.size() > 1)
        .map(AgeExtrapolation::ofQuantities)
        .map(Figure::estimated);
  }

  private static boolean hasConverged(List<Quantity> results, double tolerance) {
    return results.size() >= AgeExtrapolation.ENOUGH_RESULTS
        && AgeExtrapolation.ofQuantities(results).relativeError() <= tolerance;
  }

  private Optional<Figure> meanLife(int ages, double tolerance) {
    int states = ages > 2 ? (int) MAX_REFINED_STATES : MAX_STATES_IN_ONE;
    try {
      return unpruned(new Lowering(system, ages, context), policy, states).meanLife(tolerance);
    } catch (LimitException tooLarge) {
      return Optional.empty();
    }
  }

  /**
   * For each age, an upper bound on the mean residual life; infinite where none is known. Critical
   * pairs only shorten the life, and without them the stages split into independent parts.
   */
  public DoubleUnaryOperator residualLife(Method method) {
    List<DualMode> groups = integratedBy(method).groups;
    double ofGroups =
        groups.stream().mapToDouble(DualMode::residualLife).min().orElse(Double.POSITIVE_INFINITY);
    StageSystem unpaired =
        new StageSystem(system.stages(), system.schemes(), List.of(), system.frame());
    try {
      DoubleUnaryOperator ofRest =
          unpruned(
                  new Lowering(unpaired, 1, groups, context),
                  ReductionPolicy.STANDARD,
                  MAX_STATES_IN_ONE)
              .residualLife();
      return age -> Math.min(ofGroups, ofRest.applyAsDouble(age));
    } catch (LimitException tooLarge) {
      return age -> ofGroups;
    }
  }

  private IntegratedGroups integratedBy(Method method) {
    return new IntegratedGroups(system, method, policy.splits(), context);
  }

  private Reducer unpruned(Lowering lowering, ReductionPolicy allowed, int states) {
    return lowering.reducer(
        limited(lowering).withStatesUpTo(states),
        allowed.splittingAbove(SPLIT_ABOVE).withoutPruning(),
        context);
  }

  private Optional<StateGraph> wholeGraph(List<DualMode> omitted) {
    try {
      Lowering lowering = new Lowering(system, 1, omitted, context);
      return Optional.of(
          Explorer.explore(
              lowering.model(), limited(lowering).withStatesUpTo(MAX_STATES_IN_ONE), context));
    } catch (LimitException tooLarge) {
      return Optional.empty();
    }
  }

  private ExploreOptions limited(Lowering lowering) {
    return exploreOptions.withStatesUpTo(
        (int) Math.min(MAX_STATES, MAX_RULE_TESTS / (1 + lowering.ruleCount())));
  }

  private ReducedSolution solveRest(List<DualMode> omitted, SolveOptions asked) {
    SolveOptions options = asked.method() == Method.INTEGRAL ? asked.by(Method.AUTO) : asked;
    if (system.uniformTypes().isEmpty()) {
      return solve(omitted, 1, options);
    }
    SolveOptions finer = options.withTolerance(options.tolerance() / 20);
    List<ReducedSolution> results =
        new ArrayList<>(List.of(solve(omitted, 1, finer), solve(omitted, 2, finer)));
    for (int ages = 4; ages <= MAX_AGES && needsRefining(results, options); ages *= 2) {
      try {
        results.add(solve(omitted, ages, finer));
      } catch (LimitException tooLarge) {
        break;
      }
    }
    return limit(results);
  }

  private static boolean needsRefining(List<ReducedSolution> results, SolveOptions options) {
    double states = results.get(results.size() - 1).states();
    double predicted = states * states / results.get(results.size() - 2).states();
    return predicted <= MAX_REFINED_STATES
        && (results.size() < AgeExtrapolation.ENOUGH_RESULTS
            || limit(results).solutions().stream()
                .anyMatch(it -> it.unreliability().relativeError() > options.tolerance()));
  }

  private ReducedSolution solve(List<DualMode> omitted, int ages, SolveOptions options) {
    Lowering lowering = new Lowering(system, ages, omitted, context);
    ReductionPolicy own =
        options.method() == Method.WHITE ? policy.inOneGraph() : policy.splittingAbove(SPLIT_ABOVE);
    // Extrapolation over the age classes needs errors that fall smoothly, which those of pruning do
    // not.
    boolean prunes = options.method() == Method.AUTO && system.uniformTypes().isEmpty();
    return lowering
        .reducer(limited(lowering), prunes ? own : own.withoutPruning(), context)
        .solve(options);
  }

  private static ReducedSolution limit(List<ReducedSolution> results) {
    ReducedSolution finest = results.get(results.size() - 1);
    return finest.with(
        IntStream.range(0, finest.solutions().size())
            .mapToObj(
                time -> limitOf(results.stream().map(it -> it.solutions().get(time)).toList()))
            .toList());
  }

  private static Solution limitOf(List<Solution> sequence) {
    Solution finest = sequence.get(sequence.size() - 1);
    return new Solution(
        finest.time(),
        AgeExtrapolation.of(sequence.stream().map(Solution::unreliability).toList()),
        IntStream.range(0, finest.causes().size())
            .mapToObj(
                at ->
                    AgeExtrapolation.of(sequence.stream().map(it -> it.causes().get(at)).toList()))
            .toList(),
        Guarantee.ESTIMATE,
        finest.method(),
        sequence.stream().mapToLong(Solution::steps).sum());
  }
}
