package org.relmodel.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Simulate;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.dsl.Models;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.report.table.AnswerTable;

/** The breakdown of a DEATHIF in a loop. */
class PassesTest {
  /** Units that fail in two steps, and share a repairer. */
  private static final String ALIKE =
      """
      SPACE = (A: ARRAY[1..6] OF 0..2, OFF: 0..1); START = (6 OF 0, 0);
      IF OFF = 0 TRANTO OFF = 1 BY 0.05;
      FOR I = 1, 6
         IF A[I] < 2 TRANTO A[I]++ BY 0.02;
         IF A[I] = 1 TRANTO A[I] = 0 BY 0.5/SUM(A);
         %s
      ENDFOR;
      """;

  private static final ReductionPolicy SORTED =
      new ReductionPolicy(true, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static SolveRequest request(double time, double tolerance) {
    return new SolveRequest(List.of(Settings.NONE), List.of(time), tolerance, Method.AUTO);
  }

  private static Answer solve(String text, ReductionPolicy policy) {
    return Models.resultOf(
            Models.run(
                Models.parse(text),
                new Solve(request(10, 1e-6)),
                RunContext.standard().with(policy)))
        .get(0);
  }

  private static void assertHolds(Probability found, double truth) {
    // The slack is for the rounding in the closed forms.
    assertThat(truth).isBetween(found.lower() * (1 - 1e-13), found.upper() * (1 + 1e-13));
  }

  /** The first of several units to fail ends the mission, with odds in the ratio of their rates. */
  private static String series(int units) {
    return """
        SPACE = (F: ARRAY[1..%1$s] OF 0..1); START = (%1$s OF 0);
        FOR I = 1, %1$s DEATHIF F[I] = 1; TRANTO F[I] = 1 BY I*1E-3; ENDFOR;
        """
        .formatted(units);
  }

  private static double inSeries(int unit, int units) {
    double sum = units * (units + 1) / 2.0;
    return unit / sum * -Math.expm1(-sum * 1e-2);
  }

  @Test
  void eachPassHasItsPartWholeOrInIndependentParts() {
    for (ReductionPolicy policy :
        List.of(ReductionPolicy.NONE, new ReductionPolicy(false, 0, 0, Double.POSITIVE_INFINITY))) {
      Answer answer = solve(series(4), policy);

      assertThat(answer.reduction().parts()).isEqualTo(policy.splits() ? 4 : 1);
      assertThat(answer.causes()).hasSize(1);
      assertHolds(answer.causes().get(0).probability(), -Math.expm1(-0.1));
      for (int unit = 1; unit <= 4; unit++) {
        Answer.PassShare pass = answer.causes().get(0).passes().get(unit - 1);
        assertThat(pass.pass().label()).isEqualTo("I = " + unit);
        assertHolds(pass.probability(), inSeries(unit, 4));
      }
    }
  }

  /** The second pass is first if c and b have failed before a has. */
  @Test
  void theDecompositionHasThemToo() {
    String text =
        """
        STAGE a MODULES = 1; NEED = 1; FAULT BY 1E-3; ENDSTAGE;
        STAGE b MODULES = 1; NEED = 1; FAULT BY 1E-3; ENDSTAGE;
        STAGE c MODULES = 1; NEED = 1; FAULT BY 1E-3; ENDSTAGE;
        FOR I = 1, 2
           DEATHIF FAILED(c) AND ((I = 1 AND FAILED(a)) OR (I = 2 AND FAILED(b)));
        ENDFOR;
        """;
    Answer answer =
        Models.resultOf(
                Models.run(
                    Models.parse(text),
                    new Solve(request(10, 1e-6).by(Method.CARE)),
                    RunContext.standard()))
            .get(0);
    double one = -Math.expm1(-0.01);
    List<Answer.PassShare> passes = answer.causes().get(0).passes();
    // Of the six orders in which all three can fail, a is last in two.
    assertHolds(passes.get(0).probability(), one * one * (1 - one) + one * one * one * 2 / 3);
    assertHolds(passes.get(1).probability(), one * one * (1 - one) + one * one * one / 3);
    assertThat(passes).allMatch(it -> it.probability().relativeError() < 0.02);
  }

  @Test
  void aSimulationHasThemToo() {
    Answer answer =
        Models.resultOf(
                Models.run(
                    Models.parse(series(3)),
                    new Simulate(SimulationRequest.of(request(10, 0.02), 1)),
                    RunContext.standard()))
            .get(0);

    assertThat(answer.causes())
        .singleElement()
        .extracting(Answer.Share::probability)
        .isEqualTo(answer.solution().unreliability());
    for (int unit = 1; unit <= 3; unit++) {
      Probability pass = answer.causes().get(0).passes().get(unit - 1).probability();
      assertHolds(pass, inSeries(unit, 3));
      assertThat(pass.relativeError()).isLessThan(0.2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DEATHIF A[I] = 2;                                                 | true
          FOR J = I+1, 6 DEATHIF A[I] = 2 AND A[J] = 2; ENDFOR;             | true
          FOR J = 1, 6 IF I <> J THEN DEATHIF A[I] = 2 AND A[J] = 2; ENDIF; ENDFOR; | true
          DEATHIF A[I] = 2 AND OFF = 1;                                     | false
          FOR J = 1, 6 IF I <> J THEN DEATHIF A[I] = 2 AND A[J] = 1; ENDIF; ENDFOR; | false
          """)
  void underSymmetryEachIntervalHoldsThatOfTheFullGraph(String death, boolean isExclusive) {
    Answer reduced = solve(ALIKE.formatted(death), SORTED);
    Answer.Share full = solve(ALIKE.formatted(death), ReductionPolicy.NONE).causes().get(0);

    assertThat(reduced.reduction().symmetry().isNone()).isFalse();
    assertOverlap(reduced.causes().get(0), full);
    assertThat(reduced.causes().get(0).passes().get(0).probability().relativeError() < 1e-5)
        .isEqualTo(isExclusive);
    if (!isExclusive) {
      // Where two passes become true in one transition, the earlier one is the cause.
      assertThat(full.passes().get(0).probability().lower())
          .isGreaterThan(full.passes().get(full.passes().size() - 1).probability().upper());
    }
  }

  @Test
  void pruningWidensTheWholeCauseOnlyOnce() {
    String text = ALIKE.replace("0.02", "I*1E-5").formatted("DEATHIF A[I] = 2;");
    Answer pruned = solve(text, new ReductionPolicy(false, 0, Double.POSITIVE_INFINITY, 0));

    assertThat(pruned.reduction().pruning()).isEqualTo(Reduction.Pruning.ENOUGH);
    assertOverlap(pruned.causes().get(0), solve(text, ReductionPolicy.NONE).causes().get(0));
    assertThat(pruned.causes().get(0).probability().upper())
        .isLessThanOrEqualTo(Math.nextUp(pruned.solution().unreliability().upper()));
  }

  private static void assertOverlap(Answer.Share found, Answer.Share full) {
    assertThat(found.passes()).hasSameSizeAs(full.passes());
    assertOverlap(found.probability(), full.probability());
    Streams.forEachPair(
        found.passes().stream(),
        full.passes().stream(),
        (one, other) -> {
          assertThat(one.pass()).isEqualTo(other.pass());
          assertOverlap(one.probability(), other.probability());
        });
  }

  private static void assertOverlap(Probability one, Probability other) {
    assertThat(Math.max(one.lower(), other.lower()))
        .isLessThanOrEqualTo(Math.min(one.upper(), other.upper()));
  }

  @Test
  void manyPassesDoNotCostAStiffModelItsProof() {
    String text =
        """
        SPACE = (X: 0..100, D: 0..100); START = (0, 0);
        FOR I = 1, 100 DEATHIF D = I; ENDFOR;
        TRANTO X = (X+1) MOD 100 BY 1E8*(1+X); TRANTO D = X+1 BY 1E-5;
        """;
    Answer answer = solve(text, ReductionPolicy.STANDARD);

    assertThat(answer.solution().guarantee()).isEqualTo(Guarantee.BOUND);
    assertHolds(answer.solution().unreliability(), -Math.expm1(-1e-4));
    assertThat(answer.causes().get(0).passes()).hasSize(100);
  }

  @Test
  void aPassThatIsNeverReachedGetsNoWarning() {
    assertThat(
            Models.solve(
                    "TIME = 1; SPACE = (N); START = (0); FOR I = 1, 3 DEATHIF N = I; ENDFOR; TRANTO N++ BY 1;")
                .diagnostics())
        .isEmpty();
  }

  @Test
  void theTableShowsTheLikeliestAndCountsTheRest() {
    assertThat(new AnswerTable(List.of(solve(series(14), ReductionPolicy.NONE)), 1e-6).toString())
        .containsPattern("F\\[I] = 1 .*\\n +I = 14 .*13\\.3%")
        .contains("I = 5 ", "and 4 more passes")
        .doesNotContain("I = 4 ");
  }
}
