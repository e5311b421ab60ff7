package org.relmodel.dsl.report;

import com.google.gson.JsonObject;
import j2html.tags.DomContent;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.dsl.analysis.Requirement;
import org.relmodel.dsl.output.Json;
import org.relmodel.engine.numerics.Probability;

/**
 * Curves of probabilities, each within the band of its intervals. The reader can change either
 * axis.
 */
record LineChart(
    String title, Axis x, Axis y, List<Series> series, Optional<Requirement> requirement) {
  /** An axis, and how it is shown at first. */
  record Axis(String label, boolean isLogarithmic) {}

  /** {@code figure} is the probability as the table shows it. */
  record Point(double x, Probability probability, String figure) {
    static Point of(double x, Probability probability, Answer answer) {
      List<String> ends = Markup.interval(answer, probability, 4);
      return new Point(
          x,
          probability,
          answer.isLoose() ? "%s to %s".formatted(ends.get(1), ends.get(2)) : ends.get(0));
    }
  }

  /** One curve, in rising order. */
  record Series(String name, List<Point> points) {}

  /** Nothing, unless some curve has two points and leaves 0. */
  DomContent render() {
    if (series.stream()
        .noneMatch(
            it ->
                it.points.size() > 1
                    && it.points.stream().anyMatch(point -> point.probability.upper() > 0))) {
      return Markup.NOTHING;
    }
    JsonObject data = new JsonObject();
    data.add("x", axis(x));
    data.add("y", axis(y));
    data.add("series", Json.array(series, LineChart::curve));
    requirement.ifPresent(it -> data.addProperty("requirement", it.limit()));
    return Markup.figure("lines", title, data, numbers());
  }

  private static JsonObject axis(Axis axis) {
    JsonObject fields = new JsonObject();
    fields.addProperty("label", Prose.printable(axis.label));
    fields.addProperty("isLogarithmic", axis.isLogarithmic);
    return fields;
  }

  private static JsonObject curve(Series series) {
    JsonObject fields = new JsonObject();
    fields.addProperty("name", Prose.printable(series.name));
    fields.add(
        "points",
        Json.array(
            series.points,
            point -> {
              JsonObject place = Json.withInterval(new JsonObject(), point.probability);
              place.addProperty("x", point.x);
              return place;
            }));
    return fields;
  }

  private DomContent numbers() {
    Map<Double, List<String>> rows = new TreeMap<>();
    for (int column = 0; column < series.size(); column++) {
      for (Point point : series.get(column).points) {
        rows.computeIfAbsent(
                point.x,
                at ->
                    Markup.row(
                        List.of(Figures.rounded(at, 7)), Collections.nCopies(series.size(), "")))
            .set(1 + column, point.figure);
      }
    }
    return Markup.table(
        Markup.row(List.of(x.label), series.stream().map(Series::name).toList()),
        List.copyOf(rows.values()));
  }
}
