package org.relmodel.analysis.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Solution;

/**
 * Puts the answers of a model's runs together, and finds those of SURE's ORPROB: the probability
 * that any of some independent systems fails.
 */
public final class AnyRun {
  public static final String LABEL = "ORPROB";

  private AnyRun() {}

  /** The answers of a sweep in order. Where a model has several runs, each answer names its own. */
  public static Outcome<Answers> collect(List<List<Sweep.Part<List<Answer>>>> byChoice) {
    return Outcome.all(byChoice, AnyRun::ofOneChoice).map(it -> new Answers(flattened(it)));
  }

  private static Outcome<List<Answer>> ofOneChoice(List<Sweep.Part<List<Answer>>> parts) {
    List<List<Answer>> earlier = new ArrayList<>();
    return Outcome.all(
            parts,
            part -> {
              if (part.run() instanceof Run.AnyOfEarlier any) {
                return of(earlier, any.place());
              }
              String label = parts.size() > 1 ? Integer.toString(earlier.size() + 1) : "";
              List<Answer> own =
                  flattened(part.results()).stream().map(it -> it.ofRun(label)).toList();
              earlier.add(own);
              return Outcome.of(own);
            })
        .map(AnyRun::flattened);
  }

  private static List<Answer> flattened(List<List<Answer>> lists) {
    return lists.stream().flatMap(List::stream).toList();
  }

  /**
   * Combines the runs answer by answer. The answer of a run that has only one is combined with
   * each.
   */
  private static Outcome<List<Answer>> of(List<List<Answer>> runs, Span place) {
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
          return Outcome.of(combined(parts, lead));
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
    return Answer.solved(
            parameters,
            any,
            parts.stream().mapToInt(Answer::states).sum(),
            List.of(),
            Optional.empty(),
            Reduction.NONE)
        .ofRun(LABEL);
  }
}
