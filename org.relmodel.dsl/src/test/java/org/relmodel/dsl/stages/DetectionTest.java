package org.relmodel.dsl.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.generator.model.CompiledModel;

/** The coverage integrals against closed forms, and against a race that is run at random. */
class DetectionTest {
  private static final int RACES = 400_000;

  /** A detector, as text and as a way to draw the time that it takes within a run. */
  private record Racer(
      String curve,
      double chance,
      ToDoubleFunction<SplittableRandom> draw,
      double delay,
      double period) {}

  private static double covered(String detection, String arguments) {
    CompiledModel model =
        Models.compile(
            "X = COVERED(c, " + arguments + "); DETECTION c " + detection + " ENDDETECTION");
    assertThat(model.diagnostics()).isEmpty();
    return model.valueOf(model.constants().get(0)).constant().orElseThrow().doubleValue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                                      | 0
          DETECTOR a DETECT = FLAT(1, 7); ENDDETECTOR                             | 1
          DETECTOR a DETECT = IMPULSE(0.5); ENDDETECTOR DETECTOR b DETECT = FLAT(0.5, 3); PERIOD = 9; ENDDETECTOR | 0.75
          SPARE_CHECK = 0.5; SPARE_CHECK_TIME = 1; DETECTOR a PERIOD = 10; ISOLATE = FLAT(1, 2); CATCH_UP = FLAT(1, 6); ENDDETECTOR | 0.075
          DETECTOR a DETECT = DECAY(1, 1E6, 3); CONTAIN = DECAY(1, 1E6, 1); ENDDETECTOR | 0.75
          DETECTOR a DETECT = FLAT(1, 8); CONTAIN = PULSES(0.8, 6, 1, 4); ENDDETECTOR | 0.2
          DETECTOR a PERIOD = 10; CONTAIN = FLAT(1, 4); ENDDETECTOR DETECTOR b PERIOD = 1E6; DETECT_DELAY = 1; CONTAIN = FLAT(1E-300, 1); ENDDETECTOR | 0.4
          """)
  void matchesAClosedForm(String detection, double expected) {
    assertThat(covered(detection, "2")).isCloseTo(expected, within(1e-12 * expected));
  }

  @Test
  void aDeadlineIsMetInAnyUnit() {
    assertThat(
            covered(
                "SPARE_CHECK_TIME = 0.2; DETECTOR a DETECT_DELAY = 0.1; CATCH_UP = FLAT(0.9, 0.3); ENDDETECTOR",
                "1"))
        .isEqualTo(0.9);
    assertThat(
            covered(
                "DETECTOR a DETECT_DELAY = 0.3; CONTAIN = PULSES(0.9, 1, 0.05, 0.1); ENDDETECTOR",
                "1"))
        .isEqualTo(0.9);
  }

  @Test
  void aCoverageThatIsNearlyOneHidesNoFault() {
    String model =
        """
        DETECTION c DETECTOR a DETECT = DECAY(1, 100, 1); CATCH_UP = FLAT(1, 32); ENDDETECTOR ENDDETECTION
        STAGE s: STANDBY RATE = 1E-6; SPARES = 5; COVERAGE = COVERED(c, 1); ENDSTAGE
        """;

    // A coverage is known only to 1e-12, and this one lacks far less than that of 1.
    Solved.assertHolds(
        Solved.exactly(model, 10).solution().unreliability(), 1e-5 * Math.exp(-32), 1000);
    assertThat(
            covered(
                "DETECTOR a DETECT = DECAY(1, 30, 1); CATCH_UP = FLAT(1, 32); ENDDETECTOR", "1"))
        .isEqualTo(1);
  }

  @Test
  void agreesWithARace() {
    List<Racer> racers =
        List.of(
            new Racer("FLAT(0.3, 12)", 0.3, it -> 12 * it.nextDouble(), 2, 0),
            new Racer("IMPULSE(0.4)", 0.4, it -> 0, 5, 0),
            new Racer("IMPULSE(0.2)", 0.2, it -> 0, 5, 0),
            new Racer(
                "DECAY(0.6, 4, 0.5)",
                0.6,
                it -> -2 * Math.log1p(it.nextDouble() * Math.expm1(-2)),
                0,
                14),
            new Racer(
                "PULSES(0.5, 6, 1, 2)", 0.5, it -> 2 * it.nextInt(3) + it.nextDouble(), 1, 10.5),
            new Racer("IMPULSE(0.7)", 0.7, it -> 0, 3, 21),
            new Racer("IMPULSE(0.35)", 0.35, it -> 0, 3, 7));
    StringBuilder text = new StringBuilder("SPARE_CHECK = 0.9; SPARE_CHECK_TIME = 2;");
    for (Racer it : racers) {
      text.append(
          " DETECTOR d%s DETECT = %s; DETECT_DELAY = %s; %s ISOLATE = FLAT(0.95, 4); ISOLATE_DELAY = 1; CONTAIN = DECAY(0.5, 15, 0.1, 1); CATCH_UP = FLAT(1, 12); ENDDETECTOR"
              .formatted(
                  racers.indexOf(it),
                  it.curve,
                  it.delay,
                  it.period > 0 ? "PERIOD = " + it.period + ";" : ""));
    }

    double[] shares = race(racers, new SplittableRandom(1974));

    for (int at = 0; at < shares.length; at++) {
      assertThat(covered(text.toString(), "1, d" + at))
          .isCloseTo(shares[at], within(4 * Math.sqrt(shares[at] / RACES)));
    }
  }

  private static double[] race(List<Racer> racers, SplittableRandom random) {
    double[] shares = new double[racers.size()];
    for (int count = 0; count < RACES; count++) {
      double arrival = 42 * random.nextDouble();
      double best = Double.POSITIVE_INFINITY;
      int winner = 0;
      for (int at = 0; at < shares.length; at++) {
        Racer it = racers.get(at);
        double instant = it.delay + it.draw.applyAsDouble(random);
        // The last term breaks ties.
        double wait =
            (it.period > 0 ? (instant - arrival + 42) % it.period : instant)
                + 1e-9 * random.nextDouble();
        if (random.nextDouble() < it.chance && wait < best) {
          best = wait;
          winner = at;
        }
      }
      if (best + 1 + 2 + 4 * random.nextDouble() <= 12) {
        shares[winner] += 0.9 * 0.95 * 0.5 * (Math.exp(-0.1 * best) + 1) / RACES;
      }
    }
    return shares;
  }
}
