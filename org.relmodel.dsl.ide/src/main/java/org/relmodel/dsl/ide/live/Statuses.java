package org.relmodel.dsl.ide.live;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.result.OpenInputs;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.Status.Stage;
import org.relmodel.engine.model.Span;

/**
 * Summarizes the outcome of a query in one line, and chooses which of its diagnostics to mark in
 * the text.
 */
final class Statuses {
  static final Status PENDING = Status.without(Stage.PENDING, "Solving…", List.of());

  private static final String TOO_LARGE = "Too large to solve while you type: ";

  /** These say what the editor cannot do, not what is wrong with the text. So does every limit. */
  private static final Set<Code> NOT_MISTAKES =
      EnumSet.of(
          Code.MISSING_INPUT,
          Code.UNSOLVABLE,
          Code.QUOTED_SETTING,
          Code.LOOSE_MODEL,
          Code.INCOMPLETE,
          Code.CUT_SHORT);

  private Statuses() {}

  /**
   * What is known without exploring; pending if the model can be explored. The remark follows the
   * count of errors.
   */
  static Status ofCheck(LoadedModel model, Outcome<OpenInputs> checked, String remark) {
    List<Diagnostic> found =
        marks(model, checked.diagnostics().stream().filter(it -> it.code() != Code.QUOTED_SETTING));
    if (checked.result().isEmpty()) {
      return Status.without(
          Stage.ERRORS,
          "No answer: "
              + Prose.count(found.stream().filter(Diagnostic::isError).count(), "error")
              + remark,
          found);
    }
    List<String> open = checked.result().get().names();
    return open.isEmpty()
        ? Status.without(Stage.PENDING, PENDING.summary(), found)
        : Status.without(
            Stage.NEEDS_INPUT, "No answer without a value for " + String.join(", ", open), found);
  }

  /** Of several answers, the last is shown. The known diagnostics are those of the check. */
  static Status ofAnswers(LoadedModel model, List<Diagnostic> known, Outcome<Answers> outcome) {
    List<Diagnostic> found =
        marks(
            model,
            Stream.concat(
                known.stream(),
                outcome.diagnostics().stream()
                    .filter(it -> isMistake(it) && !isInSummary(it, model.needsSimulation()))));
    if (outcome.result().isPresent()) {
      Answers answers = outcome.result().get();
      return Status.solved(answers.get(answers.size() - 1), found);
    }
    Diagnostic reason =
        outcome.diagnostics().stream().filter(Diagnostic::isError).findFirst().orElseThrow();
    if (reason.code().isLimit() && reason.code() != Code.WORK_LIMIT) {
      return Status.without(Stage.OVER_BUDGET, TOO_LARGE + reason.brief(), found);
    }
    return Status.without(
        isMistake(reason) ? Stage.ERRORS : Stage.UNSOLVABLE,
        "No answer: " + mark(model, reason).message(),
        found);
  }

  /** Replaces an answer by its interval if pruning was cut short before one digit was certain. */
  static Status unlessVague(Status status) {
    return status
        .answer()
        .filter(it -> it.reduction().pruning().missedTolerance())
        .map(it -> it.solution().unreliability())
        .filter(it -> !Decimals.hasFigure(it))
        .map(
            it ->
                Status.without(
                    Stage.OVER_BUDGET,
                    "%sthe answer is between %s and %s"
                        .formatted(TOO_LARGE, Decimals.lower(it, 2), Decimals.upper(it, 2)),
                    status.diagnostics()))
        .orElse(status);
  }

  /** For work that took longer than the given number of seconds. */
  static Status overTime(double seconds, List<Diagnostic> found) {
    return Status.without(
        Stage.OVER_BUDGET, TOO_LARGE + "over " + Decimals.plain(seconds) + " s", found);
  }

  private static boolean isMistake(Diagnostic found) {
    return !found.code().isLimit() && !NOT_MISTAKES.contains(found.code());
  }

  /** The summary shows the mission time, and the interval of a simulated answer. */
  private static boolean isInSummary(Diagnostic found, boolean isSimulated) {
    return (found.code() == Code.DEFAULT_TIME && found.severity() == Diagnostic.Severity.NOTE)
        || (isSimulated && found.code() == Code.TOLERANCE_MISSED);
  }

  private static List<Diagnostic> marks(LoadedModel model, Stream<Diagnostic> found) {
    return found.map(it -> mark(model, it)).distinct().toList();
  }

  /**
   * A diagnostic in an included file is shown at the top of this one, with its file and line in the
   * message.
   */
  private static Diagnostic mark(LoadedModel model, Diagnostic found) {
    return found.file().isEmpty()
        ? found
        : Diagnostic.error(found.code(), new Span(0, 0), found.byLine(model.source()))
            .as(found.severity());
  }
}
