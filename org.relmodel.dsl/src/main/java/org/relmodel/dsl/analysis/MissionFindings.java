package org.relmodel.dsl.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/** The doubts about the mission time, and about an answer of 0, in either language. */
final class MissionFindings {
  /** A comment is matched whole, so that the names in it are not counted. */
  private static final Pattern NAME = Pattern.compile("(?s)\\(\\*.*?\\*\\)|\\b[A-Za-z_]\\w*");

  private MissionFindings() {}

  /** For the answers of a model of rules, stages or units, at one point of a request. */
  static List<Diagnostic> of(
      CompiledModel model, SolveRequest request, List<Answer> answers, Span place) {
    List<Diagnostic> found = new ArrayList<>(ofZeroAnswer(answers, place));
    if (request.needsOwnTime() && !model.quoted().defines(Settings.TIME)) {
      found.add(defaultTime(unusedNames(model), place));
    } else if (!request.usesOwnTime()) {
      timeMismatch(Preflight.missionTime(model), answers, time -> TimeReaders.first(model, time))
          .ifPresent(found::add);
    }
    return found;
  }

  /** The solvers give an upper end of exactly 0 only where no failure can be reached. */
  static List<Diagnostic> ofZeroAnswer(List<Answer> answers, Span place) {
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
  static Optional<Diagnostic> timeMismatch(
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
                    .formatted(Figures.rounded(ownTime, 7), Figures.rounded(time, 7))));
      }
    }
    return Optional.empty();
  }

  /**
   * A note that the default is used; or a warning, at a name that may have been meant as TIME.
   *
   * @param unused the constants that nothing reads, with their places
   */
  static Diagnostic defaultTime(Map<String, Span> unused, Span place) {
    String fact =
        "no mission time is given, so it is taken to be "
            + Figures.plain(SolveRequest.DEFAULT_TIME);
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

  private static Map<String, Span> unusedNames(CompiledModel model) {
    Symbols symbols = model.parsed().symbols();
    Map<String, Span> unused = new LinkedHashMap<>();
    model.constants().stream()
        .filter(it -> !symbols.isUsed(it) && !model.quoted().names(it.getName()))
        .forEach(it -> unused.put(it.getName(), Nodes.head(it)));
    unused.putAll(
        Maps.filterKeys(
            mentionedOnce(model.quoted().constants(), List.of(model.parsed().source())),
            it -> symbols.named(it).isEmpty()));
    return unused;
  }

  /** Those names of SURE text, given in capitals, that stand only where they are defined. */
  static Map<String, Span> mentionedOnce(Map<String, Span> names, List<SourceText> sources) {
    Multiset<String> mentions =
        sources.stream()
            .filter(unused -> !names.isEmpty())
            .flatMap(it -> NAME.matcher(it.plain()).results())
            .map(it -> Names.key(it.group()))
            .filter(names::containsKey)
            .collect(ImmutableMultiset.toImmutableMultiset());
    return Maps.filterKeys(names, it -> mentions.count(it) == 1);
  }
}
