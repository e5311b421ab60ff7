package org.relmodel.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.engine.model.Cause;
import org.relmodel.report.figure.Figures;

/** A figure that is shown in the text, after an offset. */
public record Hint(int offset, String text) {

  /** The probability and the share of each cause. */
  public static List<Hint> of(Status status) {
    List<Hint> hints = new ArrayList<>();
    for (Answer answer : status.answer().stream().toList()) {
      for (Answer.Share share : answer.relevantCauses()) {
        String part = Figures.share(share.probability(), answer.solution().unreliability());
        String figure = "%s (%s)".formatted(Status.figure(share.probability(), answer), part);
        hints.add(new Hint(share.cause().span().end(), prefix(share.cause(), answer) + figure));
      }
    }
    return hints;
  }

  /** The label before a figure. A DEATHIF needs none, since its own text identifies the cause. */
  private static String prefix(Cause cause, Answer answer) {
    if (cause.kind() == Cause.Kind.DEAD_END || cause.kind() == Cause.Kind.CRITICAL_PAIR) {
      return cause.label() + ": ";
    }
    boolean isOfStage =
        answer.breakdown().stream()
            .flatMap(it -> it.system().spans().stream())
            .anyMatch(cause.span()::equals);
    return isOfStage || cause.kind().isCoverageFailure()
        ? Breakdown.title(cause.kind()).toLowerCase(Locale.ROOT) + ": "
        : "";
  }
}
