package org.relmodel.dsl.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.dsl.analysis.Measure;
import org.relmodel.dsl.analysis.Requirement;
import org.relmodel.dsl.output.AnswerTable;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.dsl.source.Prose;
import org.relmodel.engine.solve.Quantity;
import org.relmodel.engine.solve.SolveOptions;

/** The answers, how far they can be trusted, and what was said beside them. */
record AnswerSection(Report.Part part, Optional<Requirement> requirement, SourceListing source) {
  private static final int DIGITS = 6;
  private static final int MOST_WARNINGS = 20;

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
                .filter(it -> it.severity() == Diagnostic.Severity.WARNING)
                .limit(MOST_WARNINGS)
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
                                answer.question(),
                                figures.get(1),
                                figures.get(2),
                                missions(answer)))),
            requirement
                .<DomContent>map(
                    it -> p(Prose.sentence(it.describe(answer))).withClass(style(it.on(answer))))
                .orElse(Markup.NOTHING))
        .withClass("headline");
  }

  private static String missions(Answer answer) {
    return answer
        .sampled()
        .map(it -> ", from %s".formatted(Prose.count(it.sample().missions(), "simulated mission")))
        .orElse("");
  }

  private DomContent table(List<Answer> answers) {
    return Markup.table(
        Markup.row(List.of("For", "Unreliability", "Lower", "Upper"), heading(requirement)),
        answers.stream()
            .map(
                it ->
                    Markup.<Object>row(
                        List.of(it.question()),
                        Markup.interval(it, it.solution().unreliability(), DIGITS),
                        verdict(requirement, it)))
            .toList());
  }

  /** The heading of a column of verdicts, if there is a requirement. */
  static List<String> heading(Optional<Requirement> requirement) {
    return requirement.stream().map(it -> "Below " + Figures.plain(it.limit())).toList();
  }

  /** A cell of that column. */
  static List<DomContent> verdict(Optional<Requirement> requirement, Answer answer) {
    return requirement.stream()
        .map(it -> it.on(answer))
        .<DomContent>map(
            it ->
                span(switch (it) {
                      case MET -> "yes";
                      case MISSED -> "no";
                      case OPEN, DOUBTFUL -> "uncertain";
                    })
                    .withClass(style(it)))
        .toList();
  }

  private static String style(Requirement.Verdict verdict) {
    return verdict == Requirement.Verdict.MET ? "met" : "unmet";
  }

  private DomContent warning(Diagnostic warning) {
    int line = warning.file().orElse(part.study().file().source()).lineAt(warning.span().offset());
    return p(
            strong("Warning"),
            text(", "),
            source.link(line, "line " + line),
            text(": " + Prose.printable(warning.message()) + "."))
        .withClass("warning");
  }
}
