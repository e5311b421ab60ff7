package org.relmodel.dsl.analysis;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Span;
import org.relmodel.formats.sure.SureRun;
import org.relmodel.formats.sure.SureScript;

/** What {@link MissionFindings} finds, for the runs of a SURE file. */
final class SureMissionFindings {
  /** TIME anywhere but before an equals sign, or anywhere in the condition of an IF. */
  private static final Pattern READ_OF_TIME =
      Pattern.compile("(?i)\\bTIME\\b(?!\\s*=)|\\bIF\\b[^;]*\\bTIME\\b");

  private final SureScript script;

  /** A file that only defines TIME, or never names it, need not be read again to test it. */
  private final Supplier<Boolean> mayReadTime = Suppliers.memoize(this::mayReadTime);

  SureMissionFindings(SureScript script) {
    this.script = script;
  }

  /** {@code withTime} carries the run out again with another TIME. */
  List<Diagnostic> of(
      SureRun.Point point,
      SolveRequest request,
      List<Answer> answers,
      Span place,
      Function<Rational, Optional<SureRun.Point>> withTime) {
    List<Diagnostic> found = new ArrayList<>(MissionFindings.ofZeroAnswer(answers, place));
    boolean hasTime =
        point.constants().containsKey(Settings.TIME)
            || answers.get(0).parameters().find(Settings.TIME).isPresent();
    if (request.needsOwnTime() && !hasTime) {
      found.add(
          MissionFindings.defaultTime(
              MissionFindings.mentionedOnce(point.named(), script.files()), place));
    } else if (!request.usesOwnTime() && mayReadTime.get()) {
      MissionFindings.timeMismatch(
              point.time(),
              answers,
              time ->
                  firstDifference(
                      point.graphs(),
                      withTime.apply(time).map(SureRun.Point::graphs).orElse(List.of()),
                      place))
          .ifPresent(found::add);
    }
    return found;
  }

  private boolean mayReadTime() {
    return script.files().stream().anyMatch(it -> READ_OF_TIME.matcher(it.plain()).find());
  }

  /** The first transition that differs; or the given place, if something else does. */
  private static Optional<Span> firstDifference(List<Graph> own, List<Graph> others, Span place) {
    if (!own.stream()
            .map(Graph::starts)
            .toList()
            .equals(others.stream().map(Graph::starts).toList())
        || own.get(0).transitionCount() != others.get(0).transitionCount()) {
      return Optional.of(place);
    }
    Graph one = own.get(0);
    Graph other = others.get(0);
    return IntStream.range(0, one.transitionCount())
        .filter(
            at ->
                !one.place(at).equals(other.place(at))
                    || !numbersOf(one, at).equals(numbersOf(other, at)))
        .mapToObj(one::place)
        .findFirst();
  }

  /** Without the mark FAST, which AUTOFAST sets by the time, and which changes no rate. */
  private static TransitionTiming numbersOf(Graph graph, int transition) {
    TransitionTiming pace = graph.pace(graph.rateIndex(transition));
    return pace instanceof TransitionTiming.Hazard it
        ? new TransitionTiming.Hazard(it.rate(), it.shape(), false)
        : pace;
  }
}
