package org.relmodel.report.html;

import static j2html.TagCreator.code;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.json.JsonTree;

/** The HTML fragments that sections share. Every string that goes into one is escaped. */
final class Markup {
  static final DomContent NOTHING = text("");
  private static final int MAX_ROWS = 200;

  private Markup() {}

  static DomContent section(String title, DomContent... content) {
    return TagCreator.section(h2(title)).with(content);
  }

  /** A cell is markup, or else text. */
  static DomContent table(List<String> headings, List<? extends List<?>> rows) {
    return each(
        div(TagCreator.table(
                thead(tr(each(headings, it -> th(Prose.printable(it)).attr("scope", "col")))),
                tbody(
                    each(
                        rows.stream()
                            .limit(MAX_ROWS)
                            .<DomContent>map(row -> tr(each(row.stream().map(Markup::cell))))))))
            .withClass("scroll"),
        rows.size() > MAX_ROWS
            ? note(
                "Only the first %s of %s are shown."
                    .formatted(MAX_ROWS, Prose.count(rows.size(), "row")))
            : NOTHING);
  }

  private static DomContent cell(Object content) {
    return content instanceof DomContent markup
        ? td(markup)
        : td(Prose.printable(content.toString()));
  }

  /** Text from a model, which may wrap anywhere. */
  static DomContent quote(String text) {
    return code(Prose.printable(text));
  }

  static DomContent note(String text) {
    return text.isEmpty() ? NOTHING : p(Prose.printable(text)).withClass("note");
  }

  /** What a script draws, with its numbers below. */
  static DomContent figure(String kind, String title, Record data, DomContent numbers) {
    return TagCreator.figure(
            figcaption(Prose.printable(title)),
            div().withClass("drawing"),
            details(summary("Numbers"), numbers))
        .withData(kind, JsonTree.of(data).toString());
  }

  /** A probability of an answer, and the ends of its interval. */
  static List<String> interval(Answer answer, Probability probability, int digits) {
    return AnswerText.bounded(answer, probability, digits, digits + 1).cells();
  }

  @SafeVarargs
  static <T> List<T> row(List<? extends T>... runs) {
    List<T> cells = new ArrayList<>();
    for (List<? extends T> run : runs) {
      cells.addAll(run);
    }
    return cells;
  }
}
