package org.relmodel.dsl.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Explanation;
import org.relmodel.analysis.result.StateChances;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.Models;

class PathsTest {
  private static List<Double> chances(Explanation explanation) {
    return explanation.paths().stream().map(it -> it.probability().value()).toList();
  }

  @Test
  void tellEachStepByItsLineAndWhatChanged() {
    Explanation found =
        Explained.of(
            "$¶IF N = 3 TRANTO N = 1 BY 0.2;¶IF N = 1 TRANTO N = 0 BY 0.3;¶IF N = 3 TRANTO N = 0 BY 0.1;");

    assertThat(found.paths())
        .extracting(
            it ->
                it.steps().stream()
                    .map(step -> step.place().line() + ": " + step.change())
                    .toList())
        .containsExactly(List.of("2: N 3→1", "3: N 1→0"), List.of("4: N 3→0"));
    assertThat(chances(found).get(0))
        .isCloseTo(2.0 / 3 * (1 - 4 * Math.exp(-3)), withinPercentage(1e-3));
    assertThat(chances(found).get(1)).isCloseTo(-Math.expm1(-3) / 3, withinPercentage(1e-3));
  }

  /** A mission makes hundreds of repairs, so no one sequence of states is at all likely. */
  @Test
  void takeInTheLoopsOnTheWay() {
    Answer answer = Explained.answer("$ TRANTO N-- BY N*10; IF N < 3 TRANTO N++ BY 1E5;");

    assertThat(chances(answer.explanation().orElseThrow()))
        .singleElement(DOUBLE)
        .isCloseTo(answer.solution().unreliability().value(), withinPercentage(1e-2));
  }

  @Test
  void addUpToTheAnswerOnRandomChains() {
    Random random = new Random(11);
    int checked = 0;
    for (int trial = 0; trial < 60; trial++) {
      String text = Explained.randomChain(random, 4);
      Answer answer = Explained.answer(text);
      Explanation found = answer.explanation().orElseThrow();
      if (found.paths().size() < 10) {
        assertThat(found.covered().value())
            .as(text)
            .isCloseTo(answer.solution().unreliability().value(), withinPercentage(1e-2));
        assertThat(chances(found)).isSortedAccordingTo(Comparator.reverseOrder());
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(40);
  }

  /** Any three of twelve units fail, in any order: 12*11*10 paths. */
  @Test
  void thatDifferOnlyBySymmetryAreOneAndNameTheirOwnMembers() {
    Explanation found =
        Explained.of(
            """
        SPACE = (DOWN: ARRAY[1..12] OF 0..1); START = (12 OF 0); DEATHIF SUM(DOWN) = 3;
        FOR I = 1, 12 IF DOWN[I] = 0 TRANTO DOWN[I] = 1 BY 1E-3; ENDFOR;""");
    double one = -Math.expm1(-0.01);

    assertThat(found.paths())
        .singleElement()
        .satisfies(
            path -> {
              assertThat(path.count()).isEqualTo(1320);
              assertThat(path.steps())
                  .extracting(Explanation.Step::change)
                  .containsExactly("DOWN[1] 0→1", "DOWN[2] 0→1", "DOWN[3] 0→1");
              assertThat(path.probability().value())
                  .isCloseTo(
                      1
                          - Math.pow(1 - one, 12)
                          - 12 * one * Math.pow(1 - one, 11)
                          - 66 * one * one * Math.pow(1 - one, 10),
                      withinPercentage(1e-2));
            });
  }

  @Test
  void mergedOnesAddUpToEachCauseOnRandomSymmetricModels() {
    Random random = new Random(5);
    int checked = 0;
    for (int trial = 0; trial < 30; trial++) {
      String text =
          """
          SPACE = (A: ARRAY[1..%s] OF 0..2, B: 0..1); START = (%s, (%1$s - 1) OF 0, 0);
          FOR I = 1, %1$s
             DEATHIF A[I] = 2 AND B = 1;
             IF A[I] < %s TRANTO A[I]++ BY %s;
             IF A[I] = 1 TRANTO A[I] = 0 BY %s;
          ENDFOR;
          DEATHIF SUM(A) = 3 OR SUM(A) + B = %s;
          IF B = 0 TRANTO B = 1 BY %s;"""
              .formatted(
                  2 + random.nextInt(2),
                  random.nextInt(2),
                  1 + random.nextInt(2),
                  0.1 * random.nextDouble(),
                  random.nextInt(2) * random.nextDouble(),
                  2 + random.nextInt(2),
                  0.1 * random.nextDouble());
      Answer answer = Explained.answer(text);
      List<Explanation.Path> paths = answer.explanation().orElseThrow().paths();
      for (Answer.Share cause : paths.size() < 10 ? answer.causes() : List.<Answer.Share>of()) {
        assertThat(
                paths.stream()
                    .filter(it -> it.end().cause().equals(cause.cause()))
                    .mapToDouble(it -> it.probability().value())
                    .sum())
            .as(text)
            .isCloseTo(cause.probability().value(), withinPercentage(1e-2));
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(30);
  }

  /**
   * The second cause has 5% of the answer, spread over twelve paths that are each less likely than
   * all the others.
   */
  @Test
  void includeTheBestToEachMainCause() {
    Explanation found =
        Explained.of(
            """
        SPACE = (N: 0..200); START = (0); DEATHIF N > 100; DEATHIF N > 0;
        FOR I = 1, 50 TRANTO N = 100 + I BY (100 + I)*1E-7; ENDFOR;
        FOR I = 1, 12 TRANTO N = I BY (20 + I)*1E-7; ENDFOR;""");

    assertThat(found.paths())
        .hasSize(10)
        .last()
        .matches(it -> it.steps().get(0).change().equals("N 0→12"));
  }

  @Test
  void areFoundInStagesWhoseGraphCouldNotBeBuilt() {
    String stages =
        IntStream.rangeClosed(1, 30)
            .mapToObj(
                it -> "STAGE s%s MODULES = 3; NEED = 2; FAULT BY %1$sE-6; ENDSTAGE;".formatted(it))
            .collect(joining("\n"));

    Explanation.Path first = Explained.of(stages).paths().get(0);

    assertThat(first.steps()).extracting(it -> it.place().line()).containsExactly(30, 30);
    assertThat(first.isLowerBound()).isTrue();
    assertThat(first.probability().value())
        .isCloseTo(3 * 9e-8 * Math.exp(-3 * 465e-5 * 2 / 3), withinPercentage(0.5));
  }

  @Test
  void endInNoPrunedStateAndMayHaveNoStep() {
    assertThat(Explained.of("$ PRUNEIF N = 1; TRANTO N-- BY 1; TRANTO N = 0 BY 1E-3;").paths())
        .hasSize(2)
        .allMatch(it -> it.end().cause().label().equals("N = 0"));
    assertThat(Explained.of("SPACE = (N: 0..1); START = (0); DEATHIF N = 0;").paths())
        .singleElement()
        .matches(it -> it.steps().isEmpty() && it.probability().value() == 1);
    assertThat(Explained.of("$ TRANTO N-- BY 0;").paths()).isEmpty();
  }

  @Test
  void everyStateHasItsBinomialProbability() {
    StateChances states =
        Models.resultOf(Explained.run("$ TRANTO N-- BY N*1E-5;", Extra.STATES, Settings.NONE))
            .get(0)
            .stateChances()
            .orElseThrow();

    assertThat(states.rows()).extracting(it -> it.values().get(0)).containsExactly(3L, 2L, 1L, 0L);
    states
        .rows()
        .forEach(
            row -> {
              long up = row.values().get(0);
              double exact =
                  (up % 3 == 0 ? 1 : 3)
                      * Math.exp(-1e-4 * up)
                      * Math.pow(-Math.expm1(-1e-4), 3.0 - up);
              assertThat(exact).isBetween(row.probability().lower(), row.probability().upper());
              assertThat(row.probability().relativeError()).isLessThan(1e-6);
            });
  }

  @Test
  void aRecoveryGivenByItsMomentsHasNoStatesToList() {
    assertThat(
            Explained.run("1,2 = 1; 2,3 = <1E-3, 1E-3>;", Extra.STATES, Settings.NONE)
                .has(Code.UNSOLVABLE))
        .isTrue();
  }
}
