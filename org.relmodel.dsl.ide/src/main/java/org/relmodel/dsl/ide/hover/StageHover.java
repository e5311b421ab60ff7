package org.relmodel.dsl.ide.hover;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Breakdown;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.manual.Description;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;

/** What a solved model says about one of its stages, in Markdown. */
final class StageHover {
  /** A pointer does not rest for longer. */
  private static final long MAX_NANOS = 2_000_000_000L;

  private static final Budget BUDGET = new Budget(OptionalInt.of(5_000), 1).withoutPruning();

  private StageHover() {}

  static String of(Snapshot snapshot, Answer answer, String stage) {
    Breakdown breakdown = answer.breakdown().orElseThrow();
    Probability total = answer.solution().unreliability();
    Probability part =
        new Breakdown.Row(
                List.of(stage),
                answer.causes().stream().filter(it -> it.cause().stages().contains(stage)).toList())
            .total();
    return alone(snapshot, answer, breakdown.whole().stages().indexOf(stage))
        + "\n\n"
        + Description.asText(
            "The causes that name it come to %s, a share of %s."
                .formatted(Status.figure(part, answer), Figures.share(part, total)));
  }

  private static String alone(Snapshot snapshot, Answer whole, int stage) {
    long start = System.nanoTime();
    Optional<Answer> alone;
    try {
      alone =
          Analyses.solveAlone(
                  snapshot.declarations(),
                  whole,
                  stage,
                  BUDGET,
                  () -> System.nanoTime() - start > MAX_NANOS)
              .result();
    } catch (CancellationException tooSlow) {
      alone = Optional.empty();
    }
    return alone
        .map(StageHover::describe)
        .orElse("*It is too large to solve on its own while you wait.*");
  }

  private static String describe(Answer alone) {
    Solution solution = alone.solution();
    Breakdown.Row causes = alone.breakdown().orElseThrow().whole();
    String kinds =
        Breakdown.KINDS.stream()
            .filter(kind -> causes.of(kind).upper() > 0)
            .map(kind -> Breakdown.title(kind) + " " + Status.figure(causes.of(kind), alone) + ".")
            .collect(joining(" "));
    return "On its own it fails by time %s with probability **%s**%s. %s"
        .formatted(
            Figures.plain(solution.time()),
            Status.figure(solution.unreliability(), alone),
            Status.caveat(solution),
            kinds)
        .replace("<", "\\<")
        .strip();
  }
}
