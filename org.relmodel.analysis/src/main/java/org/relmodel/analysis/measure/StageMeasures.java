package org.relmodel.analysis.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.analysis.method.MethodSelector;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Measure;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care2.schemes.DualMode;
import org.relmodel.engine.care2.schemes.Redundancy;
import org.relmodel.engine.care2.schemes.Scheme;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Odds;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

/** CARE II's measures: each stage on its own, and compared with a simplex unit. */
final class StageMeasures {
  private final Instance instance;
  private final StageSystem system;
  private final SolveOptions options;
  private final RunContext context;

  StageMeasures(Instance instance, SolveOptions options, RunContext context) {
    this.instance = instance;
    system = instance.stages().orElseThrow();
    this.options = options;
    this.context = context;
  }

  Outcome<List<Measure>> at(double time, Odds whole) {
    List<Integer> indices = IntStream.range(0, system.names().size()).boxed().toList();
    return Outcome.all(indices, index -> odds(system.alone(index), time))
        .then(
            alone -> {
              List<Measure> measures = new ArrayList<>();
              measures.add(
                  new Measure(
                      Measure.Name.PRODUCT_OF_RELIABILITIES,
                      "",
                      allSurvive(alone, Probability.exactly(1))));
              if (system.stages().isEmpty()) {
                Rational rate =
                    system.schemes().stream()
                        .map(Scheme::unitRate)
                        .reduce(Rational.ZERO, Rational::add);
                measures.addAll(comparedWithSimplex("", whole, rate, time));
              }
              return Outcome.all(indices, index -> ofStage(index, alone.get(index), time))
                  .map(
                      each ->
                          Stream.concat(measures.stream(), each.stream().flatMap(List::stream))
                              .toList());
            });
  }

  private Outcome<List<Measure>> ofStage(int index, Odds odds, double time) {
    String name = system.names().get(index);
    List<Measure> measures =
        new ArrayList<>(
            List.of(new Measure(Measure.Name.RELIABILITY, name, Quantity.of(odds.survival()))));
    Scheme scheme =
        index < system.stages().size()
            ? null
            : system.schemes().get(index - system.stages().size());
    if (scheme != null) {
      measures.addAll(comparedWithSimplex(name, odds, scheme.unitRate(), time));
    }
    if (scheme instanceof Redundancy stage && stage.kind() != Redundancy.Kind.SIMPLEX) {
      Quantity ratio = simplex(stage.unitRate(), time).over(Quantity.of(odds.survival()));
      measures.add(
          new Measure(
              Measure.Name.BREAK_EVEN_VOTER,
              name,
              ratio.map(it -> stage.voter().doubleValue() * Math.pow(it, 1.0 / stage.replicas()))));
    }
    return scheme instanceof DualMode group
        ? inFirstMode(group, time)
            .map(more -> Stream.concat(measures.stream(), more.stream()).toList())
        : Outcome.of(measures);
  }

  /** Until it degrades, a group's stages and its switches are independent. */
  private Outcome<List<Measure>> inFirstMode(DualMode group, double time) {
    return Outcome.all(
            group.members(), member -> odds(StageSystem.of(group.only(member), true), time))
        .map(
            each -> {
              Probability switches =
                  unitSurvival(group.switchRate().value().add(group.fatalRate().value()), time);
              List<Measure> measures = new ArrayList<>();
              measures.add(
                  new Measure(
                      Measure.Name.MODE_1_RELIABILITY, group.name(), allSurvive(each, switches)));
              for (int at = 0; at < each.size(); at++) {
                measures.add(
                    new Measure(
                        Measure.Name.MODE_1_RELIABILITY,
                        group.name() + "." + group.members().get(at).name(),
                        Quantity.of(each.get(at).survival())));
              }
              return measures;
            });
  }

  private static List<Measure> comparedWithSimplex(
      String of, Odds odds, Rational rate, double time) {
    return List.of(
        new Measure(Measure.Name.SIMPLEX_RELIABILITY, of, simplex(rate, time)),
        new Measure(Measure.Name.GAIN, of, Quantity.of(odds.survival()).over(simplex(rate, time))),
        new Measure(
            Measure.Name.IMPROVEMENT_FACTOR,
            of,
            Quantity.of(unitFailure(rate, time)).over(Quantity.of(odds.failure()))));
  }

  private static Quantity allSurvive(List<Odds> parts, Probability besides) {
    return Quantity.of(parts.stream().map(Odds::survival).reduce(besides, Probability::and));
  }

  private static Quantity simplex(Rational rate, double time) {
    return Quantity.of(unitSurvival(rate, time));
  }

  private static Probability unitSurvival(Rational rate, double time) {
    double exposure = rate.doubleValue() * time;
    double value = Math.exp(-exposure);
    return value < Double.MIN_NORMAL
        ? new Probability(0, 0, Double.MIN_NORMAL)
        : Probability.exactly(value).widened(4e-16 * Math.signum(exposure) * (1 + exposure));
  }

  private static Probability unitFailure(Rational rate, double time) {
    return Probability.exactly(-Math.expm1(-rate.doubleValue() * time)).widened(1e-15);
  }

  private Outcome<Odds> odds(StageSystem alone, double time) {
    Method method = options.method() == Method.CARE ? Method.CARE : Method.AUTO;
    Instance stage = instance.withStages(alone);
    SolveRequest request =
        new SolveRequest(
            List.of(stage.settings()), List.of(time), options.tolerance() / 10, method);
    SolveOptions finer = request.options(stage);
    Outcome<Odds> outcome =
        MethodSelector.prepare(stage, request, context)
            .then(model -> model.solve(finer).map(it -> model.odds(it.get(0).solution(), finer)));
    return new Outcome<>(
        outcome.result(), outcome.diagnostics().stream().filter(Diagnostic::isError).toList());
  }
}
