package org.relmodel.analysis.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.relmodel.analysis.solve.PreparedModel;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Odds;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.ReliabilityIntegral;
import org.relmodel.engine.numerics.TimeSearch;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.SolveOptions;

/** The measures that take many solves: when the unreliability reaches a goal, and the mean life. */
final class LifeMeasures {
  /** Ends a search at a solve that has no answer. */
  private static final class NoAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient List<Diagnostic> reasons;

    NoAnswerException(List<Diagnostic> reasons) {
      this.reasons = reasons;
    }
  }

  private final PreparedModel model;
  private final SolveOptions asked;

  /** For the many solves of a search or an integral, whose errors add up. */
  private final SolveOptions options;

  private final Span place;
  private final Map<Double, Odds> solved = new HashMap<>();

  LifeMeasures(PreparedModel model, SolveOptions options, Span place) {
    this.model = model;
    asked = options;
    this.options = options.withTolerance(Math.max(1e-10, options.tolerance() / 100));
    this.place = place;
  }

  /** As {@link TimeSearch#find}. */
  Outcome<Figure> until(Odds goal, double guess) {
    return attempt(
        () -> {
          if (!at(0).isSurelyBelow(goal)) {
            return refusal("the unreliability is already %s at time 0".formatted(figureAt(0)));
          }
          try {
            Quantity time =
                new TimeSearch(this::at, goal, options.tolerance()).find(guess > 0 ? guess : 1);
            boolean isProved =
                goal.isProved() && isProvedAt(time.lower()) && isProvedAt(time.upper());
            return Outcome.of(isProved ? Figure.proved(time) : Figure.estimated(time));
          } catch (TimeSearch.NotReachedException notReached) {
            return refusal(
                "the unreliability does not reach %s: by time %s it is %s"
                    .formatted(
                        Decimals.plain(goal.failure().value()),
                        Decimals.rounded(notReached.time(), 2),
                        figureAt(notReached.time())));
          }
        });
  }

  /** Infinite if the system may never fail. */
  Outcome<Figure> mean() {
    if (model.isPruned()) {
      return refusal(
          "a pruned model has no mean life: it does not say how long its pruned states last");
    }
    ReliabilityIntegral integral =
        new ReliabilityIntegral(
            times -> require(model.reliability(options.at(times))), options.tolerance());
    return attempt(
        () ->
            model
                .meanLife(asked)
                .or(
                    () ->
                        integral
                            .find(() -> model.residualLife(options.method()))
                            .map(Figure::estimated))
                .map(Outcome::of)
                .orElseGet(
                    () ->
                        refusal(
                            "the system may outlive any mission, so its mean life cannot be found")));
  }

  private Odds at(double time) {
    return solved.computeIfAbsent(
        time,
        it -> model.odds(require(model.solve(options.at(List.of(it)))).get(0).solution(), options));
  }

  /** The unreliability never falls, so the intervals at the ends of a bracket prove it. */
  private boolean isProvedAt(double end) {
    return Double.isInfinite(end) || at(end).isProved();
  }

  private String figureAt(double time) {
    return Decimals.certainOrLimit(at(time).failure(), 4);
  }

  private static <T> T require(Outcome<T> outcome) {
    return outcome
        .result()
        .orElseThrow(
            () ->
                new NoAnswerException(
                    outcome.diagnostics().stream().filter(Diagnostic::isError).toList()));
  }

  private Outcome<Figure> refusal(String reason) {
    return Outcome.failure(Diagnostic.error(Code.NO_SUCH_TIME, place, reason));
  }

  private static Outcome<Figure> attempt(Supplier<Outcome<Figure>> search) {
    try {
      return search.get();
    } catch (NoAnswerException none) {
      return new Outcome<>(Optional.empty(), none.reasons);
    }
  }
}
