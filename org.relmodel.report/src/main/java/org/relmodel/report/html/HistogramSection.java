package org.relmodel.report.html;

import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.simulation.RecordSummary;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.report.table.SampleTable;

/** When simulated missions failed, and what they recorded. */
final class HistogramSection {

  private HistogramSection() {}

  static DomContent of(Sample sample) {
    return sample.failures() == 0 && sample.records().isEmpty()
        ? Markup.NOTHING
        : Markup.section(
            "What the missions showed",
            Markup.note("These describe the sample, and have no intervals."),
            sample.failures() == 0 ? Markup.NOTHING : failures(sample.curve()),
            TagCreator.each(sample.records(), HistogramSection::recorded));
  }

  private static DomContent failures(List<Sample.Point> curve) {
    List<String> intervals = new ArrayList<>();
    List<BarChart.Bar> bars = new ArrayList<>();
    Sample.Point before = new Sample.Point(0, Probability.exactly(0));
    for (Sample.Point point : curve) {
      double chance = Math.max(0, point.unreliability().value() - before.unreliability().value());
      intervals.add(interval(before.time(), point.time()));
      bars.add(new BarChart.Bar(chance, "~" + Decimals.nearest(chance, 2)));
      before = point;
    }
    return new BarChart(
            "Times to failure",
            "Time",
            "Probability of failing then",
            intervals,
            List.of(new BarChart.Series("Probability", bars)),
            true)
        .render();
  }

  private static DomContent recorded(RecordSummary summary) {
    return TagCreator.each(
        TagCreator.p(
            Prose.printable(
                "RECORD %s: %s.".formatted(summary.name(), SampleTable.describe(summary)))),
        new BarChart(
                "The values of " + summary.name(),
                Prose.printable(summary.name()),
                "Count",
                summary.histogram().stream().map(it -> interval(it.from(), it.to())).toList(),
                List.of(
                    new BarChart.Series(
                        "Count",
                        summary.histogram().stream()
                            .map(
                                it ->
                                    new BarChart.Bar(
                                        (double) it.count(), Long.toString(it.count())))
                            .toList())),
                true)
            .render());
  }

  private static String interval(double from, double to) {
    return DistributionFamily.format(from) + " to " + DistributionFamily.format(to);
  }
}
