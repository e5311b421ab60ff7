package org.relmodel.analysis.findings;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/** The warnings about the mission time, and about an answer of 0. */
public final class MissionFindings {
  private MissionFindings() {}

  /** For the answers of an instance to a request. */
  public static List<Diagnostic> of(
      Instance instance, SolveRequest request, List<Answer> answers, RunContext context) {
    List<Diagnostic> found = new ArrayList<>(ofZeroAnswer(answers, instance.place()));
    if (request.needsOwnTime() && !instance.mission().isTimeGiven()) {
      found.add(defaultTime(instance.origin().unusedNames(), instance.place()));
    } else if (!request.usesOwnTime()) {
      timeMismatch(
              instance.mission().time(),
              answers,
              time -> instance.origin().readerOfTime(time, context))
          .ifPresent(found::add);
    }
    return found;
  }

  /** The solvers give an upper end of exactly 0 only where no failure can be reached. */
  private static List<Diagnostic> ofZeroAnswer(List<Answer> answers, Span place) {
    boolean isZero =
        answers.stream()
            .map(Answer::solution)
            .anyMatch(it -> it.time() > 0 && it.unreliability().upper() == 0);
    return isZero ? List.of(cannotFail(place)) : List.of();
  }

  static Diagnostic cannotFail(Span place) {
    return Diagnostic.warning(
        Code.CANNOT_FAIL,
        place,
        "this model cannot fail: no death state can be reached from the start; check its DEATHIF conditions, and for rates of 0");
  }

  /**
   * A warning if TIME is read, and some answer is for another time.
   *
   * @param readerAt a place whose value would change if TIME had a given value
   */
  private static Optional<Diagnostic> timeMismatch(
      double ownTime, List<Answer> answers, Function<Rational, Optional<Span>> readerAt) {
    DoubleSummaryStatistics times =
        answers.stream().mapToDouble(it -> it.solution().time()).summaryStatistics();
    // Each test reads the model again, so only the extremes are tried.
    for (double time : DoubleStream.of(times.getMax(), times.getMin()).distinct().toArray()) {
      Optional<Span> reader =
          time == ownTime
              ? Optional.empty()
              : readerAt.apply(Rational.of(BigDecimal.valueOf(time)));
      if (reader.isPresent()) {
        return Optional.of(
            Diagnostic.warning(
                Code.TIME_MISMATCH,
                reader.get(),
                "this depends on TIME, which stays %s although the mission time is %s; set the constant TIME to change both"
                    .formatted(Decimals.rounded(ownTime, 7), Decimals.rounded(time, 7))));
      }
    }
    return Optional.empty();
  }

  /**
   * A note that the default is used; or a warning, at a name that may have been meant as TIME.
   *
   * @param unused the constants that nothing reads, with their places
   */
  private static Diagnostic defaultTime(Map<String, Span> unused, Span place) {
    String fact =
        "no mission time is given, so it is taken to be "
            + Decimals.plain(Instance.Mission.DEFAULT_TIME);
    return Prose.nearest(Settings.TIME, unused.keySet())
        .or(
            () ->
                unused.keySet().stream()
                    .filter(it -> Names.key(it).contains(Settings.TIME))
                    .findFirst())
        .map(
            name ->
                Diagnostic.warning(
                        Code.DEFAULT_TIME,
                        requireNonNull(unused.get(name)),
                        fact + ", and nothing uses " + name)
                    .suggesting(Settings.TIME))
        .orElse(
            Diagnostic.warning(Code.DEFAULT_TIME, place, fact + "; define TIME, or ask for a time")
                .as(Diagnostic.Severity.NOTE));
  }
}
