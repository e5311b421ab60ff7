package org.relmodel.report.html;

import static j2html.TagCreator.p;
import static j2html.TagCreator.span;

import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Requirement;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.report.figure.AnswerText;

/** Shows whether answers meet the requirement. A page that has a doubt anywhere shows no tick. */
record RequirementMarks(Optional<Requirement> requirement, boolean hasDoubt) {
  /** A sentence, if there is a requirement. */
  DomContent sentence(Answer answer) {
    return requirement
        .<DomContent>map(
            it ->
                p(Prose.sentence(
                        AnswerText.verdict(it, answer)
                            + (isQualified(it.on(answer))
                                ? " by this figure, but see the warning below"
                                : "")))
                    .withClass(style(it.on(answer))))
        .orElse(Markup.NOTHING);
  }

  /** The heading of a column of verdicts, if there is a requirement. */
  List<String> heading() {
    return requirement.stream().map(it -> "Below " + Decimals.plain(it.limit())).toList();
  }

  /** A cell of that column. */
  List<DomContent> cell(Answer answer) {
    return requirement.stream()
        .map(it -> it.on(answer))
        .<DomContent>map(
            it ->
                span(switch (it) {
                      case MET -> hasDoubt ? "yes, but see the warnings" : "yes";
                      case MISSED -> "no";
                      case OPEN, DOUBTFUL -> "uncertain";
                    })
                    .withClass(style(it)))
        .toList();
  }

  private boolean isQualified(Requirement.Verdict verdict) {
    return hasDoubt && verdict == Requirement.Verdict.MET;
  }

  private String style(Requirement.Verdict verdict) {
    if (isQualified(verdict)) {
      return "doubted";
    }
    return verdict == Requirement.Verdict.MET ? "met" : "unmet";
  }
}
