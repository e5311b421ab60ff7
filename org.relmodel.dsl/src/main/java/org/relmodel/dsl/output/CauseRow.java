package org.relmodel.dsl.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.engine.numerics.Probability;

/**
 * A row in a table of causes: a cause, or one of its passes below it.
 *
 * @param line empty for a pass
 * @param probability empty for the row that counts the passes that are left out
 */
record CauseRow(String line, String label, Optional<Probability> probability, String share) {
  private static final String INDENT = "  ";

  static List<CauseRow> of(Answer answer, List<Answer.Share> causes) {
    List<CauseRow> rows = new ArrayList<>();
    for (Answer.Share cause : causes) {
      rows.add(
          new CauseRow(
              Integer.toString(cause.line()),
              AnswerTable.label(cause),
              Optional.of(cause.probability()),
              answer.shareOf(cause)));
      for (Answer.PassShare pass : cause.shownPasses()) {
        rows.add(
            new CauseRow(
                "",
                INDENT + pass.pass().label(),
                Optional.of(pass.probability()),
                Figures.share(pass.probability(), answer.solution().unreliability())));
      }
      cause
          .omittedPasses()
          .ifPresent(it -> rows.add(new CauseRow("", INDENT + it, Optional.empty(), "")));
    }
    return rows;
  }
}
