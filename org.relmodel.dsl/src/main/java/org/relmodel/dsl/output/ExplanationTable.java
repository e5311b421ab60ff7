package org.relmodel.dsl.output;

import java.util.List;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Explanation;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.dsl.analysis.Sensitivity;
import org.relmodel.dsl.analysis.StateChances;
import org.relmodel.engine.numerics.Probability;

/** What lies behind one answer, as text. */
final class ExplanationTable {
  private static final int STATE_DIGITS = 6;

  private final Answer answer;
  private final Probability total;

  ExplanationTable(Answer answer) {
    this.answer = answer;
    total = answer.solution().unreliability();
  }

  @Override
  public String toString() {
    return answer
            .explanation()
            .map(it -> causes() + paths(it) + elasticities(it.sensitivity()))
            .orElse("")
        + answer.stateChances().map(ExplanationTable::states).orElse("");
  }

  private String causes() {
    Table table = new Table();
    table.add(List.of("Share", "Probability", "Line", "Cause"));
    for (CauseRow row : CauseRow.of(answer, answer.rankedCauses())) {
      table.add(
          List.of(
              row.share(),
              row.probability().map(it -> answer.figure(it, 4)).orElse(""),
              row.line(),
              row.label()));
    }
    return "\nCauses\n" + table;
  }

  private String paths(Explanation explanation) {
    StringBuilder text = new StringBuilder("\nLikeliest paths\n");
    int rank = 0;
    for (Explanation.Path path : explanation.paths()) {
      Table steps = new Table();
      path.told()
          .forEach(
              it ->
                  steps.add(
                      List.of(
                          "", it.line() > 0 ? "line " + it.line() : "", it.change(), it.rule())));
      text.append(
              Prose.printable(
                  "%s. %s, %s, ends in %s (line %s)"
                      .formatted(
                          ++rank,
                          path.figure(),
                          path.share(total),
                          AnswerTable.label(path.end()),
                          path.end().line())))
          .append('\n')
          .append(steps);
    }
    return text + explanation.coverage(total) + "\n";
  }

  private String elasticities(Sensitivity sensitivity) {
    if (sensitivity.elasticities().isEmpty() && sensitivity.lacking().isEmpty()) {
      return "\n" + Sensitivity.whyNone(total) + "\n";
    }
    Table table = new Table();
    table.add(List.of("Constant", "Line", "Value", "Elasticity"));
    sensitivity
        .elasticities()
        .forEach(
            it ->
                table.add(
                    List.of(
                        it.constant().name(),
                        Integer.toString(it.constant().line()),
                        it.constant().shown(),
                        it.figure(),
                        it.advice())));
    return "\nElasticities: the per cent that the answer gains when a constant gains one per cent\n"
        + (sensitivity.elasticities().isEmpty() ? "" : table)
        + (sensitivity.lacking().isEmpty() ? "" : sensitivity.aboutLacking() + "\n");
  }

  private static String states(StateChances states) {
    Table table = new Table();
    table.add(states.names(), List.of("Probability"));
    states
        .rows()
        .forEach(
            row ->
                table.add(
                    row.values().stream().map(String::valueOf).toList(),
                    List.of(
                        Figures.certainOrLimit(row.probability(), STATE_DIGITS),
                        row.isDead() ? "failed" : "")));
    return "\nStates, with estimated errors\n" + table;
  }
}
