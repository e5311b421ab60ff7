package org.relmodel.dsl.ide;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.GraphFacts;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.Figures;

/**
 * How far the analysis of one snapshot has come.
 *
 * @param summary one line of plain text: the answer, or why there is none
 * @param diagnostics all that is known to be wrong or doubtful so far
 */
public record Status(
    Stage stage,
    String summary,
    List<Diagnostic> diagnostics,
    Optional<GraphFacts> graph,
    Optional<Answer> answer,
    Display display) {
  private static final int DIGITS = 4;

  public Status {
    diagnostics = Diagnostic.truncated(diagnostics);
  }

  /** Whether there is an answer, and if not, why. */
  public enum Stage {
    PENDING,
    SOLVED,
    ERRORS,
    NEEDS_INPUT,
    OVER_BUDGET,
    UNSOLVABLE
  }

  /**
   * What an editor shows beside the summary. It is found in the background, since it needs the
   * parsed text.
   *
   * @param actions the commands that fit the model
   * @param fingerprint that of the revision; empty until that is known
   */
  public record Display(Set<Action> actions, List<Hint> hints, String fingerprint) {
    static final Display NONE = new Display(Set.of(), List.of(), "");
  }

  public static Status without(Stage stage, String summary, List<Diagnostic> diagnostics) {
    return new Status(
        stage, summary, diagnostics, Optional.empty(), Optional.empty(), Display.NONE);
  }

  public static Status solved(Answer answer, List<Diagnostic> diagnostics) {
    Solution solution = answer.solution();
    String summary =
        "Unreliability %s at time %s%s%s"
            .formatted(
                figure(solution.unreliability(), answer),
                Decimals.plain(solution.time()),
                inputs(answer),
                caveat(solution)
                    + answer
                        .sampled()
                        .filter(it -> it.sample().isDoubtful())
                        .map(unused -> ", which may be far too low")
                        .orElse(""));
    return new Status(
        Stage.SOLVED, summary, diagnostics, Optional.empty(), Optional.of(answer), Display.NONE);
  }

  /** The values that an answer was found for, each after a comma. */
  public static String inputs(Answer answer) {
    return answer.point().isEmpty() ? "" : ", " + answer.point();
  }

  /** Whether some answers are for different values. */
  public static boolean isSweep(List<Answer> answers) {
    return answers.stream().map(Status::inputs).distinct().count() > 1;
  }

  public Status with(Optional<GraphFacts> facts) {
    return new Status(stage, summary, diagnostics, facts, answer, display);
  }

  public Status shown(Display other) {
    return new Status(stage, summary, diagnostics, graph, answer, other);
  }

  public boolean offers(Action action) {
    return display.actions.contains(action);
  }

  /** Whether only a simulation can answer for the model. */
  public boolean isSimulated() {
    return offers(Action.SIMULATE) && !offers(Action.SOLVE);
  }

  /** The remark that follows a figure that is not proved. */
  public static String caveat(Solution solution) {
    if (solution.method().isSimulation()) {
      Probability found = solution.unreliability();
      int digits = Figures.sampledDigits(found);
      return " (simulated; 99%% interval %s to %s)"
          .formatted(Decimals.lower(found, digits), Decimals.upper(found, digits));
    } else if (solution.method() == Method.CARE) {
      return " (estimate, by CARE III's method)";
    }
    return solution.guarantee() == Guarantee.BOUND ? "" : " (estimate)";
  }

  /** The total of an answer, or a part of it. */
  public static String figure(Probability probability, Answer answer) {
    return AnswerText.figure(answer, probability, DIGITS);
  }
}
