package org.relmodel.report.html;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Requirement;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.simulation.Sample;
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
                    ? "%s of the %s are drawn, with the least reliable among them."
                        .formatted(series(study).size(), Prose.count(points, "curve"))
                    : ""),
            Markup.note(
                values(Settings.TIME).size() > 1
                    ? "What is derived from TIME has the value that it takes at the last time."
                    : ""),
            swept().map(this::overConstant).orElse(Markup.NOTHING));
  }

  /** A logarithmic axis has no place for the time 0. */
  static LineChart.Axis time(Study study) {
    NavigableSet<Double> times =
        study.answers().stream()
            .map(it -> it.solution().time())
            .collect(Collectors.toCollection(TreeSet::new));
    return new LineChart.Axis(
        "Mission time",
        times.first() > 0 && (!study.isSimulated() || times.last() > WIDE * times.first()));
  }

  /** A curve for each point that is drawn. */
  static List<LineChart.Series> series(Study study) {
    return Study.drawn(study.answers()).stream()
        .map(
            last ->
                new LineChart.Series(
                    name(last),
                    points(
                        study,
                        last,
                        it -> Optional.of(it.solution().unreliability()),
                        Sample::curve)))
        .toList();
  }

  /** The chart of the likeliest causes of an answer. */
  DomContent ofCauses(Answer answer) {
    List<LineChart.Series> series =
        answer.rankedCauses().stream()
            .filter(it -> it.probability().value() > 0 && !(it.isPruned() && study.isSimulated()))
            .limit(Study.MAX_CURVES)
            .map(
                share ->
                    new LineChart.Series(
                        "%s (line %s)"
                            .formatted(
                                StringUtils.abbreviate(share.cause().label(), 40),
                                share.place().lineLabel()),
                        points(
                            study,
                            answer,
                            at ->
                                at.causes().stream()
                                    .filter(it -> it.cause().equals(share.cause()))
                                    .map(Answer.Share::probability)
                                    .findFirst(),
                            sample -> sample.causeCurves().getOrDefault(share.cause(), List.of()))))
            .toList();
    return new LineChart(
            "The likeliest causes over time", time(study), UNRELIABILITY, series, Optional.empty())
        .render();
  }

  /**
   * A probability over time, at the point of an answer. Each time that was simulated has its own
   * answer, and the last one's missions give the times between.
   */
  private static List<LineChart.Point> points(
      Study study,
      Answer last,
      Function<Answer, Optional<Probability>> ofAnswer,
      Function<Sample, List<Sample.Point>> ofSample) {
    Map<Double, LineChart.Point> byTime = new TreeMap<>();
    last.sampled()
        .ifPresent(
            sampled ->
                ofSample
                    .apply(sampled.sample())
                    .forEach(
                        it ->
                            byTime.put(
                                it.time(),
                                LineChart.Point.of(it.time(), it.unreliability(), last))));
    (study.isSimulated() ? study.answers().stream() : study.curves().stream().flatMap(List::stream))
        .filter(it -> it.point().equals(last.point()))
        .forEach(
            answer -> {
              double time = answer.solution().time();
              ofAnswer
                  .apply(answer)
                  .ifPresent(it -> byTime.put(time, LineChart.Point.of(time, it, answer)));
            });
    return List.copyOf(byTime.values());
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
                    .toList(),
                LineChart.Series::highest),
            requirement)
        .render();
  }
}
