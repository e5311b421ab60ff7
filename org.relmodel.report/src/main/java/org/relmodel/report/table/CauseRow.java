package org.relmodel.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.result.Answer;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.Figures;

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
              cause.place().lineLabel(),
              AnswerTable.label(cause),
              Optional.of(cause.probability()),
              AnswerText.shareOf(answer, cause)));
      for (Answer.PassShare pass : AnswerText.shownPasses(cause)) {
        rows.add(
            new CauseRow(
                "",
                INDENT + pass.pass().label(),
                Optional.of(pass.probability()),
                Figures.share(pass.probability(), answer.solution().unreliability())));
      }
      AnswerText.omittedPasses(cause)
          .ifPresent(it -> rows.add(new CauseRow("", INDENT + it, Optional.empty(), "")));
    }
    return rows;
  }
}
