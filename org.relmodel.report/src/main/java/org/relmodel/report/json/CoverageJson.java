package org.relmodel.report.json;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.engine.care3.decomposition.CoverageFunctions;
import org.relmodel.engine.care3.decomposition.FaultOutcome;
import org.relmodel.engine.solution.Guarantee;

/** One element of {@code faultTypes}. */
record CoverageJson(
    String name,
    double coverage,
    double failure,
    Optional<Double> meanHandlingTime,
    String guarantee,
    List<RowJson> functions) {
  record RowJson(double time, @Inline Map<String, IntervalJson> functions) {}

  static CoverageJson of(FaultCoverage table) {
    FaultOutcome outcome = table.outcome();
    return new CoverageJson(
        table.type().name(),
        1 - outcome.failure(),
        outcome.failure(),
        Optional.of(outcome.meanTime()).filter(Double::isFinite),
        Guarantee.ESTIMATE.label(),
        Lists.transform(table.rows(), CoverageJson::row));
  }

  private static RowJson row(CoverageFunctions row) {
    return new RowJson(
        row.time(),
        Json.fields(
            FaultCoverage.COLUMNS,
            FaultCoverage.Column::name,
            it -> IntervalJson.of(it.value().apply(row))));
  }
}
