package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.Quantity;
import org.relmodel.engine.solve.SolveOptions;

/** All that a request asks of one model: its answers, and the measures that go with them. */
final class Inquiry {
  private final CompiledModel model;
  private final Subject subject;
  private final SolveRequest request;
  private final SolveOptions options;
  private final Lifetime lifetime;
  private final Optional<StageMeasures> stages;

  Inquiry(
      CompiledModel model, Subject subject, SolveRequest request, Budget budget, Monitor monitor) {
    this.model = model;
    this.subject = subject;
    this.request = request;
    options = request.optionsFor(model);
    lifetime = new Lifetime(subject, options, model.rules().orElseThrow().span());
    stages =
        model.stages().map(system -> new StageMeasures(model, system, options, budget, monitor));
  }

  Outcome<List<Answer>> run() {
    return Engine.guarded(
        model.rules().orElseThrow(),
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
                    model.rules().orElseThrow().span(),
                    "the %s misses the tolerance of %s: the unreliability is not known well enough to fix it"
                        .formatted(
                            name.title().toLowerCase(Locale.ROOT),
                            Figures.plain(options.tolerance()))))
        .toList();
  }

  private Outcome<List<Answer>> answers() {
    return request
        .extras()
        .until()
        .map(
            goal ->
                lifetime
                    .until(goal, options.times().get(0))
                    .then(
                        time ->
                            subject
                                .solve(options.at(List.of(time.value())))
                                .map(
                                    found ->
                                        adding(
                                            found,
                                            List.of(
                                                new Measure(
                                                    Measure.Name.MISSION_TIME, "", time))))))
        .orElseGet(() -> subject.solve(options));
  }

  private Outcome<List<Answer>> withMeanLife(List<Answer> answers) {
    if (!request.extras().asks(Extra.MEAN_LIFE) && !request.extras().asks(Extra.MEASURES)) {
      return Outcome.of(() -> answers, List.of());
    }
    return lifetime
        .mean()
        .then(
            found -> {
              double error = model.coverageError();
              Quantity mean =
                  new Quantity(
                      found.value(),
                      found.lower() * (1 - Math.min(1, error)),
                      found.upper() * (1 + error));
              List<Answer> withMean =
                  adding(answers, List.of(new Measure(Measure.Name.MEAN_LIFE, "", mean)));
              return request.extras().asks(Extra.MEASURES) && Double.isFinite(mean.value())
                  ? reliabilityAt(mean).map(it -> adding(withMean, List.of(it)))
                  : Outcome.of(() -> withMean, List.of());
            });
  }

  private Outcome<Measure> reliabilityAt(Quantity time) {
    return subject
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
    if (!request.extras().asks(Extra.RELIABILITY) && !request.extras().asks(Extra.MEASURES)) {
      return Outcome.of(() -> answers, List.of());
    }
    return Outcome.all(
        answers,
        answer -> {
          Odds odds = subject.odds(answer.solution(), options);
          Answer own =
              answer.with(
                  List.of(new Measure(Measure.Name.RELIABILITY, "", Quantity.of(odds.survival()))));
          return stages
              .filter(unused -> request.extras().asks(Extra.MEASURES))
              .map(it -> it.at(answer.solution().time(), odds).map(own::with))
              .orElse(Outcome.of(() -> own, List.of()));
        });
  }

  private Probability reliability(Answer answer) {
    return subject.odds(answer.solution(), options).survival();
  }

  private static List<Answer> adding(List<Answer> answers, List<Measure> measures) {
    return answers.stream().map(it -> it.with(measures)).toList();
  }
}
