package org.relmodel.engine.reduction;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.meanlife.ResidualLife;
import org.relmodel.engine.model.RandomStart;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.reduction.parts.IndependentParts;
import org.relmodel.engine.reduction.symmetry.Symmetry;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/**
 * Solves one model on as small a graph as the tolerance allows. A small model is not reduced. A
 * larger one is lumped by its {@link Symmetry} and split into independent parts; what is still too
 * large is pruned. It keeps what it has explored for the next solve, and is not thread-safe.
 *
 * <p>Each method throws what {@link Explorer#explore} and {@link Solvers#solve} do.
 */
public final class Reducer {
  private final RuleModel model;
  private final List<RandomStart> randomStarts;
  private final ExploreOptions options;
  private final ReductionPolicy policy;
  private final RunContext context;
  private final Map<BitSet, PartGraph> parts = new LinkedHashMap<>();
  private Symmetry symmetry = Symmetry.NONE;
  private @Nullable StateGraph smallGraph;
  private @Nullable Explorer started;
  private @Nullable IndependentParts split;
  private @Nullable PartGraph whole;

  /** Takes a model with one start state, in which the slots of the random starts are 0. */
  public Reducer(
      RuleModel model,
      List<RandomStart> randomStarts,
      ExploreOptions options,
      ReductionPolicy policy,
      RunContext context) {
    this.model = model;
    this.randomStarts = randomStarts;
    this.options = options;
    this.policy = policy;
    this.context = context;
    if (policy.sorts() && randomStarts.isEmpty()) {
      exploreIfSmall();
      symmetry = smallGraph == null ? Symmetry.of(model, context) : Symmetry.NONE;
    }
    split = smallGraph == null && policy.splits() ? split().orElse(null) : null;
  }

  private void exploreIfSmall() {
    try {
      Explorer explorer = new Explorer(model, Symmetry.NONE, options, context);
      if (policy.small() > 0
          && explorer.advance(() -> explorer.stateCount() > policy.small())
          && explorer.stateCount() <= policy.small()) {
        smallGraph = explorer.finish();
      } else {
        started = explorer;
      }
    } catch (LimitException tooLarge) {
      started = null;
    }
  }

  /**
   * The independent parts. Also empty if the decision diagram of the death conditions is too large;
   * the whole model can then still be pruned.
   */
  private Optional<IndependentParts> split() {
    return unlessTooLarge(this::findParts);
  }

  private <T> Optional<T> unlessTooLarge(Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (LimitException refusal) {
      if (refusal.limit() != LimitException.Limit.SIZE) {
        throw refusal;
      }
      split = null;
      parts.clear();
      return Optional.empty();
    }
  }

  private Optional<IndependentParts> findParts() {

    Optional<IndependentParts> found =
        IndependentParts.of(
            model,
            randomStarts,
            policy.splitAbove(),
            (slots, partModel) ->
                parts
                    .computeIfAbsent(
                        slots,
                        unused ->
                            new PartGraph(
                                partModel.get(),
                                symmetry.within(slots),
                                options.keepingDeaths(),
                                policy,
                                context))
                    .graph(),
            context);
    parts.keySet().removeIf(slots -> found.filter(it -> it.slots().contains(slots)).isEmpty());
    return found;
  }

  private PartGraph whole() {
    if (whole == null) {
      whole =
          started != null && symmetry.isNone()
              ? new PartGraph(started, model, symmetry, options, policy, context)
              : new PartGraph(
                  RandomStart.applyAll(randomStarts, model), symmetry, options, policy, context);
      started = null;
    }
    return whole;
  }

  /** The one graph that leaves nothing out, if the model is solved on such a graph. */
  public Optional<StateGraph> graph() {
    if (smallGraph != null || split != null) {
      return Optional.ofNullable(smallGraph);
    }
    return Optional.of(whole()).filter(PartGraph::isWhole).map(PartGraph::graph);
  }

  public boolean isSplit() {
    return split != null;
  }

  public Symmetry symmetry() {
    return symmetry;
  }

  /**
   * As {@link Solvers#meanLife}. Empty if the model is too large for graphs that leave nothing out.
   */
  public Optional<Figure> meanLife(double tolerance) {
    return wholeParts()
        .map(it -> it.meanLife(tolerance, context))
        .or(() -> graph().map(it -> Solvers.meanLife(it, tolerance, context)));
  }

  /** For each age, a bound on the mean life that is left; infinite where none is known. */
  public DoubleUnaryOperator residualLife() {
    return wholeParts()
        .map(it -> it.residualLife(context))
        .or(
            () ->
                graph()
                    .map(it -> new ResidualLife(it, context))
                    .filter(it -> it.closedStates().findAny().isEmpty())
                    .map(it -> it::at))
        .orElse(age -> Double.POSITIVE_INFINITY);
  }

  private Optional<IndependentParts> wholeParts() {
    return Optional.ofNullable(split)
        .filter(it -> it.graphs().stream().noneMatch(StateGraph::isCutOff));
  }

  public ReducedSolution solve(SolveOptions requested) {
    if (smallGraph != null) {
      return solve(smallGraph, requested);
    }
    if (split != null) {
      Optional<ReducedSolution> solved = unlessTooLarge(() -> solveParts(requested));
      if (solved.isPresent()) {
        return solved.get();
      }
    }
    return new Pruner(model, List.of(whole()), it -> Optional.of(solve(whole().graph(), it)))
        .solve(requested)
        .orElseThrow();
  }

  private ReducedSolution solve(StateGraph graph, SolveOptions requested) {
    return new ReducedSolution(
        Solvers.solve(graph, requested, context), List.of(graph), 1, Reduction.Pruning.NONE);
  }

  /** A part that has grown may show that it is not independent after all. */
  private Optional<ReducedSolution> solveParts(SolveOptions requested) {
    return new Pruner(
            model,
            parts.values(),
            finer -> {
              if (requireNonNull(split).graphs().stream().anyMatch(StateGraph::isCutOff)) {
                split = split().orElse(null);
              }
              return Optional.ofNullable(split)
                  .map(
                      it ->
                          new ReducedSolution(
                              it.solve(finer, context),
                              it.graphs(),
                              it.count(),
                              Reduction.Pruning.NONE));
            })
        .solve(requested);
  }
}
