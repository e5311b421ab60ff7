package org.relmodel.report.figure;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.analysis.result.Measure;
import org.relmodel.analysis.result.Requirement;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;

/** The words and figures that every presentation of an answer shares. */
public final class AnswerText {
  private static final int MAX_PASSES_SHOWN = 10;

  private AnswerText() {}

  /** The total or a part of it, to no more digits than its interval supports. */
  public static String figure(Answer answer, Probability probability, int maxDigits) {
    return answer.sampled().isPresent()
        ? Figures.sampled(probability)
        : Decimals.certainOrLimit(probability, maxDigits);
  }

  /** The same with its bounds. A simulated one has as many digits as its missions support. */
  public static Figures.Bounded bounded(
      Answer answer, Probability probability, int maxDigits, int endDigits) {
    return answer.sampled().isPresent()
        ? Figures.sampledBounded(probability)
        : Figures.bounded(probability, maxDigits, endDigits);
  }

  /**
   * Digits to print for the bounds. A simulated result gets only those that its confidence interval
   * supports.
   */
  public static int endDigits(Answer answer, Probability probability, int ifSolved) {
    return answer.sampled().isPresent() ? Figures.sampledDigits(probability) : ifSolved;
  }

  /** A cause's part of the total. Pruned states have none. */
  public static String shareOf(Answer answer, Answer.Share cause) {
    return cause.isPruned()
        ? ""
        : Figures.share(cause.probability(), answer.solution().unreliability());
  }

  /**
   * Whether its intervals are inherently wide, so that the bounds of each cause are worth showing.
   */
  public static boolean isLoose(Answer answer) {
    return answer.solution().method() == Method.WHITE
        || answer.sampled().isPresent()
        || answer.causes().stream().anyMatch(Answer.Share::isPruned);
  }

  /** What it answers, as {@code time 10, N = 3}. */
  public static String question(Answer answer) {
    return questionWithout(answer, Settings.TIME);
  }

  public static String questionWithout(Answer answer, String name) {
    String time =
        answer
            .measure(Measure.Name.MISSION_TIME)
            .map(it -> Figures.quantity(it, 7))
            .orElse(Decimals.rounded(answer.solution().time(), 12));
    return Stream.concat(Stream.of("time " + time), answer.traits(name)).collect(joining(", "));
  }

  /** For a table: all the passes of a cause if they are few, and otherwise the likeliest. */
  public static List<Answer.PassShare> shownPasses(Answer.Share cause) {
    return cause.passes().size() <= MAX_PASSES_SHOWN + 1
        ? cause.passes()
        : cause.passes().stream()
            .sorted(Comparator.comparingDouble(it -> -it.probability().value()))
            .limit(MAX_PASSES_SHOWN)
            .toList();
  }

  /** As {@code and 30 more passes}, if not all are shown. */
  public static Optional<String> omittedPasses(Answer.Share cause) {
    return Optional.of(cause.passes().size() - shownPasses(cause).size())
        .filter(it -> it > 0)
        .map(it -> "and " + it + " more passes");
  }

  /** As {@code the requirement of 1E-9 is not met}. */
  public static String verdict(Requirement requirement, Answer answer) {
    String words =
        switch (requirement.on(answer)) {
          case MET -> "is met";
          case OPEN -> "is not shown to be met, since the interval reaches it";
          case DOUBTFUL ->
              "is not shown to be met, since the simulation may have missed a way to fail";
          case MISSED -> "is not met";
        };
    return "the requirement of %s %s".formatted(Decimals.plain(requirement.limit()), words);
  }

  /** How far the figures of some comparisons can be trusted. */
  public static String basis(List<Comparison> comparisons) {
    List<Comparison.Run> runs =
        comparisons.stream().flatMap(it -> Stream.of(it.base(), it.other())).distinct().toList();
    boolean isProved =
        runs.stream().allMatch(it -> it.answer().solution().guarantee() == Guarantee.BOUND);
    return "Only certain digits are shown. "
        + (isProved ? "The unreliabilities are proved." : "They rest on estimates.")
        + runs.stream().flatMap(run -> simulated(run).stream()).distinct().collect(joining());
  }

  private static Optional<String> simulated(Comparison.Run run) {
    return run.answer()
        .sampled()
        .map(
            it ->
                " %s is simulated, %s."
                    .formatted(
                        run.label(),
                        it.sample().isDoubtful()
                            ? "and its answer may be far too low"
                            : "so its intervals hold 99 times in 100"));
  }
}
