package org.relmodel.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final Model PAIR =
      Model.parse(
          """
          INPUT L;
          SPACE = (UP: 0..2); START = (2);
          DEATHIF UP = 0;
          TRANTO UP = UP - 1 BY UP*L;
          """);

  private static void assertHolds(Interval interval, double exact) {
    assertThat(exact).isBetween(interval.lower(), interval.upper());
  }

  @Test
  void solvesWithItsCauses() {
    Result result = PAIR.with("l", 1e-6).withTolerance(1e-9).solve(10);
    assertHolds(result.unreliability(), Math.pow(Math.expm1(-1e-5), 2));
    assertThat(result.guarantee()).isEqualTo(Result.Guarantee.BOUND);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.causes())
        .map(it -> it.line() + ": " + it.label())
        .containsExactly("3: UP = 0");
  }

  @Test
  void simulatesAlikeFromOneSeed() {
    Model model = PAIR.with("L", 0.1);
    Result result = model.simulate(5, 7);
    assertHolds(result.unreliability(), Math.pow(Math.expm1(-0.5), 2));
    assertThat(result.guarantee()).isEqualTo(Result.Guarantee.CONFIDENCE);
    assertThat(model.simulate(5, 7).unreliability()).isEqualTo(result.unreliability());
  }

  @Test
  void readsASureFileWithThoseThatItReads(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("arcs.mod"), "1,2 = L;");
    Model model =
        Model.read(Files.writeString(folder.resolve("m.mod"), "L = 1 TO 3 BY 1; READ arcs;"));
    assertHolds(model.with("L", 0.5).solve(2).unreliability(), -Math.expm1(-1));
    assertThatThrownBy(() -> model.solve(2)).hasMessageContaining("sweeps a name");
    assertThatThrownBy(() -> model.with("L", 1).simulate(2, 1))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("SURE file");
  }

  @Test
  void saysWhyThereIsNoAnswer() {
    assertThat(Model.parse("A = 1;\nB = C;").check())
        .map(Message::toString)
        .containsExactly("model:2:5: error: C is not defined");
    assertThatThrownBy(() -> PAIR.solve(1))
        .isInstanceOfSatisfying(
            ModelException.class,
            it -> assertThat(it.errors()).map(Message::column).containsExactly(7));
    assertThatThrownBy(() -> PAIR.with("L", 1).with("M", 1).solve(1))
        .isInstanceOf(ModelException.class);
    assertThatThrownBy(() -> Model.read(Path.of("absent.ast")))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("no such file");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesWhatIsNoTimeOrTolerance(double wrong) {
    assertThatThrownBy(() -> PAIR.solve(wrong)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> PAIR.withTolerance(wrong))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aNoteReachesTheCaller() {
    assertThat(Model.parse("1,2 = 1; PLOT;").solve(1).warnings())
        .singleElement()
        .asString()
        .contains("note: PLOT");
  }

  @Test
  void anInterruptionEndsTheWork() {
    Model endless = Model.parse("SPACE = (N); START = (0); TRANTO N++ BY 1E9;");
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> endless.solve(1)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aDoubtIsToldFromOtherMessages() {
    List<Message> warnings = Model.parse("TIME = 5; 1,2 = 1/TIME; PLOT;").solve(7).warnings();

    assertThat(warnings).extracting(Message::isDoubt).containsExactly(true, false);
  }
}
