package org.relmodel.report.html;

import com.google.common.collect.Lists;
import j2html.tags.DomContent;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Requirement;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.json.Inline;
import org.relmodel.report.json.IntervalJson;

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
          AnswerText.isLoose(answer)
              ? "%s to %s".formatted(ends.get(1), ends.get(2))
              : ends.get(0));
    }
  }

  /** One curve, in rising order. */
  record Series(String name, List<Point> points) {
    double highest() {
      return points.stream().mapToDouble(it -> it.probability.upper()).max().orElse(0);
    }
  }

  /** What the script reads. */
  private record Data(Axis x, Axis y, List<SeriesData> series, Optional<Double> requirement) {}

  private record SeriesData(String name, List<PointData> points) {}

  private record PointData(@Inline IntervalJson interval, double x) {}

  /** Renders nothing unless some curve has at least two points and is not all 0. */
  DomContent render() {
    if (series.stream()
        .noneMatch(
            it ->
                it.points.size() > 1
                    && it.points.stream().anyMatch(point -> point.probability.upper() > 0))) {
      return Markup.NOTHING;
    }
    Data data =
        new Data(
            printable(x),
            printable(y),
            Lists.transform(series, LineChart::curve),
            requirement.map(Requirement::limit));
    return Markup.figure("lines", title, data, numbers());
  }

  private static Axis printable(Axis axis) {
    return new Axis(Prose.printable(axis.label), axis.isLogarithmic);
  }

  private static SeriesData curve(Series series) {
    return new SeriesData(
        Prose.printable(series.name),
        Lists.transform(series.points, it -> new PointData(IntervalJson.of(it.probability), it.x)));
  }

  private DomContent numbers() {
    Map<Double, List<String>> rows = new TreeMap<>();
    for (int column = 0; column < series.size(); column++) {
      for (Point point : series.get(column).points) {
        rows.computeIfAbsent(
                point.x,
                at ->
                    Markup.row(
                        List.of(Decimals.rounded(at, 7)), Collections.nCopies(series.size(), "")))
            .set(1 + column, point.figure);
      }
    }
    return Markup.table(
        Markup.row(List.of(x.label), series.stream().map(Series::name).toList()),
        List.copyOf(rows.values()));
  }
}
