package org.relmodel.report.html;

import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.Figures;

/** Several files side by side. */
record ComparisonSection(
    List<Study> studies, List<Comparison> comparisons, RequirementMarks marks) {
  private static final int DIGITS = 5;

  DomContent render() {
    List<LineChart.Series> series =
        studies.stream()
            .map(it -> new LineChart.Series(name(it), Curves.series(it).get(0).points()))
            .toList();
    return Markup.section(
        "Comparison",
        TagCreator.each(Comparison.byBase(comparisons).values(), this::table),
        Markup.note(
            "The difference is the first model's unreliability less the other's. The improvement factor is the first's over the other's, and the gain is the other's reliability over the first's. The mission time ratio tells how much longer the other takes to become as unreliable."),
        Markup.note(AnswerText.basis(comparisons)),
        new LineChart(
                "Unreliability of each model over time",
                Curves.time(studies.get(0)),
                Curves.UNRELIABILITY,
                Study.spread(series, LineChart.Series::highest),
                marks.requirement())
            .render());
  }

  private static String name(Study study) {
    return new Comparison.Run(study.model().source().name(), study.answers().get(0)).label();
  }

  private DomContent table(List<Comparison> others) {
    Comparison.Run base = others.get(0).base();
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        Markup.row(
            List.of(
                Markup.quote(base.label()),
                AnswerText.figure(base.answer(), base.unreliability(), DIGITS)),
            Collections.nCopies(Comparison.COLUMNS.size() - 1, ""),
            marks.cell(base.answer())));
    for (Comparison other : others) {
      rows.add(
          Markup.row(
              List.of(Markup.quote(other.other().label())),
              Comparison.COLUMNS.stream()
                  .map(it -> Figures.quantity(it.value().apply(other), DIGITS))
                  .toList(),
              marks.cell(other.other().answer())));
    }
    return Markup.table(
        Markup.row(
            List.of("At time " + Decimals.rounded(others.get(0).time(), 7)),
            Comparison.COLUMNS.stream().map(Comparison.Column::title).toList(),
            marks.heading()),
        rows);
  }
}
