package org.relmodel.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.analysis.result.Explanation;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Place;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.ElasticityText;
import org.relmodel.report.figure.Figures;
import org.relmodel.report.figure.PathText;

/**
 * A line in a table of results: a mission time, or a part of its answer.
 *
 * @param place where a cause stands in the texts that were solved
 */
public record ResultRow(
    String label,
    Optional<Place> place,
    String probability,
    String lower,
    String upper,
    String share,
    List<ResultRow> parts) {
  private static final int DIGITS = 6;
  private static final int CAUSE_DIGITS = 4;

  /** A row for each answer, which names its values where those differ. */
  public static List<ResultRow> of(List<Answer> answers) {
    boolean isSwept = Status.isSweep(answers);
    return answers.stream().map(it -> of(it, isSwept ? Status.inputs(it) : "")).toList();
  }

  private static ResultRow of(Answer answer, String values) {
    Probability total = answer.solution().unreliability();
    List<ResultRow> causes = new ArrayList<>();
    List<Answer.Share> shares =
        answer.explanation().isPresent() ? answer.rankedCauses() : answer.relevantCauses();
    for (Cause.Kind kind : Breakdown.KINDS) {
      List<Answer.Share> own = shares.stream().filter(it -> it.cause().kind() == kind).toList();
      Probability sum = new Breakdown.Row(List.of(), own).total();
      if (!own.isEmpty()) {
        causes.add(
            row(
                answer,
                Breakdown.title(kind),
                Optional.empty(),
                sum,
                CAUSE_DIGITS,
                Figures.share(sum, total),
                own.stream().map(it -> of(it, answer)).toList()));
      }
    }
    shares.stream()
        .filter(it -> !Breakdown.KINDS.contains(it.cause().kind()))
        .forEach(it -> causes.add(of(it, answer)));
    answer.explanation().ifPresent(it -> causes.addAll(of(it, total)));
    return row(
        answer,
        "Failure by time " + Decimals.plain(answer.solution().time()) + values,
        Optional.empty(),
        total,
        DIGITS,
        "",
        causes);
  }

  private static List<ResultRow> of(Explanation explanation, Probability total) {
    List<ResultRow> elasticities =
        explanation.sensitivity().elasticities().stream()
            .map(
                it ->
                    remark(
                        "%s: %s, %s"
                            .formatted(
                                it.constant().name(),
                                ElasticityText.figure(it),
                                ElasticityText.advice(it)),
                        Optional.of(it.constant().place()),
                        List.of()))
            .toList();
    return Stream.of(
            remark("Elasticities", Optional.empty(), elasticities),
            remark(
                PathText.coverage(explanation, total),
                Optional.empty(),
                explanation.paths().stream().map(it -> of(it, total)).toList()))
        .filter(it -> !it.parts.isEmpty())
        .toList();
  }

  private static ResultRow of(Explanation.Path path, Probability total) {
    Figures.Bounded shown = Figures.bounded(path.probability(), CAUSE_DIGITS, CAUSE_DIGITS + 1);
    return new ResultRow(
        "Path to " + path.end().cause().label() + PathText.merged(path),
        Optional.of(path.end().place()),
        path.isLowerBound() ? PathText.figure(path) : shown.figure(),
        path.isLowerBound() ? Decimals.lower(path.probability(), CAUSE_DIGITS + 1) : shown.lower(),
        path.isLowerBound() ? "" : shown.upper(),
        PathText.share(path, total),
        PathText.rows(path).stream()
            .map(it -> remark(it.change(), it.place(), List.of()))
            .toList());
  }

  private static ResultRow remark(String label, Optional<Place> place, List<ResultRow> parts) {
    return new ResultRow(label, place, "", "", "", "", parts);
  }

  private static ResultRow of(Answer.Share share, Answer answer) {
    Optional<Place> place = Optional.of(share.place());
    List<ResultRow> passes = new ArrayList<>();
    for (Answer.PassShare pass : AnswerText.shownPasses(share)) {
      String part = Figures.share(pass.probability(), answer.solution().unreliability());
      passes.add(
          row(
              answer,
              pass.pass().label(),
              place,
              pass.probability(),
              CAUSE_DIGITS,
              part,
              List.of()));
    }
    AnswerText.omittedPasses(share).ifPresent(it -> passes.add(remark(it, place, List.of())));
    return row(
        answer,
        share.cause().label(),
        place,
        share.probability(),
        CAUSE_DIGITS,
        AnswerText.shareOf(answer, share),
        passes);
  }

  private static ResultRow row(
      Answer answer,
      String label,
      Optional<Place> place,
      Probability value,
      int digits,
      String share,
      List<ResultRow> parts) {
    Figures.Bounded shown = AnswerText.bounded(answer, value, digits, digits + 1);
    return new ResultRow(label, place, shown.figure(), shown.lower(), shown.upper(), share, parts);
  }
}
