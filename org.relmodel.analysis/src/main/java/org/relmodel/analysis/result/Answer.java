package org.relmodel.analysis.result;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Place;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.engine.care3.decomposition.DecompositionSums;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Pass;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.simulation.Trace;
import org.relmodel.engine.solution.Guarantee;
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
  /** The missions that a simulated answer came from, and the files that their events lie in. */
  public record Sampled(Sample sample, SourceMap sources) {
    public Place placeOf(Trace.Event event) {
      return sources.placeOf(event.span());
    }
  }

  /** What one pass of a DEATHIF in a loop contributes. */
  public record PassShare(Pass pass, Probability probability) {}

  /**
   * What one cause contributes.
   *
   * @param passes for a DEATHIF in a loop, in the order of the loop
   */
  public record Share(Cause cause, Place place, Probability probability, List<PassShare> passes) {
    public int line() {
      return place.line();
    }

    public boolean isPruned() {
      return cause.kind() == Cause.Kind.PRUNED;
    }
  }

  public Answer {
    causes = List.copyOf(causes);
  }

  /** One that was solved, with nothing beside its causes. */
  public static Answer solved(
      Settings parameters,
      Solution solution,
      int states,
      List<Share> causes,
      Optional<Breakdown> breakdown,
      Reduction reduction) {
    return new Answer(
        "",
        parameters,
        solution,
        states,
        causes,
        breakdown,
        List.of(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        reduction);
  }

  /** The system's own measure of a name, if it was asked for. */
  public Optional<Quantity> measure(Measure.Name name) {
    return ofSystem(name).map(Measure::quantity);
  }

  /** How far the interval of a measure of the system can be trusted. */
  public Optional<Guarantee> guarantee(Measure.Name name) {
    return ofSystem(name).map(Measure::guarantee);
  }

  private Optional<Measure> ofSystem(Measure.Name name) {
    return measures.stream().filter(it -> it.name() == name && it.of().isEmpty()).findFirst();
  }

  public Answer with(List<Measure> more) {
    return copy(
        run, Stream.concat(measures.stream(), more.stream()).toList(), explanation, stateChances);
  }

  public Answer with(Explanation explained) {
    return copy(run, measures, Optional.of(explained), stateChances);
  }

  public Answer with(StateChances chances) {
    return copy(run, measures, explanation, Optional.of(chances));
  }

  /** With other shares for the same causes. */
  public Answer withCauses(List<Share> others) {
    return new Answer(
        run,
        parameters,
        solution,
        states,
        others,
        breakdown.map(it -> Breakdown.of(it.system(), others, it.sums())),
        measures,
        sampled,
        explanation,
        stateChances,
        reduction);
  }

  public Answer ofRun(String label) {
    return copy(label, measures, explanation, stateChances);
  }

  /** A copy with new values for the components that are added after solving. */
  private Answer copy(
      String label,
      List<Measure> all,
      Optional<Explanation> explained,
      Optional<StateChances> chances) {
    return new Answer(
        label,
        parameters,
        solution,
        states,
        causes,
        breakdown,
        all,
        sampled,
        explained,
        chances,
        reduction);
  }

  /** The label that distinguishes it from the other answers for its time; it may be empty. */
  public String point() {
    return traits(Settings.TIME).collect(joining(", "));
  }

  /** Its run, and each of its parameters but for TIME and one more, as {@code N = 3}. */
  public Stream<String> traits(String omitted) {
    return Stream.concat(
        Stream.of("run " + run).filter(unused -> !run.isEmpty()),
        parameters.values().entrySet().stream()
            .filter(
                it -> Stream.of(Settings.TIME, omitted).noneMatch(it.getKey()::equalsIgnoreCase))
            .map(it -> it.getKey() + " = " + it.getValue()));
  }

  /** Whether some cause is broken down into several passes. */
  public boolean hasPasses() {
    return causes.stream().anyMatch(it -> it.passes.size() > 1);
  }

  /** What CARE III's decomposition found, if that was the method. */
  public Optional<DecompositionSums> sums() {
    return breakdown.flatMap(Breakdown::sums);
  }

  /** The causes, without the coverage failures that stages imply but that cannot happen. */
  public List<Share> relevantCauses() {
    return causes.stream()
        .filter(it -> it.probability.upper() > 0 || !it.cause.kind().isCoverageFailure())
        .toList();
  }

  /** The same, the likeliest first; and last the pruned states, which are no failures. */
  public List<Share> rankedCauses() {
    return relevantCauses().stream()
        .sorted(
            Comparator.comparing(Share::isPruned)
                .thenComparingDouble(it -> -it.probability.value()))
        .toList();
  }
}
