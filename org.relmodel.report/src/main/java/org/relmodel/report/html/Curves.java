package org.relmodel.report.html;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Requirement;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.expr.Rational;
import org.relmodel.report.figure.AnswerText;

/** The unreliability over time, and over a constant that was swept. */
record Curves(Study study, Optional<Requirement> requirement) {
  static final LineChart.Axis UNRELIABILITY = new LineChart.Axis("Probability of failure", true);

  /** Values that span more than this factor get a logarithmic axis. */
  private static final double WIDE = 30;

  DomContent render() {
    int points = Study.lastOfEach(study.answers()).size();
    DomContent overTime =
        new LineChart(
                study.isSimulated()
                    ? "Unreliability over time, within its 99% band"
                    : "Unreliability over time",
                time(study),
                UNRELIABILITY,
                series(study),
                requirement)
            .render();
    return overTime.equals(Markup.NOTHING)
        ? overTime
        : Markup.section(
            "Unreliability",
            overTime,
            Markup.note(
                points > Study.MAX_CURVES
                    ? "%s of the %s are drawn."
                        .formatted(Study.MAX_CURVES, Prose.count(points, "curve"))
                    : ""),
            Markup.note(
                values(Settings.TIME).size() > 1
                    ? "What is derived from TIME has the value that it takes at the last time."
                    : ""),
            swept().map(this::overConstant).orElse(Markup.NOTHING));
  }

  static LineChart.Axis time(Study study) {
    return new LineChart.Axis("Mission time", !study.isSimulated());
  }

  /** A curve for each point. */
  static List<LineChart.Series> series(Study study) {
    return study.isSimulated()
        ? Study.spread(Study.lastOfEach(study.answers())).stream()
            .map(
                it ->
                    new LineChart.Series(
                        name(it),
                        it.sampled().orElseThrow().sample().curve().stream()
                            .map(
                                point ->
                                    LineChart.Point.of(point.time(), point.unreliability(), it))
                            .toList()))
            .toList()
        : study.curves().stream()
            .map(
                curve ->
                    new LineChart.Series(
                        name(curve.get(0)),
                        curve.stream()
                            .map(
                                it ->
                                    LineChart.Point.of(
                                        it.solution().time(), it.solution().unreliability(), it))
                            .toList()))
            .toList();
  }

  private static String name(Answer answer) {
    return answer.point().isEmpty() ? "Unreliability" : answer.point();
  }

  /** The constant with the most values, if it has several. */
  private Optional<String> swept() {
    return study.answers().stream()
        .flatMap(it -> it.parameters().values().keySet().stream())
        .distinct()
        .filter(name -> !name.equalsIgnoreCase(Settings.TIME) && values(name).size() > 1)
        .max(Comparator.comparingInt(name -> values(name).size()));
  }

  private NavigableSet<Double> values(String name) {
    return study.answers().stream()
        .flatMap(it -> it.parameters().find(name).stream())
        .map(Rational::doubleValue)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private DomContent overConstant(String name) {
    Map<String, List<LineChart.Point>> families = new LinkedHashMap<>();
    for (Answer answer : study.answers()) {
      answer
          .parameters()
          .find(name)
          .ifPresent(
              value ->
                  families
                      .computeIfAbsent(
                          AnswerText.questionWithout(answer, name), unused -> new ArrayList<>())
                      .add(
                          LineChart.Point.of(
                              value.doubleValue(), answer.solution().unreliability(), answer)));
    }
    families.values().forEach(it -> it.sort(Comparator.comparingDouble(LineChart.Point::x)));
    NavigableSet<Double> values = values(name);
    return new LineChart(
            "Unreliability over " + name,
            new LineChart.Axis(name, values.first() > 0 && values.last() > WIDE * values.first()),
            UNRELIABILITY,
            Study.spread(
                families.entrySet().stream()
                    .map(it -> new LineChart.Series(it.getKey(), it.getValue()))
                    .toList()),
            requirement)
        .render();
  }
}
