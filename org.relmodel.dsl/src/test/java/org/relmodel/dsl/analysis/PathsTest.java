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
