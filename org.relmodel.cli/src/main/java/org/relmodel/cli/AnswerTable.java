package org.relmodel.cli;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.dsl.source.Prose;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.solve.Guarantee;
import org.relmodel.engine.solve.Probability;

/** The answers as a person would paste them into a report. */
final class AnswerTable {
  private static final int CAUSE_DIGITS = 4;
  private static final int LABEL_WIDTH = 60;

  private final List<Answer> answers;
  private final int digits;

  AnswerTable(List<Answer> answers, double tolerance) {
    this.answers = answers;
    digits = (int) Math.max(1, Math.min(15, Math.round(-Math.log10(tolerance))));
  }

  @Override
  public String toString() {
    return totals() + causes() + "\n" + provenance();
  }

  private Table totals() {
    Table table = new Table();
    table.add(row(keyHeadings(), "Unreliability", "Lower", "Upper"));
    for (Answer answer : answers) {
      Probability total = answer.solution().unreliability();
      table.add(
          row(
              key(answer),
              Figures.certainOrLimit(total, digits),
              Figures.lower(total, digits + 1),
              Figures.upper(total, digits + 1)));
    }
    return table;
  }

  /** Left out where one cause is the whole story. */
  private String causes() {
    if (answers.stream().allMatch(answer -> answer.causes().size() < 2)) {
      return "";
    }
    boolean several = answers.size() > 1;
    Table table = new Table();
    table.add(row(several ? keyHeadings() : List.of(), "Line", "Cause", "Probability", "Share"));
    for (Answer answer : answers) {
      for (Answer.Share share : answer.causes()) {
        String label = share.cause().label();
        table.add(
            row(
                several ? key(answer) : List.of(),
                Integer.toString(share.line()),
                label.length() > LABEL_WIDTH ? label.substring(0, LABEL_WIDTH - 3) + "..." : label,
                Figures.certainOrLimit(share.probability(), Math.min(digits, CAUSE_DIGITS)),
                Figures.share(share.probability(), answer.solution().unreliability())));
      }
    }
    return "\n" + table;
  }

  private String provenance() {
    return answers.stream()
        .map(
            answer ->
                "%s Method: %s, on %s.\n"
                    .formatted(
                        answer.solution().guarantee() == Guarantee.BOUND
                            ? "The bounds are proved, rounding included."
                            : "The interval is an estimate.",
                        answer.solution().method().label(),
                        Prose.count(answer.states(), "state")))
        .distinct()
        .collect(joining());
  }

  private List<String> keyHeadings() {
    return row(List.copyOf(answers.get(0).parameters().values().keySet()), "Time");
  }

  private static List<String> key(Answer answer) {
    List<String> values =
        answer.parameters().values().values().stream().map(Rational::toString).toList();
    return row(values, Figures.plain(answer.solution().time()));
  }

  private static List<String> row(List<String> first, String... rest) {
    return Stream.concat(first.stream(), Arrays.stream(rest)).toList();
  }
}
