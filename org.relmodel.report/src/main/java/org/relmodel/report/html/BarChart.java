package org.relmodel.report.html;

import com.google.common.collect.Lists;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.Prose;

/**
 * A bar for each category, in each series.
 *
 * @param isUpright whether it is a histogram, with vertical bars; if not, the bars are horizontal
 */
record BarChart(
    String title,
    String categoryLabel,
    String valueLabel,
    List<String> categories,
    List<Series> series,
    boolean isUpright) {
  /** A value, and how the table shows it. */
  record Bar(double value, String figure) {}

  /** A bar for each of the first categories. */
  record Series(String name, List<Bar> bars) {}

  /** What the script reads. */
  private record Data(
      String categoryLabel,
      String valueLabel,
      boolean isUpright,
      List<String> categories,
      List<SeriesData> series) {}

  private record SeriesData(String name, List<Double> values) {}

  /** Nothing, if there is no bar. */
  DomContent render() {
    if (series.stream().allMatch(it -> it.bars.isEmpty())) {
      return Markup.NOTHING;
    }
    Data data =
        new Data(
            categoryLabel,
            valueLabel,
            isUpright,
            Lists.transform(categories, Prose::printable),
            Lists.transform(
                series, it -> new SeriesData(it.name, Lists.transform(it.bars, Bar::value))));
    return Markup.figure(
        "bars",
        title,
        data,
        Markup.table(
            Markup.row(List.of(categoryLabel), series.stream().map(Series::name).toList()),
            IntStream.range(0, categories.size())
                .mapToObj(
                    at ->
                        Markup.<String>row(
                            List.of(categories.get(at)),
                            series.stream()
                                .map(it -> at < it.bars.size() ? it.bars.get(at).figure : "")
                                .toList()))
                .toList()));
  }
}
