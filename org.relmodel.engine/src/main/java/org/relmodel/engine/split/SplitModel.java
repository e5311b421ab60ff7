package org.relmodel.engine.split;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.Draw;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.solve.Evolution;
import org.relmodel.engine.solve.Guarantee;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.Rounding;
import org.relmodel.engine.solve.Solution;
import org.relmodel.engine.solve.SolveOptions;

/**
 * A model as independent parts. Each runs on as if the others were not there, which is exact as
 * long as a system that has failed would stay so; parts whose death could be undone are joined.
 */
public final class SplitModel {
  /** Up to so many states, the whole is solved as quickly, and its causes are proved too. */
  private static final double SMALL = 1000;

  private final List<Part> parts;
  private final Verdict verdict;

  private SplitModel(List<Part> parts, Verdict verdict) {
    this.parts = parts;
    this.verdict = verdict;
  }

  /**
   * The parts of a model in which a state may rest. Empty if it is better solved whole.
   *
   * @throws LimitException if a part is too large
   */
  public static Optional<SplitModel> of(
      RuleModel model, List<Draw> draws, ExploreOptions options, Monitor monitor) {
    if (model.deadEndsFail() || model.starts().size() > 1) {
      return Optional.empty();
    }
    try {
      long[] start = model.starts().get(0).toArray();
      return model.deaths().stream().anyMatch(death -> death.condition().expr().holds(start))
          ? Optional.empty()
          : split(new Partition(model, draws), model, options.keepingDeaths(), monitor);
    } catch (ModelException | EvaluationException fault) {
      // It may lie beyond a death that a part cannot see. If not, the whole will find it again.
      return Optional.empty();
    }
  }

  private static Optional<SplitModel> split(
      Partition partition, RuleModel model, ExploreOptions options, Monitor monitor) {
    while (partition.relevantGroups() > 1) {
      List<Part> parts = partition.explore(options, monitor);
      double whole =
          parts.stream()
              .mapToDouble(part -> part.graph.stateCount() - part.graph.deathStateCount())
              .reduce(1, (one, other) -> one * other);
      if (whole <= SMALL
          || parts.stream().filter(part -> part.graph.stateCount() > 1).count() < 2) {
        break;
      }
      List<Variable> variables = parts.stream().map(part -> part.variable).toList();
      Verdict verdict = new Verdict(partition.deaths, model.causes().size(), variables, monitor);
      int[] fleeting =
          IntStream.range(0, partition.deaths.size())
              .filter(death -> !verdict.isLasting(death, at -> parts.get(at).evolution.crossings()))
              .toArray();
      if (fleeting.length == 0) {
        return Optional.of(new SplitModel(parts, verdict));
      }
      for (int death : fleeting) {
        partition.join(Conditions.slotsOf(partition.deaths.get(death).condition().expr()));
      }
    }
    return Optional.empty();
  }

  public List<StateGraph> graphs() {
    return parts.stream().map(part -> part.graph).toList();
  }

  /** As {@link Solvers#solve}. The causes are estimates, even where the total is proved. */
  public List<Solution> solve(SolveOptions options, Monitor monitor) {
    List<Evolution> evolutions = parts.stream().map(part -> part.evolution).toList();
    boolean areRatesConstant =
        evolutions.stream().flatMap(it -> it.hazards().stream()).allMatch(it -> it.shape() == 1);
    options.method().requireFit(areRatesConstant);
    List<Solution> stepped =
        options.atEachTime(
            times -> new Race(evolutions, verdict).solve(times, options.tolerance(), monitor),
            this::atStart);
    if (!areRatesConstant
        || options.method() == Method.STEPPING
        || !parts.stream().allMatch(Part::descends)) {
      return stepped;
    }
    Ladders ladders = new Ladders(parts, verdict, options, monitor);
    return IntStream.range(0, stepped.size())
        .mapToObj(time -> ladders.complete(time, stepped.get(time)))
        .toList();
  }

  private Solution atStart() {
    parts.forEach(part -> part.evolution.restart(1));
    double[] chances =
        verdict.chances(
            parts.stream().map(part -> part.evolution.occupancy()).toArray(double[][]::new));
    double roundings =
        verdict.cascade.roundings()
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
