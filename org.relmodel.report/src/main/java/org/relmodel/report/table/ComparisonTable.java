package org.relmodel.report.table;

import java.util.List;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.Figures;

/** Comparisons as text, with a table for each base and time. */
public final class ComparisonTable {
  private static final int DIGITS = 5;

  private ComparisonTable() {}

  public static String of(List<Comparison> comparisons) {
    StringBuilder text = new StringBuilder();
    Comparison.byBase(comparisons).forEach((base, others) -> text.append(beside(base, others)));
    return text + AnswerText.basis(comparisons) + "\n";
  }

  private static String beside(Comparison.Run base, List<Comparison> others) {
    Table table = new Table();
    table.add(List.of("Model"), Comparison.COLUMNS.stream().map(Comparison.Column::title).toList());
    for (Comparison row : others) {
      table.add(
          List.of(row.other().label()),
          Comparison.COLUMNS.stream()
              .map(it -> Figures.quantity(it.value().apply(row), DIGITS))
              .toList());
    }
    return "Beside %s, whose unreliability at time %s is %s:\n%s\n"
        .formatted(
            Prose.printable(base.label()),
            Decimals.rounded(others.get(0).time(), 7),
            Decimals.certainOrLimit(base.unreliability(), DIGITS),
            table);
  }
}
