package org.relmodel.report.table;

import java.util.List;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Explanation;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.result.StateChances;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.ElasticityText;
import org.relmodel.report.figure.PathText;

/** The explanation and the state probabilities of one answer, as text. */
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
              row.probability().map(it -> AnswerText.figure(answer, it, 4)).orElse(""),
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
      PathText.rows(path)
          .forEach(
              it ->
                  steps.add(
                      List.of(
                          "",
                          it.place().map(place -> "line " + place.lineLabel()).orElse(""),
                          it.change(),
                          it.rule())));
      text.append(
              Prose.printable(
                  "%s. %s, %s, ends in %s (line %s)%s"
                      .formatted(
                          ++rank,
                          PathText.figure(path),
                          PathText.share(path, total),
                          AnswerTable.label(path.end()),
                          path.end().place().lineLabel(),
                          PathText.merged(path))))
          .append('\n')
          .append(steps);
    }
    return text + PathText.coverage(explanation, total) + "\n";
  }

  private String elasticities(Sensitivity sensitivity) {
    if (sensitivity.elasticities().isEmpty() && sensitivity.lacking().isEmpty()) {
      return "\n" + ElasticityText.whyNone(total) + "\n";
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
                        it.constant().place().lineLabel(),
                        ElasticityText.valueOf(it.constant()),
                        ElasticityText.figure(it),
                        ElasticityText.advice(it))));
    return "\nElasticities: the per cent that the answer gains when a constant gains one per cent\n"
        + (sensitivity.elasticities().isEmpty() ? "" : table)
        + (sensitivity.lacking().isEmpty() ? "" : ElasticityText.aboutLacking(sensitivity) + "\n");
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
                        Decimals.certainOrLimit(row.probability(), STATE_DIGITS),
                        row.isDead() ? "failed" : "")));
    String errors = states.guarantee() == Guarantee.BOUND ? "proved" : "estimated";
    return "\nStates, with " + errors + " errors\n" + table;
  }
}
