package org.relmodel.dsl.analysis;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.care3.decomposition.DecompositionSums;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Pass;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.simulation.Trace;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/**
 * The probability of failure by one mission time, under one choice of settings.
 *
 * @param run for a SURE file with several, its number or ORPROB; otherwise empty
 * @param states how many states the solver was given
 * @param causes in source order, then the states with no way out if there are any
 * @param breakdown for a model with stages
 */
public record Answer(
    String run,
    Settings parameters,
    Solution solution,
    int states,
    List<Share> causes,
    Optional<Breakdown> breakdown,
    List<Measure> measures,
    Optional<Sampled> sampled,
    Optional<Explanation> explanation,
    Optional<StateChances> stateChances,
    Reduction reduction) {
  /** The run that a simulated answer came from, and the text that its places lie in. */
  public record Sampled(Sample sample, SourceText source) {
    public int lineOf(Trace.Event event) {
      return source.lineAt(event.span().offset());
    }
  }

  /** What one pass of a DEATHIF in a loop contributes. */
  public record PassShare(Pass pass, Probability probability) {}

  /**
   * What one cause contributes.
   *
   * @param passes for a DEATHIF in a loop, in the order of the loop
   */
  public record Share(Cause cause, int line, Probability probability, List<PassShare> passes) {
    private static final int MAX_PASSES_SHOWN = 10;

    public Share(Cause cause, int line, Probability probability) {
      this(cause, line, probability, List.of());
    }

    /** For a table: all the passes if they are few, and otherwise the likeliest. */
    public List<PassShare> shownPasses() {
      return passes.size() <= MAX_PASSES_SHOWN + 1
          ? passes
          : passes.stream()
              .sorted(Comparator.comparingDouble(it -> -it.probability.value()))
              .limit(MAX_PASSES_SHOWN)
              .toList();
    }

    /** As {@code and 30 more passes}, if not all are shown. */
    public Optional<String> omittedPasses() {
      return Optional.of(passes.size() - shownPasses().size())
          .filter(it -> it > 0)
          .map(it -> "and " + it + " more passes");
    }

    public boolean isPruned() {
      return cause.kind() == Cause.Kind.PRUNED;
    }
  }

  public Answer {
    causes = List.copyOf(causes);
  }

  /** One that was solved. */
  Answer(
      String run,
      Settings parameters,
      Solution solution,
      int states,
      List<Share> causes,
      Optional<Breakdown> breakdown,
      List<Measure> measures) {
    this(
        run,
        parameters,
        solution,
        states,
        causes,
        breakdown,
        measures,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Reduction.NONE);
  }

  /** The total or a part of it, to no more digits than it has earned. */
  public String figure(Probability probability, int mostDigits) {
    return sampled.isPresent()
        ? Figures.sampled(probability)
        : Figures.certainOrLimit(probability, mostDigits);
  }

  /** The total or a part of it, with its bounds. If it was simulated, the digits are its own. */
  public Figures.Bounded bounded(Probability probability, int mostDigits, int endDigits) {
    return sampled.isPresent()
        ? Figures.sampledBounded(probability)
        : Figures.bounded(probability, mostDigits, endDigits);
  }

  /**
   * Digits to print for the bounds. A simulated result gets only those that its confidence interval
   * supports.
   */
  public int endDigits(Probability probability, int ifSolved) {
    return sampled.isPresent() ? Figures.sampledDigits(probability) : ifSolved;
  }

  /** The system's own measure of a name, if it was asked for. */
  public Optional<Quantity> measure(Measure.Name name) {
    return measures.stream()
        .filter(it -> it.name() == name && it.of().isEmpty())
        .map(Measure::quantity)
        .findFirst();
  }

  Answer with(List<Measure> more) {
    return copy(
        run, Stream.concat(measures.stream(), more.stream()).toList(), explanation, stateChances);
  }

  Answer with(Explanation told) {
    return copy(run, measures, Optional.of(told), stateChances);
  }

  Answer with(StateChances chances) {
    return copy(run, measures, explanation, Optional.of(chances));
  }

  Answer with(Reduction used) {
    return new Answer(
        run,
        parameters,
        solution,
        states,
        causes,
        breakdown,
        measures,
        sampled,
        explanation,
        stateChances,
        used);
  }

  /** With other shares for the same causes, and a solution that has the passes of each joined. */
  Answer withCauses(List<Share> others) {
    int listed = others.stream().mapToInt(it -> Math.max(1, it.passes.size())).sum();
    Solution joined =
        new Solution(
            solution.time(),
            solution.unreliability(),
            Stream.concat(
                    others.stream().map(Share::probability),
                    solution.causes().stream().skip(listed))
                .toList(),
            solution.guarantee(),
            solution.causeGuarantee(),
            solution.method(),
            solution.steps());
    return new Answer(
        run,
        parameters,
        joined,
        states,
        others,
        breakdown.map(it -> Breakdown.of(it.system(), others, it.sums())),
        measures,
        sampled,
        explanation,
        stateChances,
        reduction);
  }

  Answer ofRun(String label) {
    return copy(label, measures, explanation, stateChances);
  }

  /** With others for the parts that are added after solving. */
  private Answer copy(
      String label, List<Measure> all, Optional<Explanation> told, Optional<StateChances> chances) {
    return new Answer(
        label,
        parameters,
        solution,
        states,
        causes,
        breakdown,
        all,
        sampled,
        told,
        chances,
        reduction);
  }

  /** A cause's part of the total. Pruned states have none. */
  public String shareOf(Share cause) {
    return cause.isPruned() ? "" : Figures.share(cause.probability, solution.unreliability());
  }

  /** What it answers, as {@code time 10, N = 3}. */
  public String question() {
    return questionWithout(Settings.TIME);
  }

  public String questionWithout(String name) {
    return Stream.concat(
            Stream.of(
                "time "
                    + measure(Measure.Name.MISSION_TIME)
                        .map(it -> Figures.quantity(it, 7))
                        .orElse(Figures.rounded(solution.time(), 12))),
            traits(name))
        .collect(joining(", "));
  }

  /** What tells it from the other answers for its time; it may be empty. */
  public String point() {
    return traits(Settings.TIME).collect(joining(", "));
  }

  private Stream<String> traits(String omitted) {
    return Stream.concat(
        Stream.of("run " + run).filter(unused -> !run.isEmpty()),
        parameters.values().entrySet().stream()
            .filter(
                it -> Stream.of(Settings.TIME, omitted).noneMatch(it.getKey()::equalsIgnoreCase))
            .map(it -> it.getKey() + " = " + it.getValue()));
  }

  static ToIntFunction<Span> linesOf(CompiledModel model) {
    return place -> model.parsed().source().lineAt(place.offset());
  }

  /** Whether its intervals are wide by nature, so that each cause's is worth showing. */
  public boolean isLoose() {
    return solution.method() == Method.WHITE
        || sampled.isPresent()
        || causes.stream().anyMatch(Share::isPruned);
  }

  /** Whether some cause is broken down into several passes. */
  public boolean hasPasses() {
    return causes.stream().anyMatch(it -> it.passes.size() > 1);
  }

  /** What CARE III's decomposition found, if that was the method. */
  public Optional<DecompositionSums> sums() {
    return breakdown.flatMap(Breakdown::sums);
  }

  /**
   * The first causes of a solution, as many as are named, with the passes of each DEATHIF joined.
   */
  static List<Share> shares(ToIntFunction<Span> lineOf, List<Cause> causes, Solution solution) {
    return PassShares.solved(lineOf, causes, solution);
  }

  /** The causes, less the failures of handling that stages imply and that cannot happen. */
  public List<Share> tellingCauses() {
    return causes.stream()
        .filter(it -> it.probability.upper() > 0 || !it.cause.kind().isOfHandling())
        .toList();
  }

  /** The same, the likeliest first; and last the pruned states, which are no failures. */
  public List<Share> rankedCauses() {
    return tellingCauses().stream()
        .sorted(
            Comparator.comparing(Share::isPruned)
                .thenComparingDouble(it -> -it.probability.value()))
        .toList();
  }
}
