package org.relmodel.analysis.result;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;

/**
 * One run compared with a base, at one time.
 *
 * @param missionTime how long the other takes to become as unreliable as the base is then; empty if
 *     it never does, or is so from the start
 */
public record Comparison(Run base, Run other, Optional<Quantity> missionTime) {
  /** An answer, and the file that it is for. */
  public record Run(String file, Answer answer) {
    public static List<Run> all(LoadedModel model, List<Answer> answers) {
      return answers.stream().map(it -> new Run(model.source().name(), it)).toList();
    }

    public String label() {
      return Stream.concat(
              Stream.of(file),
              answer.parameters().values().entrySet().stream()
                  .map(it -> it.getKey() + "=" + it.getValue()))
          .collect(joining(" "));
    }

    public Probability unreliability() {
      return answer.solution().unreliability();
    }

    public double time() {
      return answer.solution().time();
    }

    public Probability reliability() {
      return answer
          .measure(Measure.Name.RELIABILITY)
          .map(it -> new Probability(it.value(), it.lower(), it.upper()))
          .orElse(unreliability().complement());
    }
  }

  /** One of the figures. Its name is that of a JSON field. */
  public record Column(String name, String title, Function<Comparison, Quantity> value) {}

  public static final List<Column> COLUMNS =
      List.of(
          new Column("unreliability", "Unreliability", it -> Quantity.of(it.other.unreliability())),
          new Column("difference", "Difference", Comparison::difference),
          new Column(
              "improvementFactor",
              "Improvement factor",
              it ->
                  Quantity.of(it.base.unreliability()).over(Quantity.of(it.other.unreliability()))),
          new Column(
              "gain",
              "Gain",
              it -> Quantity.of(it.other.reliability()).over(Quantity.of(it.base.reliability()))),
          new Column(
              "missionTimeRatio",
              "Mission time ratio",
              it ->
                  it.missionTime
                      .orElse(new Quantity(Double.NaN, 0, Double.POSITIVE_INFINITY))
                      .over(it.baseTime())));

  public double time() {
    return base.time();
  }

  /**
   * Subtracts the unreliabilities or the reliabilities, whichever are smaller, to limit
   * cancellation.
   */
  private Quantity difference() {
    return base.unreliability().value() < 0.5
        ? Quantity.of(base.unreliability()).minus(Quantity.of(other.unreliability()))
        : Quantity.of(other.reliability()).minus(Quantity.of(base.reliability()));
  }

  private Quantity baseTime() {
    return Quantity.exactly(time());
  }

  /** Groups comparisons by their base, which has one time, and keeps their order. */
  public static Map<Run, List<Comparison>> byBase(List<Comparison> comparisons) {
    return comparisons.stream()
        .collect(Collectors.groupingBy(Comparison::base, LinkedHashMap::new, Collectors.toList()));
  }
}
