package org.relmodel.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.engine.model.Cause;

/** A figure that is shown in the text, after an offset. */
public record Hint(int offset, String text) {

  /** The probability and the share of each DEATHIF. */
  public static List<Hint> of(Status status) {
    List<Hint> hints = new ArrayList<>();
    for (Answer answer : status.answer().stream().toList()) {
      for (Answer.Share share : answer.causes()) {
        String part = Figures.share(share.probability(), answer.solution().unreliability());
        String figure = "%s (%s)".formatted(Status.figure(share.probability()), part);
        boolean isDeadEnd = share.cause().label().equals(Cause.DEAD_END);
        hints.add(
            new Hint(
                share.cause().span().end(), isDeadEnd ? Cause.DEAD_END + ": " + figure : figure));
      }
    }
    return hints;
  }
}
