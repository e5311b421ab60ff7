package org.relmodel.engine.reduction.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.StateClasses;
import org.relmodel.engine.diagram.ConditionEncoder;
import org.relmodel.engine.diagram.StructureFunction;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RandomStart;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/**
 * A model split into independent parts. Each part evolves as if the others were absent, which is
 * exact as long as a failed system stays failed. Parts that share a death condition which could
 * become false again are merged.
 */
public final class IndependentParts {
  /** Supplies the graph of the model restricted to some slots, with its death states. */
  public interface Graphs {
    StateGraph of(BitSet slots, Supplier<RuleModel> partModel);
  }

  /**
   * Stepping through parts costs at least as much as solving this many times their states at once.
   */
  private static final double OVERHEAD = 10;

  private final List<Part> parts;
  private final StructureFunction structure;
  private final PartFlags flags;
  private final List<BitSet> slots;
  private final int count;

  private IndependentParts(
      Map<Partition.Group, StateGraph> graphs,
      int count,
      Partition partition,
      PartFlags flags,
      RunContext context) {
    this.flags = flags;
    this.count = count;
    slots = graphs.keySet().stream().map(Partition.Group::slots).toList();
    parts = new ArrayList<>();
    graphs.forEach(
        (group, graph) -> parts.add(new Part(parts.size(), group, graph, flags, context)));
    structure =
        new StructureFunction(
            flags.withFlagDeaths(partition.deaths),
            flags.causes().size(),
            parts.stream().map(part -> part.variable).toList(),
            context);
  }

  /**
   * Whether a model can be split at all. A recovery given by its moments restarts at every event,
   * so nothing is independent of it.
   */
  static boolean canSplit(RuleModel model) {
    return model.starts().size() == 1
        && model.causes().stream().noneMatch(it -> it.kind() == Cause.Kind.PRUNED)
        && model.rules().stream()
            .map(Rule::timing)
            .allMatch(it -> it instanceof Timing.Exponential || it instanceof Timing.Weibull);
  }

  /**
   * The parts of a model. Empty if it is better solved whole.
   *
   * @param small the number of states up to which a model is solved whole
   * @throws LimitException if a part is too large
   */
  public static Optional<IndependentParts> of(
      RuleModel model,
      List<RandomStart> randomStarts,
      double small,
      Graphs graphs,
      RunContext context) {
    try {
      long[] start = model.starts().get(0).toArray();
      return !canSplit(model)
              || model.deaths().stream().anyMatch(death -> death.condition().expr().holds(start))
          ? Optional.empty()
          : split(new Partition(model, randomStarts), model, small, graphs, context);
    } catch (ModelException | EvaluationException error) {
      // The error may lie beyond a death that a part cannot see. If not, the whole model reports
      // it.
      return Optional.empty();
    }
  }

  private static Optional<IndependentParts> split(
      Partition partition, RuleModel model, double small, Graphs explorer, RunContext context) {
    for (List<Partition.Group> groups = partition.groups();
        groups.size() > 1;
        groups = partition.groups()) {
      Map<Partition.Group, StateGraph> graphs = new LinkedHashMap<>();
      boolean mayDeadEnd = model.deadEndsFail() && !partition.hasRuleWithoutSlots();
      // A group that no death reads matters only as long as the system may come to a dead end.
      for (Partition.Group group : groups) {
        if (mayDeadEnd || !group.atoms().isEmpty()) {
          StateGraph graph = explorer.of(group.slots(), group.partModel());
          graphs.put(group, graph);
          mayDeadEnd &=
              graph.isCutOff()
                  || IntStream.range(0, graph.stateCount())
                      .anyMatch(it -> PartFlags.isDeadEnd(graph, it));
        }
      }
      if (!mayDeadEnd) {
        graphs.keySet().removeIf(it -> it.atoms().isEmpty());
      }
      boolean isCutOff = graphs.values().stream().anyMatch(StateGraph::isCutOff);
      if (graphs.isEmpty()
          || (graphs.size() == groups.size()
              && !isCutOff
              && isCheaperWhole(graphs.values(), small))) {
        break;
      }
      IndependentParts split =
          new IndependentParts(
              graphs,
              groups.size(),
              partition,
              new PartFlags(model, graphs.size(), mayDeadEnd, isCutOff),
              context);
      List<Death> nonMonotone = split.nonMonotone(partition.deaths);
      if (nonMonotone.isEmpty()) {
        return Optional.of(split);
      }
      nonMonotone.forEach(
          death -> partition.join(ConditionEncoder.slotsOf(death.condition().expr())));
    }
    return Optional.empty();
  }

  private static boolean isCheaperWhole(Collection<StateGraph> graphs, double small) {
    double[] sizes =
        graphs.stream().mapToDouble(it -> it.stateCount() - it.deathStateCount()).toArray();
    double whole = Arrays.stream(sizes).reduce(1, (one, other) -> one * other);
    return small > 0 && whole <= Math.max(small, OVERHEAD * Arrays.stream(sizes).sum());
  }

  /**
   * The death conditions that could become false again. In the structure function they follow the
   * one for being cut off.
   */
  private List<Death> nonMonotone(List<Death> deaths) {
    return IntStream.range(0, deaths.size())
        .filter(
            death -> !structure.isMonotone(1 + death, at -> parts.get(at).crossingsWithoutCutOff()))
        .mapToObj(deaths::get)
        .toList();
  }

  /** How many parts there are, including those that do not affect the answer. */
  public int count() {
    return count;
  }

  /** The slots of each part that affects the answer. */
  public List<BitSet> slots() {
    return slots;
  }

  public List<StateGraph> graphs() {
    return parts.stream().map(part -> part.graph).toList();
  }

  /** As {@link Solvers#solve}. */
  public List<Solution> solve(SolveOptions options, RunContext context) {
    if (parts.size() == 1 && !flags.mayDeadEnd()) {
      return Solvers.solve(parts.get(0).graph, options, context);
    }
    List<StateClasses> classes = parts.stream().map(part -> part.classes).toList();
    boolean areRatesConstant = classes.stream().allMatch(it -> it.chain().isHomogeneous());
    options.method().requireSupport(areRatesConstant);
    Solution atStart = atStart();
    List<Solution> stepped =
        options.atEachTime(
            times ->
                new FirstCauseIntegral(classes, structure)
                    .solve(times, atStart, options.tolerance(), context),
            () -> atStart);
    if (flags.isCutOff()) {
      return stepped.stream().map(it -> it.pruned(flags.causes())).toList();
    } else if (!areRatesConstant
        || options.method() == Method.STEPPING
        || (options.method() == Method.AUTO
            && stepped.stream().allMatch(it -> it.proves(options)))) {
      return stepped;
    } else if (!parts.stream().allMatch(Part::isMonotone)) {
      return stepped.stream()
          .map(
              it ->
                  it.proves(options)
                      ? it
                      : PartsAtTime.complete(classes, structure, it, context).orElse(it))
          .toList();
    }
    MonotoneParts monotone = new MonotoneParts(parts, structure, options, context);
    return IntStream.range(0, stepped.size())
        .mapToObj(time -> monotone.complete(time, stepped.get(time)))
        .toList();
  }

  /** As {@link Solvers#meanLife}, if no part is cut off. */
  public Figure meanLife(double tolerance, RunContext context) {
    return new PartsMeanLife(parts, structure, context).mean(tolerance);
  }

  /**
   * For each age, a bound on the mean life that is left, if no part is cut off. It may be infinite.
   */
  public DoubleUnaryOperator residualLife(RunContext context) {
    return new PartsMeanLife(parts, structure, context)::residual;
  }

  private Solution atStart() {
    double[] chances =
        structure.probabilities(
            parts.stream()
                .map(part -> part.classes.occupancy(part.classes.chain().initial))
                .toArray(double[][]::new));
    double roundings =
        structure.propagation.roundings()
            + parts.stream().mapToInt(part -> part.graph.model().starts().size() + 1).sum();
    List<Probability> causes =
        Arrays.stream(chances)
            .skip(1)
            .mapToObj(
                it ->
                    Probability.clamped(
                        it, Rounding.below(it, roundings), Rounding.above(it, roundings)))
            .toList();
    return new Solution(
        0,
        causes.stream().reduce(Probability.exactly(0), Probability::plus),
        causes,
        Guarantee.BOUND,
        Method.RANDOMIZATION,
        0);
  }
}
