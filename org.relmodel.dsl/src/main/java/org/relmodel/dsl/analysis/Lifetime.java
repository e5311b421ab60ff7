package org.relmodel.dsl.analysis;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.GaussPanel;
import org.relmodel.engine.numerics.Odds;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.SolveOptions;

/** The questions whose answer is a time: how long a mission may be, and the mean life. */
final class Lifetime {
  private static final double LONGEST_LEAP = Math.log(1e3);
  private static final double FAR = 1e30;
  private static final int MAX_TRIALS = 80;
  private static final int MAX_DOUBLINGS = 40;
  private static final int MAX_HALVINGS = 8;

  /** A reliability whose lower end is this part of its upper is lost in its own error. */
  private static final double LOST = 1e-6;

  /**
   * A point of the search: a time, and how far the hazard by then is from the goal, as logarithms.
   */
  private record Trial(double time, double gap) {}

  /** Ends a search, which has no result. */
  private static final class NoAnswer extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient List<Diagnostic> reasons;

    NoAnswer(List<Diagnostic> reasons) {
      this.reasons = reasons;
    }
  }

  private final Subject subject;
  private final SolveOptions options;
  private final Span place;

  Lifetime(Subject subject, SolveOptions options, Span place) {
    this.subject = subject;
    this.options = options.withTolerance(Math.max(1e-10, options.tolerance() / 100));
    this.place = place;
  }

  /**
   * When the unreliability reaches a goal, by the secant method on logarithms within a bracket. At
   * the ends of the interval the solver's own intervals lie below and above the goal.
   */
  Outcome<Quantity> until(Odds goal, double guess) {
    return attempt(
        () -> {
          if (!at(0).isSurelyBelow(goal)) {
            throw refusal(
                "the unreliability is already %s at time 0"
                    .formatted(Figures.certainOrLimit(at(0).failure(), 4)));
          }
          double time = search(goal, guess > 0 ? guess : 1);
          return new Quantity(
              time,
              bound(time, -1, it -> it.isSurelyBelow(goal)),
              bound(time, 1, goal::isSurelyBelow));
        });
  }

  private double search(Odds goal, double guess) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    Trial last = trial(Math.log(guess), goal);
    double slope = 1;
    for (int count = 0;
        count < MAX_TRIALS
            && Math.abs(last.gap / slope) > options.tolerance()
            && high - low > options.tolerance();
        count++) {
      low = last.gap < 0 ? last.time : low;
      high = last.gap < 0 ? high : last.time;
      double next = last.time + Math.max(-LONGEST_LEAP, Math.min(LONGEST_LEAP, -last.gap / slope));
      if (next > Math.log(FAR * guess)) {
        throw refusal(
            "the unreliability does not reach %s: by time %s it is %s"
                .formatted(
                    Figures.plain(goal.failure().value()),
                    Figures.rounded(Math.exp(last.time), 2),
                    Figures.certainOrLimit(at(Math.exp(last.time)).failure(), 4)));
      }
      Trial trial = trial(low < next && next < high ? next : (low + high) / 2, goal);
      slope = Math.max(1e-12, (trial.gap - last.gap) / (trial.time - last.time));
      last = trial;
    }
    return Math.exp(last.time);
  }

  private Trial trial(double time, Odds goal) {
    return new Trial(time, at(Math.exp(time)).logHazard() - goal.logHazard());
  }

  /** The nearest time on one side that is surely so; or 0 or infinity, if none is near. */
  private double bound(double time, int side, Predicate<Odds> isSure) {
    for (double step = 4 * options.tolerance(); step < 10; step *= 8) {
      double end = time * Math.exp(side * step);
      if (isSure.test(at(end))) {
        return end;
      }
    }
    return side < 0 ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Infinite if the system may never fail. */
  Outcome<Quantity> mean() {
    return attempt(
        () -> {
          if (subject.isPruned()) {
            throw refusal(
                "a pruned model has no mean life: it does not say how long its pruned states last");
          }
          return subject.meanLife(options).orElseGet(this::integrateReliability);
        });
  }

  /**
   * Over panels that double, until the reliability times the bound on the life that is left is
   * negligible, or the reliability is lost in its own error. That product counts in the upper end.
   */
  private Quantity integrateReliability() {
    double start = reliability(0).value();
    if (start == 0) {
      return Quantity.exactly(0);
    }
    DoubleUnaryOperator residual = subject.residualLife(options.method());
    double typical = halfLife(start);
    List<Double> ends = new ArrayList<>(List.of(0.0));
    for (int power = -12; ; power++) {
      double last = Math.scalb(typical, power);
      ends.add(last);
      if (power >= 0) {
        Probability alive = reliability(last);
        double tail = alive.upper() == 0 ? 0 : alive.upper() * residual.applyAsDouble(last);
        if (tail <= 10 * options.tolerance() * typical
            || alive.lower() <= LOST * alive.upper()
            || power == MAX_DOUBLINGS) {
          return refined(ends, typical).plus(new Quantity(0, 0, tail));
        }
      }
    }
  }

  /** The power of two just before the reliability may have fallen by half. */
  private double halfLife(double start) {
    double time = 1;
    while (reliability(time).lower() > start / 2) {
      time *= 16;
      if (time > FAR) {
        throw immortality();
      }
    }
    while (time > 1 / FAR && reliability(time).lower() <= start / 2) {
      time /= 2;
    }
    return time;
  }

  private NoAnswer immortality() {
    return refusal("the system may outlive any mission, so its mean life cannot be found");
  }

  /** Halves each panel until its error is small beside a typical life. */
  private Quantity refined(List<Double> ends, double typical) {
    List<GaussPanel> open =
        IntStream.range(1, ends.size())
            .mapToObj(at -> new GaussPanel(ends.get(at - 1), ends.get(at)))
            .toList();
    Quantity sum = Quantity.exactly(0);
    for (int round = 0; !open.isEmpty(); round++) {
      List<List<Probability>> alive =
          Lists.partition(
              require(
                  subject.reliability(
                      options.at(open.stream().flatMap(it -> it.times().stream()).toList()))),
              GaussPanel.POINTS);
      List<GaussPanel> next = new ArrayList<>();
      for (int at = 0; at < open.size(); at++) {
        GaussPanel panel = open.get(at);
        double error = panel.error(alive.get(at));
        Quantity area = panel.area(alive.get(at), 0);
        if (error > options.tolerance() * typical + (area.upper() - area.lower()) / 10
            && round < MAX_HALVINGS) {
          next.addAll(panel.halves());
        } else {
          sum = sum.plus(panel.area(alive.get(at), error));
        }
      }
      open = next;
    }
    return sum;
  }

  private Odds at(double time) {
    return subject.odds(
        require(subject.solve(options.at(List.of(time)))).get(0).solution(), options);
  }

  private Probability reliability(double time) {
    return require(subject.reliability(options.at(List.of(time)))).get(0);
  }

  private static <T> T require(Outcome<T> outcome) {
    return outcome
        .result()
        .orElseThrow(
            () ->
                new NoAnswer(outcome.diagnostics().stream().filter(Diagnostic::isError).toList()));
  }

  private NoAnswer refusal(String reason) {
    return new NoAnswer(List.of(Diagnostic.error(Code.NO_SUCH_TIME, place, reason)));
  }

  private static Outcome<Quantity> attempt(Supplier<Quantity> search) {
    try {
      return Outcome.of(search, List.of());
    } catch (NoAnswer none) {
      return new Outcome<>(Optional.empty(), none.reasons);
    }
  }
}
