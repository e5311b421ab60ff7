package org.relmodel.report.table;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.findings.ReductionText;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.analysis.result.Measure;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.sweep.AnyRun;
import org.relmodel.engine.care3.decomposition.FaultVector;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.Figures;

/** Solved answers as tables of plain text. */
public final class AnswerTable {
  private static final int CAUSE_DIGITS = 4;
  private static final int LABEL_WIDTH = 60;

  private final List<Answer> answers;
  private final double tolerance;
  private final int digits;

  public AnswerTable(List<Answer> answers, double tolerance) {
    this.answers = answers;
    this.tolerance = tolerance;
    digits = (int) Math.max(1, Math.min(15, Math.round(-Math.log10(tolerance))));
  }

  @Override
  public String toString() {
    if (answers.get(0).sampled().isPresent()) {
      return new SampleTable(answers).toString();
    }
    Map<String, List<Answer>> byRun =
        answers.stream()
            .collect(Collectors.groupingBy(Answer::run, LinkedHashMap::new, Collectors.toList()));
    return byRun.entrySet().stream()
            .map(
                run ->
                    heading(run.getKey())
                        + new AnswerTable(run.getValue(), tolerance).tables()
                        + "\n")
            .collect(joining())
        + provenance();
  }

  private static String heading(String run) {
    if (run.isEmpty()) {
      return "";
    }
    return run.equals(AnyRun.LABEL) ? "Any of the runs so far (ORPROB):\n" : "Run " + run + ":\n";
  }

  private String tables() {
    return totals() + stages() + causes() + vectors() + measures() + details();
  }

  private String details() {
    return answers.stream()
        .filter(it -> it.explanation().isPresent() || it.stateChances().isPresent())
        .map(
            it ->
                (answers.size() > 1
                        ? "\nAt " + Prose.printable(AnswerText.question(it)) + ":\n"
                        : "")
                    + new ExplanationTable(it))
        .collect(joining());
  }

  private Table totals() {
    Table table = new Table();
    boolean isMixed = answers.stream().map(it -> it.solution().method()).distinct().count() > 1;
    table.add(
        keyHeadings(answers),
        List.of("Unreliability", "Lower", "Upper"),
        isMixed ? List.of("Method") : List.of(),
        answers.get(0).sums().isPresent() ? List.of("P* SUM", "Q SUM", "P* + Q") : List.of());
    for (Answer answer : answers) {
      Probability total = answer.solution().unreliability();
      table.add(
          key(answer),
          Figures.bounded(total, digits, digits + 1).cells(),
          isMixed ? List.of(answer.solution().method().label()) : List.of(),
          answer
              .sums()
              .map(it -> terms(it.pStarSum(), it.qSum(), it.pStarSum() + it.qSum()))
              .orElse(List.of()));
    }
    return table;
  }

  /**
   * The decomposition's own figures. They are exact values of its formulas, which only approximate
   * the system.
   */
  private List<String> terms(double... values) {
    return Arrays.stream(values)
        .mapToObj(it -> Decimals.nearest(it, Math.min(digits, CAUSE_DIGITS)))
        .toList();
  }

  private String stages() {
    if (answers.get(0).breakdown().isEmpty()) {
      return "";
    }
    Table table = new Table();
    table.add(
        keyHeadingsIfSeveral(answers),
        List.of("Stage"),
        Breakdown.KINDS.stream().map(Breakdown::title).toList(),
        List.of("Share"));
    for (Answer answer : answers) {
      Breakdown breakdown = answer.breakdown().orElseThrow();
      breakdown.rows().forEach(row -> addStages(table, answer, row.label(), row));
      if (breakdown.rows().size() > 1) {
        List<Answer.Share> all =
            breakdown.rows().stream().flatMap(it -> it.causes().stream()).toList();
        addStages(table, answer, "All stages", new Breakdown.Row(List.of(), all));
      }
    }
    return "\n" + table;
  }

  private void addStages(Table table, Answer answer, String label, Breakdown.Row row) {
    table.add(
        keyIfSeveral(answers, answer),
        List.of(label),
        Breakdown.KINDS.stream().map(kind -> figure(row.of(kind))).toList(),
        List.of(share(answer, row.total())));
  }

  /** Left out where it would tell nothing that the tables above it do not. */
  private String causes() {
    if (answers.stream().noneMatch(it -> needsCauseTable(it) && it.explanation().isEmpty())) {
      return "";
    }
    boolean isLoose = answers.stream().anyMatch(AnswerText::isLoose);
    Table table = new Table();
    table.add(
        keyHeadingsIfSeveral(answers),
        List.of("Line", "Cause", "Probability", "Share"),
        isLoose ? List.of("Lower", "Upper") : List.of());
    for (Answer answer : answers) {
      for (CauseRow row : CauseRow.of(answer, answer.relevantCauses())) {
        table.add(
            keyIfSeveral(answers, answer),
            List.of(row.line(), row.label()),
            row.probability().map(it -> figures(it, row.share(), isLoose)).orElse(List.of()));
      }
    }
    return "\n" + table;
  }

  private List<String> figures(Probability part, String share, boolean withBounds) {
    Figures.Bounded shown = Figures.bounded(part, Math.min(digits, CAUSE_DIGITS), digits);
    return withBounds
        ? List.of(shown.figure(), share, shown.lower(), shown.upper())
        : List.of(figure(part), share);
  }

  private static boolean needsCauseTable(Answer answer) {
    List<Cause> causes = answer.relevantCauses().stream().map(Answer.Share::cause).toList();
    if (answer.hasPasses()) {
      return true;
    }
    return answer.breakdown().isEmpty()
        ? causes.size() > 1
        : causes.stream().anyMatch(it -> it.stages().isEmpty())
            || causes.stream().map(it -> List.of(it.kind(), it.stages())).distinct().count()
                < causes.size();
  }

  private String vectors() {
    if (answers.get(0).sums().filter(it -> !it.vectors().isEmpty()).isEmpty()) {
      return "";
    }
    Table table = new Table();
    table.add(
        keyHeadingsIfSeveral(answers),
        answers.get(0).breakdown().orElseThrow().whole().stages(),
        List.of("P*", "Q"));
    for (Answer answer : answers) {
      for (FaultVector vector : answer.sums().orElseThrow().vectors()) {
        table.add(
            keyIfSeveral(answers, answer),
            vector.lost().stream().map(String::valueOf).toList(),
            terms(vector.pStar()),
            vector.isOperational() ? terms(vector.q()) : List.of("exhausted"));
      }
    }
    return "\nFault vectors, by the modules lost in each stage:\n" + table;
  }

  private String measures() {
    if (answers.get(0).measures().isEmpty()) {
      return "";
    }
    Table table = new Table();
    table.add(keyHeadingsIfSeveral(answers), List.of("Of", "Measure", "Value"));
    for (Answer answer : answers) {
      for (Measure measure : answer.measures()) {
        table.add(
            keyIfSeveral(answers, answer),
            List.of(
                measure.of().isEmpty() ? "the system" : measure.of(),
                measure.name().title(),
                Figures.quantity(measure.quantity(), digits)));
      }
    }
    return "\n" + table;
  }

  /** How far the bounds can be trusted, and which method found them. */
  public String provenance() {
    if (answers.get(0).sampled().isPresent()) {
      return new SampleTable(answers).provenance();
    }
    Map<String, List<Answer>> byOrigin =
        answers.stream()
            .sorted(Comparator.comparing(it -> it.solution().method()))
            .collect(
                Collectors.groupingBy(
                    AnswerTable::origin, LinkedHashMap::new, Collectors.toList()));
    StringBuilder text = new StringBuilder();
    byOrigin.forEach((origin, solved) -> text.append(origin).append(extent(solved)).append(".\n"));
    answers.stream()
        .flatMap(it -> ReductionText.of(it.reduction()).stream())
        .distinct()
        .forEach(it -> text.append(it).append('\n'));
    return text + trustIn(Measure.Name.MISSION_TIME) + trustIn(Measure.Name.MEAN_LIFE);
  }

  /** The weakest guarantee of a measure, among the answers in which it has an error. */
  private String trustIn(Measure.Name name) {
    return answers.stream()
        .filter(answer -> answer.measure(name).filter(it -> it.relativeError() > 0).isPresent())
        .flatMap(answer -> answer.guarantee(name).stream())
        .reduce(Guarantee::and)
        .map(
            it ->
                "The error of the %s is %s.\n"
                    .formatted(
                        name.title().toLowerCase(Locale.ROOT),
                        it == Guarantee.BOUND ? "proved" : "estimated"))
        .orElse("");
  }

  private static String origin(Answer answer) {
    Solution solution = answer.solution();
    String trust = "The bounds are estimated, not proved.";
    if (solution.guarantee() == Guarantee.BOUND) {
      trust =
          solution.causeGuarantee() == Guarantee.BOUND
              ? "The bounds are proved, rounding included."
              : "The bounds are proved, rounding included; the split is estimated.";
    }
    return trust + " Method: " + solution.method().label();
  }

  private static String extent(List<Answer> solved) {
    if (solved.get(0).sums().isPresent()) {
      return ", the approximation that CARE III made";
    }
    if (solved.get(0).solution().method() == Method.INTEGRAL) {
      return ", over the time at which a group degrades";
    }
    IntSummaryStatistics states = solved.stream().mapToInt(Answer::states).summaryStatistics();
    int parts = solved.stream().mapToInt(it -> it.reduction().parts()).max().orElseThrow();
    return ", on %s%s%s"
        .formatted(
            states.getMin() < states.getMax() ? "up to " : "",
            Prose.count(states.getMax(), "state"),
            parts > 1 ? " in " + Prose.count(parts, "independent part") : "");
  }

  private String figure(Probability part) {
    return Decimals.certainOrLimit(part, Math.min(digits, CAUSE_DIGITS));
  }

  private static String share(Answer answer, Probability part) {
    return Figures.share(part, answer.solution().unreliability());
  }

  static String label(Answer.Share share) {
    return StringUtils.abbreviate(share.cause().label(), LABEL_WIDTH);
  }

  static List<String> keyHeadings(List<Answer> answers) {
    return Stream.concat(answers.get(0).parameters().values().keySet().stream(), Stream.of("Time"))
        .toList();
  }

  static List<String> key(Answer answer) {
    return Stream.concat(
            answer.parameters().values().values().stream().map(Rational::toString),
            Stream.of(
                answer
                    .measure(Measure.Name.MISSION_TIME)
                    .map(it -> Figures.quantity(it, 7))
                    .orElse(Decimals.plain(answer.solution().time()))))
        .toList();
  }

  static List<String> keyHeadingsIfSeveral(List<Answer> answers) {
    return answers.size() > 1 ? keyHeadings(answers) : List.of();
  }

  static List<String> keyIfSeveral(List<Answer> answers, Answer answer) {
    return answers.size() > 1 ? key(answer) : List.of();
  }
}
