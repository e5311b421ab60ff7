package org.relmodel.dsl.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.paths.NamedGraph;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.formats.sure.SureRun;
import org.relmodel.formats.sure.SureScript;

/**
 * One run of a SURE file.
 *
 * @param evaluate gives the same run under other settings, with all that it inherits from earlier
 *     ones
 * @param solver solves such a run
 */
record ExplainableRun(
    SureScript script,
    SureRun.Point point,
    Settings settings,
    Function<Settings, Optional<SureRun.Point>> evaluate,
    Function<SureRun.Point, Subject> solver)
    implements ExplainableModel {
  @Override
  public List<Sensitivity.Constant> constants() {
    return point.constants().entrySet().stream()
        .filter(it -> it.getValue().isPresent() && !SureScript.isSetting(it.getKey()))
        .map(
            it -> {
              Span place = point.named().getOrDefault(it.getKey(), new Span(0, 0));
              String spelt = textOf(place);
              return new Sensitivity.Constant(
                  spelt.equalsIgnoreCase(it.getKey()) ? spelt : it.getKey(),
                  it.getValue().orElseThrow(),
                  place,
                  lineOf(place));
            })
        .sorted(
            Comparator.comparingInt((Sensitivity.Constant it) -> it.span().offset())
                .thenComparing(Sensitivity.Constant::name))
        .toList();
  }

  @Override
  public double time() {
    return point.time();
  }

  @Override
  public Optional<Variant> with(String name, Rational value) {
    return evaluate
        .apply(settings.with(name, value))
        .filter(it -> !it.graphs().isEmpty())
        .map(it -> new Other(this, it));
  }

  private record Other(ExplainableRun base, SureRun.Point point) implements Variant {
    @Override
    public double time() {
      return point.time();
    }

    @Override
    public boolean isAlike() {
      Graph one = base.point.graphs().get(0);
      Graph other = point.graphs().get(0);
      return one.transitionCount() == other.transitionCount()
          && one.starts().size() == other.starts().size()
          && IntStream.range(0, one.transitionCount())
              .allMatch(
                  at ->
                      one.target(at) == other.target(at)
                          && one.rateIndex(at) == other.rateIndex(at)
                          && one.place(at).equals(other.place(at)));
    }

    @Override
    public Optional<Graph> graph() {
      return Optional.of(point.graphs().get(0)).filter(unused -> isAlike());
    }

    @Override
    public Optional<Probability> solve(SolveOptions options) {
      return base.solver
          .apply(point)
          .solve(options)
          .result()
          .map(it -> it.get(0).solution().unreliability());
    }
  }

  @Override
  public Optional<Graph> exactGraph() {
    return Optional.of(point.graphs().get(0)).filter(unused -> point.graphs().size() == 1);
  }

  @Override
  public Outcome<NamedGraph> terrain(double time) {
    return Outcome.of(() -> NamedGraph.of(point.graphs().get(0)), List.of());
  }

  @Override
  public Outcome<Graph> fullGraph() {
    return exactGraph()
        .map(it -> Outcome.of(() -> it, List.of()))
        .orElseGet(
            () ->
                Outcome.failure(
                    Diagnostic.error(
                        Code.UNSOLVABLE,
                        point.graphs().get(0).place(0),
                        "the start is given only by bounds, so the states have no probabilities")));
  }

  @Override
  public int lineOf(Span place) {
    return script.lineOf(place);
  }

  @Override
  public String textOf(Span place) {
    return script.textOf(place);
  }
}
