package org.relmodel.formats.sure;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.NamedConstant;
import org.relmodel.analysis.model.Origin;
import org.relmodel.analysis.model.Settings;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Span;

/** One run of a SURE file, under one choice of values. */
record SureOrigin(SureScript script, SureRun run, SureRun.Point point, Settings settings)
    implements Origin {
  /** TIME anywhere but before an equals sign, or anywhere in the condition of an IF. */
  private static final Pattern READ_OF_TIME =
      Pattern.compile("(?i)\\bTIME\\b(?!\\s*=)|\\bIF\\b[^;]*\\bTIME\\b");

  Instance instance() {
    boolean hasTime =
        point.constants().containsKey(Settings.TIME) || settings.find(Settings.TIME).isPresent();
    return Instance.ofGraphs(
        settings,
        script.sources(),
        place(),
        new Instance.Mission(point.time(), hasTime, point.prune(), 0),
        point.graphs(),
        this);
  }

  private Span place() {
    return point.graphs().stream()
        .findFirst()
        .filter(it -> it.transitionCount() > 0)
        .map(it -> it.place(0))
        .orElse(run.place());
  }

  @Override
  public Optional<Span> runPlace() {
    return Optional.of(run.place());
  }

  @Override
  public List<NamedConstant> constants() {
    return point.constants().entrySet().stream()
        .filter(it -> it.getValue().isPresent() && !SureScript.isSetting(it.getKey()))
        .sorted(
            Comparator.comparingInt(
                    (Map.Entry<String, Optional<Rational>> it) -> spanOf(it.getKey()).offset())
                .thenComparing(it -> spelling(it.getKey())))
        .map(
            it ->
                new NamedConstant(
                    spelling(it.getKey()),
                    it.getValue().orElseThrow(),
                    script.sources().placeOf(spanOf(it.getKey()))))
        .toList();
  }

  private Span spanOf(String key) {
    return point.named().getOrDefault(key, new Span(0, 0));
  }

  private String spelling(String key) {
    String written = script.sources().textOf(spanOf(key));
    return written.equalsIgnoreCase(key) ? written : key;
  }

  /** The runs before this one get the value too, since it inherits their constants. */
  @Override
  public Optional<Instance> with(String name, Rational value, RunContext context) {
    Settings other = settings.with(name, value);
    return SureModel.runsOf(script.steps(other, unused -> {}, context))
        .filter(it -> it.run().place().equals(run.place()) && it.hasModel())
        .findAny()
        .map(it -> new SureOrigin(script, it.run(), it.point(), other).instance());
  }

  @Override
  public Map<String, Span> unusedNames() {
    return Mentions.onlyDefined(point.named(), script.sources().files());
  }

  /** A file that only defines TIME, or never names it, need not be read again. */
  @Override
  public Optional<Span> readerOfTime(Rational other, RunContext context) {
    if (script.sources().files().stream()
        .noneMatch(it -> READ_OF_TIME.matcher(it.plain()).find())) {
      return Optional.empty();
    }
    return firstDifference(
        point.graphs(),
        with(Settings.TIME, other, context).map(Instance::listed).orElse(List.of()),
        place());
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
    TransitionTiming timing = graph.timing(graph.rateIndex(transition));
    return timing instanceof TransitionTiming.Hazard it
        ? new TransitionTiming.Hazard(it.rate(), it.shape(), false)
        : timing;
  }
}
