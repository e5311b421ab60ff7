package org.relmodel.dsl.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;

/** SURE's ORPROB: the probability that any of some independent systems fails. */
public final class AnyRun {
  public static final String LABEL = "ORPROB";

  private AnyRun() {}

  /** Answer by answer; a run that has only one counts with each. */
  static Outcome<List<Answer>> of(List<List<Answer>> runs, Span place) {
    if (runs.isEmpty()) {
      return Outcome.failure(
          Diagnostic.error(Code.INCOMPLETE, place, "ORPROB needs a RUN before it"));
    }
    List<Answer> longest = Collections.max(runs, Comparator.comparingInt(List::size));
    return Outcome.all(
        IntStream.range(0, longest.size()).boxed().toList(),
        at -> {
          Answer lead = longest.get(at);
          List<Answer> parts =
              runs.stream()
                  .filter(it -> it.size() == 1 || it.size() == longest.size())
                  .map(it -> it.get(it.size() == 1 ? 0 : at))
                  .toList();
          if (parts.size() < runs.size() || !parts.stream().allMatch(it -> agree(it, lead))) {
            return Outcome.failure(
                Diagnostic.error(
                    Code.VALUE,
                    place,
                    "ORPROB needs runs with the same mission time, and the same values of a variable"));
          }
          return Outcome.of(() -> combined(parts, lead), List.of());
        });
  }

  private static boolean agree(Answer one, Answer other) {
    return one.solution().time() == other.solution().time()
        && one.parameters().values().entrySet().stream()
            .allMatch(
                it -> other.parameters().find(it.getKey()).map(it.getValue()::equals).orElse(true));
  }

  private static Answer combined(List<Answer> parts, Answer lead) {
    List<Solution> solutions = parts.stream().map(Answer::solution).toList();
    Solution widest =
        Collections.max(
            solutions,
            Comparator.comparing(Solution::guarantee)
                .thenComparing(it -> it.unreliability().width()));
    Solution any =
        new Solution(
            widest.time(),
            solutions.stream().map(Solution::unreliability).reduce(Probability::or).orElseThrow(),
            List.of(),
            widest.guarantee(),
            widest.method(),
            solutions.stream().mapToLong(Solution::steps).sum());
    Settings parameters =
        parts.stream().map(Answer::parameters).reduce(lead.parameters(), Settings::and);
    return new Answer(
        LABEL,
        parameters,
        any,
        parts.stream().mapToInt(Answer::states).sum(),
        List.of(),
        Optional.empty(),
        List.of());
  }
}
