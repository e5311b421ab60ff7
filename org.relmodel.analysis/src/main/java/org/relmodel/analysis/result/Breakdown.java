package org.relmodel.analysis.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.engine.care3.decomposition.DecompositionSums;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;

/**
 * An answer for stages, by the kind of failure and by the stages that have a part in it.
 *
 * @param rows each stage in turn, then the sets of stages that fail the system together
 */
public record Breakdown(
    StageSystem system, Row whole, List<Row> rows, Optional<DecompositionSums> sums) {
  /** The kinds of failure that stages have. */
  public static final List<Cause.Kind> KINDS =
      List.of(Cause.Kind.EXHAUSTION, Cause.Kind.SINGLE_FAULT, Cause.Kind.CRITICAL_PAIR);

  /** Some causes, and the stages that each of them names. */
  public record Row(List<String> stages, List<Answer.Share> causes) {
    private static final int MAX_NAMES = 4;

    public String label() {
      return stages.size() <= MAX_NAMES
          ? String.join(", ", stages)
          : "%s and %s more"
              .formatted(
                  String.join(", ", stages.subList(0, MAX_NAMES - 1)),
                  stages.size() - MAX_NAMES + 1);
    }

    public Probability of(Cause.Kind kind) {
      return sum(causes.stream().filter(it -> it.cause().kind() == kind));
    }

    public Probability total() {
      return sum(causes.stream());
    }

    private static Probability sum(Stream<Answer.Share> shares) {
      return shares
          .map(Answer.Share::probability)
          .reduce(Probability.exactly(0), Probability::plus);
    }
  }

  public static Breakdown of(
      StageSystem system, List<Answer.Share> causes, Optional<DecompositionSums> sums) {
    Map<List<String>, List<Answer.Share>> byStages = new LinkedHashMap<>();
    system.names().forEach(name -> byStages.put(List.of(name), new ArrayList<>()));
    causes.forEach(
        it -> byStages.computeIfAbsent(it.cause().stages(), unused -> new ArrayList<>()).add(it));
    List<Row> rows =
        byStages.entrySet().stream()
            .filter(it -> !it.getKey().isEmpty() && !it.getValue().isEmpty())
            .map(it -> new Row(it.getKey(), List.copyOf(it.getValue())))
            .toList();

    return new Breakdown(system, new Row(system.names(), causes), rows, sums);
  }

  /** A kind of failure, as a heading. */
  public static String title(Cause.Kind kind) {
    return StringUtils.capitalize(kind.name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }
}
