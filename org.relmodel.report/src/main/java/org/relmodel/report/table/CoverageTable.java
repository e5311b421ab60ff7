package org.relmodel.report.table;

import java.util.List;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.engine.care3.decomposition.CoverageFunctions;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.report.figure.CoverageText;

/** A fault type's coverage functions as text. */
public final class CoverageTable {
  private static final int DIGITS = 5;

  private CoverageTable() {}

  public static String of(FaultCoverage coverage) {
    FaultType type = coverage.type();
    List<FaultCoverage.Column> shown =
        FaultCoverage.COLUMNS.subList(
            0, FaultCoverage.COLUMNS.size() - (type.isTransient() ? 0 : 1));
    Table table = new Table();
    table.add(List.of("Time"), shown.stream().map(FaultCoverage.Column::title).toList());
    for (CoverageFunctions row : coverage.rows()) {
      table.add(
          List.of(Decimals.plain(row.time())),
          shown.stream()
              .map(it -> Decimals.certainOrLimit(it.value().apply(row), DIGITS))
              .toList());
    }
    return "FAULTTYPE %s\n%s\n\n%s"
        .formatted(type.name(), CoverageText.summary(type, coverage.outcome()), table);
  }
}
