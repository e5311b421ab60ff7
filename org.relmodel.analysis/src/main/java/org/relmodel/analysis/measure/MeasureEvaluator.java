package org.relmodel.analysis.measure;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Measure;
import org.relmodel.analysis.solve.PreparedModel;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Odds;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.SolveOptions;

/**
 * Solves one model, and adds the measures that the request asks for: a mission time, the mean life,
 * reliabilities.
 */
public final class MeasureEvaluator {
  private final Instance instance;
  private final PreparedModel model;
  private final SolveRequest.Extras extras;
  private final SolveOptions options;
  private final LifeMeasures lifeMeasures;
  private final RunContext context;

  public MeasureEvaluator(
      Instance instance, PreparedModel model, SolveRequest request, RunContext context) {
    this.instance = instance;
    this.model = model;
    this.context = context;
    extras = request.extras();
    options = request.options(instance);
    lifeMeasures = new LifeMeasures(model, options, instance.place());
  }

  public Outcome<List<Answer>> run() {
    return EngineCalls.guarded(
        instance.place(),
        context,
        () ->
            answers()
                .then(this::withMeanLife)
                .then(this::withMeasures)
                .then(it -> Outcome.of(() -> it, wideTimes(it.get(0)))));
  }

  private List<Diagnostic> wideTimes(Answer answer) {
    return Stream.of(Measure.Name.MISSION_TIME, Measure.Name.MEAN_LIFE)
        .filter(
            name ->
                answer
                    .measure(name)
                    .filter(it -> it.relativeError() > options.tolerance())
                    .isPresent())
        .map(
            name ->
                Diagnostic.warning(
                    Code.TOLERANCE_MISSED,
                    instance.place(),
                    "the %s misses the tolerance of %s: %s"
                        .formatted(
                            name.title().toLowerCase(Locale.ROOT),
                            Decimals.plain(options.tolerance()),
                            whyWide(name, answer))))
        .toList();
  }

  private static String whyWide(Measure.Name name, Answer answer) {
    return name == Measure.Name.MEAN_LIFE
            && Double.isInfinite(answer.measure(name).orElseThrow().upper())
        ? "no bound was found on how long the last survivors last, so it has only a lower limit"
        : "the unreliability is not known well enough to fix it";
  }

  private Outcome<List<Answer>> answers() {
    return extras
        .until()
        .map(
            goal ->
                lifeMeasures
                    .until(goal, options.times().get(0))
                    .then(
                        time ->
                            model
                                .solve(options.at(List.of(time.quantity().value())))
                                .map(
                                    found ->
                                        adding(
                                            found,
                                            List.of(
                                                new Measure(Measure.Name.MISSION_TIME, time))))))
        .orElseGet(() -> model.solve(options));
  }

  private Outcome<List<Answer>> withMeanLife(List<Answer> answers) {
    if (!extras.asks(Extra.MEAN_LIFE) && !extras.asks(Extra.MEASURES)) {
      return Outcome.of(answers);
    }
    return lifeMeasures
        .mean()
        .then(
            found -> {
              Figure mean = found.widened(instance.coverageError());
              List<Answer> withMean =
                  adding(answers, List.of(new Measure(Measure.Name.MEAN_LIFE, mean)));
              return extras.asks(Extra.MEASURES) && Double.isFinite(mean.quantity().value())
                  ? reliabilityAt(mean.quantity()).map(it -> adding(withMean, List.of(it)))
                  : Outcome.of(withMean);
            });
  }

  private Outcome<Measure> reliabilityAt(Quantity time) {
    return model
        .solve(options.at(List.of(time.value(), time.lower(), time.upper())))
        .map(
            found -> {
              List<Probability> ends = found.stream().map(this::reliability).toList();
              return new Measure(
                  Measure.Name.RELIABILITY_AT_MEAN_LIFE,
                  "",
                  Quantity.of(
                      Probability.clamped(
                          ends.get(0).value(), ends.get(2).lower(), ends.get(1).upper())));
            });
  }

  private Outcome<List<Answer>> withMeasures(List<Answer> answers) {
    if (!extras.asks(Extra.RELIABILITY) && !extras.asks(Extra.MEASURES)) {
      return Outcome.of(answers);
    }
    return Outcome.all(
        answers,
        answer -> {
          Odds odds = model.odds(answer.solution(), options);
          Answer own =
              answer.with(
                  List.of(new Measure(Measure.Name.RELIABILITY, "", Quantity.of(odds.survival()))));
          return instance
              .stages()
              .filter(unused -> extras.asks(Extra.MEASURES))
              .map(
                  unused ->
                      new StageMeasures(instance, options, context)
                          .at(answer.solution().time(), odds)
                          .map(own::with))
              .orElse(Outcome.of(own));
        });
  }

  private Probability reliability(Answer answer) {
    return model.odds(answer.solution(), options).survival();
  }

  private static List<Answer> adding(List<Answer> answers, List<Measure> measures) {
    return answers.stream().map(it -> it.with(measures)).toList();
  }
}
