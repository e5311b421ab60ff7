package org.relmodel.report.table;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Locale;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.simulation.RecordSummary;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.simulation.Simulator;
import org.relmodel.engine.simulation.Trace;
import org.relmodel.report.figure.Figures;

/** Simulated answers as tables of plain text. */
public final class SampleTable {
  private static final int BAR = 40;
  private static final int RECORD_DIGITS = 5;
  private static final List<String> FIGURES = List.of("Unreliability", "Lower", "Upper");

  private final List<Answer> answers;

  SampleTable(List<Answer> answers) {
    this.answers = answers;
  }

  @Override
  public String toString() {
    return totals()
        + causes()
        + curve()
        + answers.stream().map(it -> records(it) + trace(it)).collect(joining())
        + "\n"
        + provenance();
  }

  private static Sample sample(Answer answer) {
    return answer.sampled().orElseThrow().sample();
  }

  private static List<String> figures(Probability probability) {
    return Figures.sampledBounded(probability).cells();
  }

  private Table totals() {
    Table table = new Table();
    table.add(AnswerTable.keyHeadings(answers), FIGURES, List.of("Missions", "Failed", "Method"));
    for (Answer answer : answers) {
      table.add(
          AnswerTable.key(answer),
          figures(answer.solution().unreliability()),
          List.of(
              whole(sample(answer).missions()),
              whole(sample(answer).failures()),
              answer.solution().method().label()));
    }
    return table;
  }

  private String causes() {
    if (answers.stream().allMatch(it -> it.causes().size() < 2 && !it.hasPasses())) {
      return "";
    }

    Table table = new Table();
    table.add(
        AnswerTable.keyHeadingsIfSeveral(answers),
        List.of("Line", "Cause", "Probability", "Lower", "Upper"));
    for (Answer answer : answers) {
      for (CauseRow row : CauseRow.of(answer, answer.causes())) {
        table.add(
            AnswerTable.keyIfSeveral(answers, answer),
            List.of(row.line(), row.label()),
            row.probability().map(SampleTable::figures).orElse(List.of()));
      }
    }
    return "\n" + table;
  }

  /**
   * The unreliability over time. It is left out for several answers, whose table already shows a
   * curve.
   */
  private String curve() {
    if (answers.size() > 1
        || sample(answers.get(0)).failures() == 0
        || answers.get(0).solution().time() == 0) {
      return "";
    }
    Table table = new Table();
    table.add(List.of("By time"), FIGURES);
    sample(answers.get(0))
        .curve()
        .forEach(it -> table.add(List.of(Decimals.plain(it.time())), figures(it.unreliability())));
    return "\n" + table;
  }

  private String records(Answer answer) {
    StringBuilder text = new StringBuilder();
    for (RecordSummary summary : sample(answer).records()) {
      text.append("\nRECORD %s%s: %s\n".formatted(summary.name(), of(answer), describe(summary)))
          .append(histogram(summary.histogram()));
    }
    return text.toString();
  }

  /** How many values were recorded, their mean, their spread and their range. */
  public static String describe(RecordSummary summary) {
    return Prose.count(summary.count(), "value")
        + (summary.count() > 1
            ? ", mean %s, standard deviation %s"
                .formatted(rounded(summary.mean()), rounded(summary.deviation()))
            : "")
        + (summary.count() > 0
            ? ", from %s to %s".formatted(rounded(summary.least()), rounded(summary.greatest()))
            : "");
  }

  private static Table histogram(List<RecordSummary.Bin> bins) {
    Table table = new Table();
    long most = bins.stream().mapToLong(RecordSummary.Bin::count).max().orElse(0);
    if (most > 0) {
      table.add(List.of("From", "Below", "Count"));
    }
    for (RecordSummary.Bin bin : bins) {
      table.add(
          List.of(
              DistributionFamily.format(bin.from()),
              DistributionFamily.format(bin.to()),
              whole(bin.count()),
              "#".repeat((int) Math.ceil((double) BAR * bin.count() / most))));
    }
    return table;
  }

  private String trace(Answer answer) {
    Trace trace = sample(answer).trace().orElse(null);
    if (trace == null) {
      return "";
    }
    Table table = new Table();
    table.add(List.of("Time", "Line", "Event"));
    for (int at = 0; at < trace.events().size(); at++) {
      if (at == Trace.KEPT && trace.omitted() > 0) {
        table.add(List.of("...", "", Prose.count(trace.omitted(), "more event")));
      }
      Trace.Event event = trace.events().get(at);
      table.add(
          List.of(
              DistributionFamily.format(event.time()),
              Integer.toString(answer.sampled().orElseThrow().placeOf(event).line()),
              event.text()));
    }
    return "\nMission " + trace.mission() + of(answer) + ":\n" + table;
  }

  /** What tells an answer from the others. */
  private String of(Answer answer) {
    return answers.size() == 1
        ? ""
        : Streams.zip(
                AnswerTable.keyHeadings(answers).stream(),
                AnswerTable.key(answer).stream(),
                (name, value) -> name + " " + value)
            .collect(joining(", ", " (", ")"));
  }

  String provenance() {
    List<Sample> samples = answers.stream().map(SampleTable::sample).toList();
    return "Each interval holds with 99%% confidence. Seed: %s.\n".formatted(samples.get(0).seed())
        + (samples.stream().anyMatch(it -> it.steering() == Simulator.Steering.ROUGH)
            ? "The missions were steered by a rough guide, and the interval cannot show a way to fail that none of them took.\n"
            : "")
        + (samples.stream().anyMatch(it -> it.ending() == Sample.Ending.INTERRUPTED)
            ? "The run was stopped early.\n"
            : "");
  }

  private static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static String rounded(double value) {
    return Double.isFinite(value) ? Decimals.rounded(value, RECORD_DIGITS) : "infinite";
  }
}
