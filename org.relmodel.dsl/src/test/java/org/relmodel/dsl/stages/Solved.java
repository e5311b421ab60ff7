package org.relmodel.dsl.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.Models;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;

/** Short ways from a model with stages to its answer. */
final class Solved {
  /** The relative error that answers are asked for. */
  private static final double TOLERANCE = 1e-7;

  /** What an estimate may allow for underflow, even where the true value is 0. */
  private static final double UNDERFLOW = 1e-290;

  private Solved() {}

  static Outcome<Answers> outcome(String text, double time, Method method, RunContext budget) {
    SolveRequest request =
        new SolveRequest(
            List.of(Settings.NONE),
            List.of(time),
            1e-7,
            method,
            new SolveRequest.Extras(
                method == Method.CARE ? Set.of(Extra.VECTORS) : Set.of(), Optional.empty()));
    return Models.run(Models.parse(text), new Solve(request), budget);
  }

  static Answer by(Method method, String text, double time) {
    return Models.resultOf(outcome(text, time, method, RunContext.standard())).get(0);
  }

  static Answer exactly(String text, double time) {
    return by(Method.AUTO, text, time);
  }

  static Answer whole(String text, double time) {
    return Models.resultOf(
            outcome(text, time, Method.AUTO, RunContext.standard().withoutReduction()))
        .get(0);
  }

  static Probability kind(Answer answer, Cause.Kind kind) {
    return answer.breakdown().orElseThrow().whole().of(kind);
  }

  /**
   * The interval holds the expected value, which is taken to be good to twelve digits, and is no
   * wider than a multiple of it.
   */
  static void assertHolds(Probability found, double expected, double relativeWidth) {
    assertThat(expected).isBetween(found.lower() * (1 - 1e-12), found.upper() * (1 + 1e-12));
    assertThat(found.width())
        .as("width of %s", found)
        .isLessThanOrEqualTo(relativeWidth * expected);
  }

  static void assertTight(Probability found, double expected) {
    assertHolds(found, expected, 1e-6);
  }

  /** Both answers are narrow, and their totals, and each cause, have intervals that meet. */
  static void assertAgree(Answer one, Answer other, String model) {
    assertNarrow(one, model);
    assertNarrow(other, model);
    assertMeet(one, other, model);
  }

  /**
   * A rough answer meets a narrow one. The ends of its total are within a factor of each other, and
   * no cause is overstated by more than a second factor.
   */
  static void assertEncloses(
      Answer rough, Answer narrow, double totalFactor, double causeFactor, String model) {
    assertNarrow(narrow, model);
    assertMeet(rough, narrow, model);
    Probability total = rough.solution().unreliability();
    assertThat(total.upper())
        .as("%s of%n%s", total, model)
        .isLessThanOrEqualTo(totalFactor * total.lower());
    for (int at = 0; at < rough.causes().size(); at++) {
      assertThat(rough.causes().get(at).probability().upper())
          .as("cause %s of%n%s", at, model)
          .isLessThanOrEqualTo(
              causeFactor * narrow.causes().get(at).probability().upper() + UNDERFLOW);
    }
  }

  /**
   * The total has seven digits and each cause five. The Krylov method gives a cause only the
   * absolute error of the total.
   */
  private static void assertNarrow(Answer answer, String model) {
    Probability total = answer.solution().unreliability();
    double shared =
        answer.solution().method() == Method.KRYLOV ? TOLERANCE * total.value() : UNDERFLOW;
    assertThat(total.relativeError()).as("%s of%n%s", total, model).isLessThanOrEqualTo(TOLERANCE);
    for (Probability figure : all(answer)) {
      assertThat(figure.error())
          .as("%s of%n%s", figure, model)
          .isLessThanOrEqualTo(1e-5 * figure.value() + shared);
    }
  }

  private static void assertMeet(Answer one, Answer other, String model) {
    List<Probability> ones = all(one);
    List<Probability> others = all(other);
    assertThat(ones).hasSameSizeAs(others);
    for (int at = 0; at < ones.size(); at++) {
      assertThat(Math.max(ones.get(at).lower(), others.get(at).lower()))
          .as("figure %s, %s and %s, of%n%s", at, ones.get(at), others.get(at), model)
          .isLessThanOrEqualTo(Math.min(ones.get(at).upper(), others.get(at).upper()));
    }
  }

  private static List<Probability> all(Answer answer) {
    return Stream.concat(
            Stream.of(answer.solution().unreliability()),
            answer.causes().stream().map(Answer.Share::probability))
        .toList();
  }
}
