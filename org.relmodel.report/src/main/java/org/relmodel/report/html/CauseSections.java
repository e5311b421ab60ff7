package org.relmodel.report.html;

import static j2html.TagCreator.each;
import static j2html.TagCreator.li;
import static j2html.TagCreator.ol;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import com.google.common.collect.Streams;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.model.NamedConstant;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.analysis.result.Explanation;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.ElasticityText;
import org.relmodel.report.figure.Figures;
import org.relmodel.report.figure.PathText;

/**
 * The sections that explain one answer: its causes, paths, sensitivities and graph, or the
 * histograms of its missions.
 */
record CauseSections(Study study, Answer answer, SourceListing source) {
  private static final int MAX_BARS = 20;

  DomContent render() {
    return each(
        causes(),
        answer
            .explanation()
            .map(
                it ->
                    each(
                        paths(it),
                        sensitivity(it.sensitivity()),
                        new GraphSection(it.excerpt(), source).render()))
            .orElse(Markup.NOTHING),
        answer
            .sampled()
            .map(it -> each(inputs(), HistogramSection.of(it.sample())))
            .orElse(Markup.NOTHING));
  }

  private Probability total() {
    return answer.solution().unreliability();
  }

  private DomContent causes() {
    return Markup.section(
        "Causes",
        Markup.note(
            study.answers().size() > 1
                ? "From here on, the figures are for " + AnswerText.question(answer) + "."
                : ""),
        Markup.table(
            List.of("Cause", "Line", "Share", "Probability", "Lower", "Upper"),
            answer.rankedCauses().stream().flatMap(it -> rows(it).stream()).toList()),
        answer.breakdown().map(this::stages).orElse(Markup.NOTHING),
        answer.relevantCauses().size() < 2
            ? Markup.NOTHING
            : new Curves(study, Optional.empty()).ofCauses(answer));
  }

  /** A cause, and its passes below it. */
  private List<List<Object>> rows(Answer.Share cause) {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        Markup.row(
            List.of(
                Markup.quote(cause.cause().label()),
                source.link(cause.place()),
                AnswerText.shareOf(answer, cause)),
            Markup.interval(answer, cause.probability(), 4)));
    for (Answer.PassShare pass : AnswerText.shownPasses(cause)) {
      rows.add(
          Markup.row(
              List.of(
                  span(Markup.quote(pass.pass().label())).withClass("pass"),
                  "",
                  Figures.share(pass.probability(), total())),
              Markup.interval(answer, pass.probability(), 4)));
    }
    AnswerText.omittedPasses(cause)
        .ifPresent(
            it ->
                rows.add(
                    Markup.row(List.of(span(it).withClass("pass")), Collections.nCopies(5, ""))));
    return rows;
  }

  private DomContent stages(Breakdown breakdown) {
    return each(
        Markup.table(
            Markup.row(List.of("Stage"), Breakdown.KINDS.stream().map(Breakdown::title).toList()),
            breakdown.rows().stream()
                .map(
                    row ->
                        Markup.<Object>row(
                            List.of(Markup.quote(row.label())),
                            Breakdown.KINDS.stream()
                                .map(kind -> AnswerText.figure(answer, row.of(kind), 4))
                                .toList()))
                .toList()),
        Markup.note(
            breakdown
                .sums()
                .map(
                    it ->
                        "CARE III's own terms are P* SUM = %s and Q SUM = %s."
                            .formatted(
                                Decimals.nearest(it.pStarSum(), 4), Decimals.nearest(it.qSum(), 4)))
                .orElse("")));
  }

  private DomContent paths(Explanation explanation) {
    return Markup.section(
        "Likeliest paths to failure",
        p(
            PathText.coverage(explanation, total())
                + (explanation.paths().isEmpty()
                    ? ""
                    : " A path includes the missions that stray from it and come back.")),
        ol(each(explanation.paths(), this::path)).withClass("paths"));
  }

  private DomContent path(Explanation.Path path) {
    return li(
        p(
            strong(PathText.share(path, total())),
            text(" (" + PathText.figure(path) + ") ends in "),
            Markup.quote(path.end().cause().label()),
            text(", "),
            source.link(path.end().place(), "line "),
            text(PathText.merged(path))),
        ul(
            each(
                PathText.rows(path),
                step ->
                    li(
                        step.place().map(it -> source.link(it, "line ")).orElse(span()),
                        span(Prose.printable(step.change())),
                        Markup.quote(step.rule())))));
  }

  private DomContent sensitivity(Sensitivity sensitivity) {
    if (sensitivity.elasticities().isEmpty() && sensitivity.lacking().isEmpty()) {
      return Markup.section(
          "Inputs and sensitivities", Markup.note(ElasticityText.whyNone(total())));
    }
    List<Sensitivity.Elasticity> nonZero =
        sensitivity.elasticities().stream().filter(it -> it.value() != 0).limit(MAX_BARS).toList();
    return Markup.section(
        "Inputs and sensitivities",
        p(
            "An elasticity is the per cent that the unreliability gains when a constant gains one per cent."),
        Markup.table(
            List.of("Constant", "Line", "Value", "Elasticity", "Meaning"),
            Streams.concat(
                    sensitivity.elasticities().stream()
                        .map(
                            it ->
                                constant(
                                    it.constant(),
                                    ElasticityText.figure(it),
                                    ElasticityText.advice(it))),
                    sensitivity.fixed().stream()
                        .map(it -> constant(it, "none", "cannot change by a little")),
                    sensitivity.unsettled().stream()
                        .map(
                            it ->
                                constant(
                                    it,
                                    "none",
                                    "the answer jumps, or nearby values cannot be solved")))
                .toList()),
        new BarChart(
                "The constants that matter most",
                "Constant",
                "Elasticity",
                nonZero.stream().map(it -> it.constant().name()).toList(),
                List.of(
                    new BarChart.Series(
                        "Elasticity",
                        nonZero.stream()
                            .map(it -> new BarChart.Bar(it.value(), ElasticityText.figure(it)))
                            .toList())),
                false)
            .render());
  }

  /** A simulation gives no elasticities. */
  private DomContent inputs() {
    return study.constants().isEmpty()
        ? Markup.NOTHING
        : Markup.section(
            "Inputs",
            Markup.table(
                List.of("Constant", "Line", "Value"),
                study.constants().stream().map(this::constant).toList()));
  }

  private List<Object> constant(NamedConstant constant) {
    return List.of(
        Markup.quote(constant.name()),
        source.link(constant.place()),
        ElasticityText.valueOf(constant));
  }

  private List<Object> constant(NamedConstant constant, String figure, String meaning) {
    return Markup.row(constant(constant), List.of(figure, meaning));
  }
}
