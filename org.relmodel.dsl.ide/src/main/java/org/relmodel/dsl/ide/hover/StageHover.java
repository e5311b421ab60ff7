package org.relmodel.dsl.ide.hover;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.SolveStage;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.manual.Description;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;
import org.relmodel.report.figure.Figures;

/** What a solved model says about one of its stages, in Markdown. */
final class StageHover {
  /** The longest that a user can be expected to wait for a hover. */
  private static final double MAX_SECONDS = 2;

  private static final int MAX_EXACT_STATES = 5_000;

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
    RunContext context =
        RunContext.standard()
            .withMaxStates(MAX_EXACT_STATES)
            .withThreads(1)
            .withoutPruning()
            .cancelledAfter(MAX_SECONDS);
    Optional<Answer> alone;
    try {
      alone =
          Analyses.run(snapshot.model(), new SolveStage(whole, stage), context)
              .result()
              .map(it -> it.get(0));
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
            Decimals.plain(solution.time()),
            Status.figure(solution.unreliability(), alone),
            Status.caveat(solution),
            kinds)
        .replace("<", "\\<")
        .strip();
  }
}
