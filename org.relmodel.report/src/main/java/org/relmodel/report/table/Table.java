package org.relmodel.report.table;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.analysis.source.Prose;

/** Columns of text, padded so that they line up. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  /** Adds a row, given in several runs of cells. */
  @SafeVarargs
  final void add(List<String>... runs) {
    List<String> cells = new ArrayList<>();
    for (List<String> run : runs) {
      run.forEach(cell -> cells.add(Prose.printable(cell)));
    }
    rows.add(cells);
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        line.append(row.get(column))
            .append(" ".repeat(widths[column] - row.get(column).length() + 3));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
