package org.relmodel.dsl.analysis;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relmodel.dsl.source.Prose;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.solve.Guarantee;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.Probability;

/** The answers as a person would paste them into a report. */
public final class AnswerTable {
  private static final int CAUSE_DIGITS = 4;
  private static final int LABEL_WIDTH = 60;

  private final List<Answer> answers;
  private final int digits;

  public AnswerTable(List<Answer> answers, double tolerance) {
    this.answers = answers;
    digits = (int) Math.max(1, Math.min(15, Math.round(-Math.log10(tolerance))));
  }

  @Override
  public String toString() {
    return totals() + causes() + "\n" + provenance();
  }

  private Table totals() {
    Table table = new Table();
    boolean isMixed = answers.stream().map(it -> it.solution().method()).distinct().count() > 1;
    table.add(row(keyHeadings(), "Unreliability", "Lower", "Upper", isMixed ? "Method" : ""));
    for (Answer answer : answers) {
      Probability total = answer.solution().unreliability();
      table.add(
          row(
              key(answer),
              Figures.certainOrLimit(total, digits),
              Figures.lower(total, digits + 1),
              Figures.upper(total, digits + 1),
              isMixed ? answer.solution().method().label() : ""));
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

  /** How far the bounds can be trusted, and what found them. */
  public String provenance() {
    Map<Method, List<Answer>> byMethod =
        answers.stream()
            .collect(
                Collectors.groupingBy(
                    it -> it.solution().method(), TreeMap::new, Collectors.toList()));
    StringBuilder text = new StringBuilder();
    byMethod.forEach(
        (method, solved) -> {
          IntSummaryStatistics states =
              solved.stream().mapToInt(Answer::states).summaryStatistics();
          text.append(
              "%s Method: %s, on %s%s.\n"
                  .formatted(
                      solved.get(0).solution().guarantee() == Guarantee.BOUND
                          ? "The bounds are proved, rounding included."
                          : "The bounds are estimated, not proved.",
                      method.label(),
                      states.getMin() < states.getMax() ? "up to " : "",
                      Prose.count(states.getMax(), "state")));
        });
    return text.toString();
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
