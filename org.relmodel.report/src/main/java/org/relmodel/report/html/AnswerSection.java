package org.relmodel.report.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Measure;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.Figures;
import org.relmodel.report.table.AnswerTable;

/** The section of a report with the answers, how far they can be trusted, and their warnings. */
record AnswerSection(Report.Part part, RequirementMarks marks, SourceListing source) {
  private static final int DIGITS = 6;
  private static final int MAX_WARNINGS = 20;

  DomContent render() {
    List<Answer> answers = part.study().answers();
    return Markup.section(
        answers.size() == 1 ? "Answer" : "Answers",
        answers.size() == 1 ? headline(answers.get(0)) : table(answers),
        each(
            new AnswerTable(answers, SolveOptions.DEFAULT_TOLERANCE)
                .provenance()
                .lines()
                .map(Markup::note)),
        each(
            part.diagnostics().stream()
                .filter(Diagnostic::isWarningOrDoubt)
                .sorted(Diagnostic.BY_IMPORTANCE)
                .limit(MAX_WARNINGS)
                .map(this::warning)));
  }

  private DomContent headline(Answer answer) {
    List<String> figures = Markup.interval(answer, answer.solution().unreliability(), DIGITS);
    Optional<Quantity> time = answer.measure(Measure.Name.MISSION_TIME);
    return div(
            p(time.map(it -> Figures.quantity(it, DIGITS)).orElse(figures.get(0)))
                .withClass("figure"),
            p(
                Prose.printable(
                    time.isPresent()
                        ? "is the mission time by which the probability of failure reaches %s%s."
                            .formatted(
                                figures.get(0),
                                answer.point().isEmpty() ? "" : ", for " + answer.point())
                        : "is the probability of failure by %s. It lies between %s and %s%s."
                            .formatted(
                                AnswerText.question(answer),
                                figures.get(1),
                                figures.get(2),
                                missions(answer)))),
            marks.sentence(answer))
        .withClass("headline");
  }

  private static String missions(Answer answer) {
    return answer
        .sampled()
        .map(it -> ", from %s".formatted(Prose.count(it.sample().missions(), "simulated mission")))
        .orElse("");
  }

  private DomContent table(List<Answer> answers) {
    return div(Markup.table(
            Markup.row(List.of("For", "Unreliability", "Lower", "Upper"), marks.heading()),
            answers.stream()
                .map(
                    it ->
                        Markup.<Object>row(
                            List.of(AnswerText.question(it)),
                            Markup.interval(it, it.solution().unreliability(), DIGITS),
                            marks.cell(it)))
                .toList()))
        .withClass("answers");
  }

  private DomContent warning(Diagnostic warning) {

    String message = Prose.printable(warning.message());
    return p(
            strong("Warning"),
            warning.code().hasPlace()
                ? each(
                    text(", "), source.link(warning.place(part.study().model().source()), "line "))
                : Markup.NOTHING,
            text(": " + message + (message.endsWith("?") ? "" : ".")))
        .withClass("warning");
  }
}
