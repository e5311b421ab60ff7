package org.relmodel.dsl.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.output.Json;

/**
 * A bar for each category, in each series.
 *
 * @param isUpright whether it is a histogram; if not, the bars lie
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

  /** Nothing, if there is no bar. */
  DomContent render() {
    if (series.stream().allMatch(it -> it.bars.isEmpty())) {
      return Markup.NOTHING;
    }
    JsonObject data = new JsonObject();
    data.addProperty("categoryLabel", categoryLabel);
    data.addProperty("valueLabel", valueLabel);
    data.addProperty("isUpright", isUpright);
    data.add("categories", Json.array(categories, it -> new JsonPrimitive(Prose.printable(it))));
    data.add(
        "series",
        Json.array(
            series,
            each -> {
              JsonObject fields = new JsonObject();
              fields.addProperty("name", each.name);
              fields.add("values", Json.array(each.bars, it -> new JsonPrimitive(it.value)));
              return fields;
            }));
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
