package org.relmodel.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Streams;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.result.Explanation;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.Models;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Method;

class ReductionsTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final ReductionPolicy SORTING = new ReductionPolicy(true, 0, NEVER, NEVER);
  private static final ReductionPolicy SPLITTING = new ReductionPolicy(true, 0, 0, NEVER);
  private static final ReductionPolicy EVERYTHING = new ReductionPolicy(true, 0, 0, 0);

  private static Outcome<Answers> run(
      String text, RunContext context, double tolerance, Double... times) {
    return Models.run(
        Models.parse(text),
        new Solve(new SolveRequest(List.of(Settings.NONE), List.of(times), tolerance, Method.AUTO)),
        context);
  }

  private static Answer solve(String text, ReductionPolicy policy) {
    return Models.resultOf(run(text, RunContext.standard().with(policy), 1e-6, 10.0)).get(0);
  }

  private static void assertOverlap(Probability found, Probability exact, String text) {
    assertThat(found.lower()).as(text).isLessThanOrEqualTo(exact.upper());
    assertThat(found.upper()).as(text).isGreaterThanOrEqualTo(exact.lower());
  }

  /** The total and each cause. */
  private static void assertAgrees(Answer reduced, String text) {
    Answer full = solve(text, ReductionPolicy.NONE);
    assertOverlap(reduced.solution().unreliability(), full.solution().unreliability(), text);
    assertThat(reduced.causes()).hasSameSizeAs(full.causes());
    Streams.forEachPair(
        reduced.causes().stream(),
        full.causes().stream(),
        (one, other) -> assertOverlap(one.probability(), other.probability(), text));
  }

  private static Answer agreeing(String text, ReductionPolicy policy) {
    Answer reduced = solve(text, policy);
    assertThat(reduced.solution().unreliability().relativeError()).as(text).isLessThan(1e-6);
    assertAgrees(reduced, text);
    return reduced;
  }

  private static List<String> groups(Answer answer) {
    return answer.reduction().symmetry().groups().stream()
        .map(it -> it.arrays() + "" + it.subscripts())
        .toList();
  }

  @Test
  void symmetricModelsAgreeWithTheirFullGraphs() {
    for (int seed = 0; seed < 20; seed++) {
      String text = new RandomSystems(seed).symmetric(RandomSystems.Flaw.NONE);

      assertThat(groups(agreeing(text, SORTING)))
          .as(text)
          .containsExactly("[A, B][1, 2, 3]", "[C][0, 1, 2]");
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void oneTermKeepsMembersApart(RandomSystems.Flaw flaw) {
    for (int seed = 0; seed < 5; seed++) {
      String text = new RandomSystems(seed).symmetric(flaw);

      assertThat(groups(agreeing(text, SORTING)))
          .as(text)
          .isEqualTo(
              flaw == RandomSystems.Flaw.START
                  ? List.of("[A, B][2, 3]", "[C][0, 1, 2]")
                  : List.of("[C][0, 1, 2]"));
    }
  }

  /** Each of 30 lanes has two units, which no other lane's condition names beside each other. */
  @Test
  void theOrderOfTheDeathsDoesNotDecideWhetherPartsCanBeJoined() {
    String lanes =
"""
SPACE = (MAIN: ARRAY[1..30] OF 0..1, SIDE: ARRAY[1..30] OF 0..1); START = (60 OF 0);
%s
FOR I = 1, 30
   DEATHIF MAIN[I] + SIDE[31 - I] = 2;
   IF MAIN[I] = 0 TRANTO MAIN[I] = 1 BY I*1E-4;
   IF SIDE[I] = 0 TRANTO SIDE[I] = 1 BY I*3E-4;
ENDFOR;
%s
""";
    String limit = "DEATHIF SUM(MAIN) > 1;";
    double none = 1;
    double odds = 0;
    for (int lane = 1; lane <= 30; lane++) {
      none *= Math.exp(-lane * 1e-3);
      odds += Math.expm1(lane * 1e-3) * Math.exp(-(31 - lane) * 3e-3);
    }
    for (String text : List.of(lanes.formatted(limit, ""), lanes.formatted("", limit))) {
      Answer answer = solve(text, ReductionPolicy.STANDARD);

      assertThat(answer.reduction().parts()).isEqualTo(60);
      assertOverlap(
          answer.solution().unreliability(),
          Probability.exactly(1 - none * (1 + odds)).widened(1e-13),
          text);
    }
  }

  /** No order keeps the diagram of a sum with all different weights small. */
  @Test
  void prunesWhereTheDiagramIsTooLarge() {
    String text =
"""
SPACE = (U: ARRAY[1..26] OF 0..1); START = (26 OF 0);
DEATHIF %s > 2**29;
        DEATHIF U[1] + U[2] = 2;
FOR I = 1, 26  IF U[I] = 0 TRANTO U[I] = 1 BY 1E-6;  ENDFOR;
"""
            .formatted(
                IntStream.rangeClosed(1, 26)
                    .mapToObj(it -> "U[%s]*(2**25 + 2**(%<s - 1))".formatted(it))
                    .collect(Collectors.joining(" + ")));
    Answer answer = solve(text, EVERYTHING);
    double both = Math.pow(Math.expm1(-1e-5), 2);

    assertThat(answer.reduction().pruning()).isEqualTo(Reduction.Pruning.ENOUGH);
    assertOverlap(
        answer.solution().unreliability(), Probability.exactly(both).widened(1e-12), text);
  }

  /**
   * When the power goes, both lines may hold at once, and which comes first depends on the member.
   */
  @Test
  void theOrderOfTwoCausesTellsMembersApart() {
    String text =
        """
        SPACE = (A: ARRAY[1..3] OF 0..2, OFF: 0..1); START = (4 OF 0);
        IF OFF = 0 TRANTO OFF = 1 BY 0.1;
        FOR I = 1, 3
           DEATHIF OFF = 1 AND A[I] = 1;
           DEATHIF OFF = 1 AND A[I] = 2;
           IF A[I] < 2 TRANTO A[I]++ BY 0.2;
        ENDFOR;
        """;

    assertThat(groups(agreeing(text, SORTING))).isEmpty();
  }

  @Test
  void measuredRecoveriesAreSortedButNeverSplit() {
    String text =
        """
        SPACE = (A: ARRAY[1..3] OF 0..2, B: 0..2); START = (4 OF 0);
        DEATHIF MAX(A[1], A[2], A[3]) = 2 OR B = 2;
        TRANTO B++ BY 1E-3;
        FOR I = 1, 3
           TRANTO A[I]++ BY 1E-3;
           IF A[I] = 1 TRANTO A[I] = 0 BY <1E-2, 1E-2, 1/SUM(A)>;
        ENDFOR;
        """;
    Answer reduced = solve(text, SPLITTING);

    assertThat(groups(reduced)).hasSize(1);
    assertThat(reduced.reduction().parts()).isOne();
    assertThat(reduced.solution().unreliability().value())
        .isCloseTo(
            solve(text, ReductionPolicy.NONE).solution().unreliability().value(),
            withinPercentage(1e-6));
  }

  @Test
  void independentModelsAgreeWithTheirFullGraphs() {
    List<Answer> answers =
        IntStream.range(0, 60)
            .mapToObj(seed -> agreeing(new RandomSystems(seed).independent(false), SPLITTING))
            .toList();

    assertThat(answers)
        .allMatch(it -> it.reduction().parts() > 1)
        .anyMatch(it -> it.reduction().parts() == 4 && !groups(it).isEmpty())
        .anyMatch(
            it ->
                it.causes().stream()
                    .anyMatch(share -> share.cause().kind() == Cause.Kind.DEAD_END));
  }

  @Test
  void oneVariableInOneRateCouplesTwoGroups() {
    for (int seed = 0; seed < 20; seed++) {
      assertThat(agreeing(new RandomSystems(seed).independent(true), SPLITTING).reduction().parts())
          .isLessThan(4);
    }
  }

  @Test
  void aDeadEndBelongsToTheWholeSystem() {
    String text =
        "SPACE = (X: 0..1, Y: 0..1); START = (0, 0); IF X = 0 TRANTO X = 1 BY 0.1; IF Y = 0 TRANTO Y = 1 BY 0.01;";
    Answer answer = solve(text, SPLITTING);

    assertThat(answer.reduction().parts()).isEqualTo(2);
    assertOverlap(
        answer.solution().unreliability(),
        Probability.exactly(Math.expm1(-1) * Math.expm1(-0.1)).widened(1e-15),
        text);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void prunedModelsHoldTheAnswerAtAnyLimit(int pools) {
    Set<Reduction.Pruning> ends = new HashSet<>();
    for (int seed = 0; seed < 24; seed++) {
      String text = new RandomSystems(seed).rare(pools);
      RunContext context =
          RunContext.standard()
              .withMaxStates(pools == 1 ? 10 + 8 * seed : 6 + 2 * seed)
              .withThreads(1)
              .with(EVERYTHING);
      Outcome<Answers> outcome = run(text, context, 1e-3, 10.0);
      Answer answer = Models.resultOf(outcome).get(0);

      assertAgrees(answer, text);
      assertThat(answer.reduction().parts()).as(text).isLessThanOrEqualTo(pools);
      assertThat(outcome.has(Code.CUT_SHORT))
          .as(text)
          .isEqualTo(answer.solution().unreliability().relativeError() > 1e-3);
      ends.add(answer.reduction().pruning());
    }
    assertThat(ends).contains(Reduction.Pruning.ENOUGH, Reduction.Pruning.OUT_OF_ROOM);
  }

  private static final String ENDLESS =
      """
      L = 1E-3; SPACE = (D: 0..1, A: 0..1000000000, B: 0..1000000000, C: 0..1000000000); START = (4 OF 0);
      DEATHIF D = 1;
      TRANTO D = 1 BY L + 0*(A + B + C);
      TRANTO A++ BY 0.1; TRANTO B++ BY 0.2; TRANTO C++ BY 0.3;
      """;

  @Test
  void aGraphWithNoEndIsPrunedToTheToleranceAtEachTime() {
    for (Answer answer :
        Models.resultOf(
            run(ENDLESS, RunContext.standard().with(EVERYTHING), 1e-8, 0.0, 10.0, 1.0))) {
      Probability found = answer.solution().unreliability();

      assertThat(-Math.expm1(-1e-3 * answer.solution().time()))
          .isBetween(found.lower(), found.upper());
      assertThat(found.relativeError()).isLessThan(1e-8);
    }
  }

  @Test
  void aSearchThatRunsOutOfTimeGivesItsInterval() {
    Outcome<Answers> outcome = run(ENDLESS, RunContext.standard().within(0), 1e-6, 1000.0);
    Probability found = Models.resultOf(outcome).get(0).solution().unreliability();

    assertThat(-Math.expm1(-1)).isBetween(found.lower(), found.upper());
    assertThat(outcome.diagnostics())
        .anyMatch(it -> it.code() == Code.CUT_SHORT && it.message().contains("limit of time"));
  }

  @Test
  void aPrunedModelIsExplained() {
    SolveRequest request =
        new SolveRequest(List.of(Settings.NONE), List.of(), 1e-6, Method.AUTO)
            .with(Extra.EXPLANATION);
    Explanation explanation =
        Models.resultOf(
                Models.run(
                    Models.parse(ENDLESS),
                    new Solve(request),
                    RunContext.standard().with(EVERYTHING)))
            .get(0)
            .explanation()
            .orElseThrow();
    Quantity elasticity = explanation.sensitivity().of("L").orElseThrow().quantity();

    assertThat(0.01 / Math.expm1(0.01)).isBetween(elasticity.lower(), elasticity.upper());
    assertThat(elasticity.relativeError()).isLessThan(1e-3);
    assertThat(explanation.paths())
        .isNotEmpty()
        .allMatch(it -> it.end().cause().label().equals("D = 1"));
  }

  private static final String TWINS =
      """
      SKEW = 0; L = (1E-3, 1E-3, 1E-3);
      SPACE = (A: ARRAY[1..3] OF BOOLEAN); START = (3 OF FALSE);
      DEATHIF ALL(A) AND ANY(A) AND COUNT(A) > 1;
      FOR I = 1, 3 IF NOT A[I] TRANTO A[I] = TRUE BY L[I]*(1 + I*SKEW); ENDFOR;
      """;

  @Test
  void aSweepSharesNoGraphWithAPointThatBreaksTheSymmetry() {
    SolveRequest request =
        new SolveRequest(
            Stream.of(0, 1).map(it -> Settings.NONE.with("SKEW", Rational.of(it))).toList(),
            List.of(),
            1e-9,
            Method.AUTO);
    List<Answer> answers =
        Models.resultOf(
            Models.run(
                Models.parse(TWINS), new Solve(request), RunContext.standard().with(SORTING)));

    assertThat(answers).extracting(it -> groups(it).size()).containsExactly(1, 0);
    assertThat(answers.get(1).solution().unreliability().value())
        .isCloseTo(
            -Math.expm1(-0.02) * Math.expm1(-0.03) * Math.expm1(-0.04), withinPercentage(1e-6));
  }

  @Test
  void aSortedModelIsExplainedMemberByMember() {
    SolveRequest request =
        new SolveRequest(List.of(Settings.NONE), List.of(), 1e-9, Method.AUTO)
            .with(Extra.EXPLANATION);
    Answer answer =
        Models.resultOf(
                Models.run(
                    Models.parse(TWINS), new Solve(request), RunContext.standard().with(SORTING)))
            .get(0);
    Explanation explanation = answer.explanation().orElseThrow();

    assertThat(explanation.paths())
        .singleElement()
        .satisfies(
            path -> {
              assertThat(path.count()).isEqualTo(6);
              assertThat(path.steps())
                  .extracting(Explanation.Step::change)
                  .containsExactly("A[1] 0→1", "A[2] 0→1", "A[3] 0→1");
            });
    assertThat(Stream.of("L[1]", "L[2]", "L[3]"))
        .allSatisfy(
            name ->
                assertThat(explanation.sensitivity().of(name).orElseThrow().value())
                    .isCloseTo(0.01 / Math.expm1(0.01), withinPercentage(0.1)));
  }
}
