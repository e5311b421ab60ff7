package org.relmodel.analysis.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.model.Span;

class OutcomeTest {
  private static Diagnostic error(int offset) {
    return Diagnostic.error(Code.VALUE, new Span(offset, 1), "error");
  }

  private static Diagnostic warning(int offset) {
    return Diagnostic.warning(Code.DEAD_END, new Span(offset, 1), "warning");
  }

  private static Integer neverCalled() {
    throw new AssertionError("a step was taken after an error");
  }

  @Test
  void hasEachDiagnosticOnceInSourceOrder() {
    Outcome<Integer> outcome = Outcome.of(() -> 1, List.of(warning(5), warning(2), warning(5)));
    assertThat(outcome.result()).contains(1);
    assertThat(outcome.diagnostics()).containsExactly(warning(2), warning(5));
    assertThat(outcome.has(Code.DEAD_END)).isTrue();
    assertThat(outcome.has(Code.VALUE)).isFalse();
  }

  @Test
  void takesNoStepAfterAnError() {
    Outcome<Integer> failed = Outcome.of(OutcomeTest::neverCalled, List.of(error(0)));
    assertThat(failed).isEqualTo(Outcome.failure(error(0)));
    assertThat(failed.map(unused -> neverCalled())).isEqualTo(failed);
    assertThat(failed.then(unused -> Outcome.of(OutcomeTest::neverCalled, List.of())))
        .isEqualTo(failed);
    assertThat(failed.with(List.of(warning(1)))).isEqualTo(failed);
  }

  @Test
  void aFurtherStepKeepsTheDiagnosticsOfBoth() {
    Outcome<Integer> outcome =
        Outcome.of(() -> 1, List.of(warning(5)))
            .then(it -> Outcome.of(() -> it + 1, List.of(warning(2))));
    assertThat(outcome).isEqualTo(new Outcome<>(Optional.of(2), List.of(warning(2), warning(5))));
  }

  @Test
  void aFurtherErrorTakesTheResultAway() {
    assertThat(Outcome.of(1).with(List.of(warning(0))).result()).contains(1);
    assertThat(Outcome.of(1).with(List.of(error(0))).result()).isEmpty();
  }

  @Test
  void stepsThroughItemsAsFarAsTheFirstError() {
    assertThat(Outcome.all(List.of(3, 1, 2), it -> Outcome.of(-it)).result())
        .contains(List.of(-3, -1, -2));
    List<Integer> taken = new ArrayList<>();
    Outcome<List<Integer>> stopped =
        Outcome.all(
            List.of(1, 2, 3),
            it -> {
              taken.add(it);
              return Outcome.of(() -> it, List.of(it == 2 ? error(it) : warning(it)));
            });
    assertThat(taken).containsExactly(1, 2);
    assertThat(stopped.result()).isEmpty();
    assertThat(stopped.diagnostics()).containsExactly(warning(1), error(2));
  }

  @Test
  void tellsTheFirstThreeErrorsByLine() {
    Outcome<Integer> outcome =
        Outcome.of(() -> 1, IntStream.range(0, 4).mapToObj(OutcomeTest::error).toList());
    assertThat(outcome.errors(new SourceText("model", "\n\n\n\n")))
        .containsExactly("line 1: error", "line 2: error", "line 3: error");
  }

  @Test
  void tellsANoteAmongTheWarningsOnlyIfItIsADoubt() {
    List<Diagnostic> found =
        List.of(
            warning(0),
            warning(1).as(Diagnostic.Severity.NOTE),
            Diagnostic.note(new Span(2, 1), "note"));
    assertThat(Outcome.of(() -> 1, found).warnings(new SourceText("model", "\n\n\n")))
        .containsExactly("line 1: warning", "line 2: warning");
  }
}
