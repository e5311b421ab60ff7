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

  /** The expected value is taken to be good to twelve digits. */
  static void assertHolds(Probability found, double expected) {
    assertThat(expected).isBetween(found.lower() * (1 - 1e-12), found.upper() * (1 + 1e-12));
  }

  static void assertTight(Probability found, double expected) {
    assertHolds(found, expected);
    assertThat(found.relativeError()).isLessThan(1e-6);
  }

  /** The totals, and each cause, have intervals that meet. */
  static void assertAgree(Answer one, Answer other, String model) {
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
