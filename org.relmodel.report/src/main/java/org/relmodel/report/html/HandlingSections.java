package org.relmodel.report.html;

import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.model.DetectorShares;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.report.figure.CoverageText;

/**
 * How faults are handled: CARE III's coverage functions, and what each of CARE II's detectors adds.
 */
final class HandlingSections {
  private static final int DIGITS = 5;

  private HandlingSections() {}

  static DomContent of(Study study) {
    return TagCreator.each(
        study.coverage().isEmpty()
            ? Markup.NOTHING
            : Markup.section(
                "Coverage functions",
                TagCreator.each(study.coverage(), HandlingSections::coverage)),
        study.detections().isEmpty()
            ? Markup.NOTHING
            : Markup.section(
                "Detectors", TagCreator.each(study.detections(), HandlingSections::detectors)));
  }

  private static DomContent coverage(FaultCoverage table) {
    List<LineChart.Series> series =
        FaultCoverage.COLUMNS.stream()
            .map(
                column ->
                    new LineChart.Series(
                        column.title(),
                        table.rows().stream()
                            .map(row -> point(row.time(), column.value().apply(row)))
                            .toList()))
            .filter(it -> it.points().stream().anyMatch(point -> point.probability().lower() > 0))
            .toList();
    return TagCreator.each(
        TagCreator.p(
            Markup.quote(table.type().name()),
            TagCreator.text(
                ": "
                    + StringUtils.uncapitalize(
                        CoverageText.summary(table.type(), table.outcome())))),
        new LineChart(
                "Where a lone fault of the type " + table.type().name() + " is",
                new LineChart.Axis("Time since it arrived", true),
                new LineChart.Axis("Probability", true),
                series,
                Optional.empty())
            .render());
  }

  private static LineChart.Point point(double time, Probability probability) {
    return new LineChart.Point(time, probability, Decimals.certainOrLimit(probability, DIGITS));
  }

  private static DomContent detectors(DetectorShares detection) {
    int counts = detection.shares().values().stream().mapToInt(List::size).min().orElse(0);
    return new BarChart(
            "What each detector of " + detection.name() + " adds to its coverage",
            "Detector",
            "Share of all faults",
            List.copyOf(detection.shares().keySet()),
            IntStream.range(0, counts)
                .mapToObj(
                    checked ->
                        new BarChart.Series(
                            Prose.count(checked, "spare") + " checked",
                            detection.shares().values().stream()
                                .map(it -> it.get(checked).doubleValue())
                                .map(it -> new BarChart.Bar(it, Decimals.rounded(it, DIGITS)))
                                .toList()))
                .toList(),
            false)
        .render();
  }
}
