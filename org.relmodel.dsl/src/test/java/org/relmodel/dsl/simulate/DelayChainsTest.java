package org.relmodel.dsl.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.simulation.Sample;

/**
 * Importance sampling where an upset passes through a chain of delays, and is fatal only if the
 * short recovery at its end meets the last of some changes of phase.
 *
 * <p>Whatever the delays are, the upset must come in a window as long as the recovery. So that
 * cause has the probability rate × recovery, less the under 1% chance of an earlier upset. A second
 * cause is as likely, so that missions which miss the first would still meet a tolerance.
 */
class DelayChainsTest {
  private static final int MODELS = Integer.getInteger("chains.models", 6);
  private static final double TIME = 10;
  private static final double RATE = 1e-3;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AFTER UNIFORM(3, 3.00001)",
        "AFTER 1; AFTER 0.7; AFTER 1.1; AFTER 0.4",
        "AFTER PASCAL(0.9, 0.5)",
        "BY 1E4; AFTER 3"
      })
  void findsTheWindowBeforeAChain(String chain) {
    Sample sample = run(model(List.of(chain.split("; ")), List.of("AFTER 7"), 1e-6));
    assertThat(holds(sample, 1e-6)).isTrue();
    assertThat(sample.solution().unreliability().relativeError()).isLessThan(0.4);
  }

  /** An upset at the rate 1E-5 has a window of 1E-5 near time 40, where its density is 1E-5. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          BY 1E-5                  | 50             | 0 | TRANTO T = 1-T BY 0.5;
          BY 1E-5                  | 50             | 0 | TRANTO T = 1-T AFTER 1;
          BY 1E-5                  | 50             | 0 | FOR I = 1, 40 TRANTO T = 1-T BY 0.01; ENDFOR;
          BY 1E-5                  | CONSTANT(D[P]) | 2 | ''
          AFTER EXPONENTIAL(1E-5)  | 50             | 0 | ''
          """)
  void findsTheWindowWhateverElseGoesOn(String upset, String phase, int last, String noise) {
    String text =
        """
        SPACE = (P: 1..4, STEP: 0..3, LOST: 0..2, T: 0..1); START = (1, 0, 0, 0);
        DEATHIF LOST = 1; DEATHIF LOST = 2; D = (43, 3, 4);
        TRANTO LOST = 2 BY 2E-12;
        IF P <= 1 + %s TRANTO P++, LOST = COUNT(STEP = 2 AND P = 1 + %<s) AFTER %s;
        IF STEP = 0 TRANTO STEP = 1 %s;
        IF STEP = 1 TRANTO STEP = 2 AFTER 10.3;
        IF STEP = 2 TRANTO STEP = 3 AFTER 1E-5;
        %s
        """
            .formatted(last, phase, upset, noise);
    Probability found =
        Simulated.sample(Simulated.run(text, 60, 10_000)).solution().causes().get(0);
    assertThat(1e-10 * Math.exp(-39.7e-5)).isBetween(found.lower(), found.upper());
    assertThat(found.relativeError()).isLessThan(0.5);
  }

  /** The upset has come by its window with a probability below 1E-9. */
  @Test
  void findsTheWindowEarlyInALongLifetime() {
    String text =
        model(List.of("AFTER 3"), List.of("AFTER 7"), 1e-6)
            .replace("BY " + RATE, "AFTER WEIBULL(1E-12, 3)");
    Probability found =
        run(text.replaceFirst("LOST = 2 BY [^;]*", "LOST = 2 BY 5E-18")).solution().causes().get(0);
    assertThat(3e-12 * 4 * 4 * 1e-6).isBetween(found.lower(), found.upper());
    assertThat(found.relativeError()).isLessThan(0.5);
  }

  @Test
  void holdsTheClosedFormOnRandomChains() {
    assertThat(IntStream.range(0, MODELS).filter(seed -> !holdsOnRandomChain(seed)).boxed())
        .hasSizeLessThanOrEqualTo(MODELS / 50);
  }

  private static boolean holdsOnRandomChain(int seed) {
    Random random = new Random(seed * 7919L);
    int count = 1 + random.nextInt(3);
    List<String> phases =
        IntStream.range(0, count)
            .mapToObj(at -> delay(random, random.nextDouble(6.5, 8) / count, 3))
            .toList();
    List<String> chain =
        IntStream.range(0, 1 + random.nextInt(3))
            .mapToObj(at -> delay(random, random.nextDouble(0.3, 1.2), 7))
            .toList();
    double recovery = Math.pow(10, random.nextDouble(-7, -4));
    Sample sample = run(model(chain, phases, recovery));
    return holds(sample, recovery) && sample.solution().causes().get(0).lower() > 0;
  }

  /** One of the first so many kinds. The first three hardly vary. */
  private static String delay(Random random, double length, int kinds) {
    double spread = Math.pow(10, random.nextDouble(-7, -1.5));
    return switch (random.nextInt(kinds)) {
      case 0 -> format("AFTER %.3f", length);
      case 1 -> format("AFTER UNIFORM(%.3f, %<.3f + %.3e)", length, spread);
      case 2 -> format("AFTER NORMAL(%.3f, %.3e)", length, spread);
      case 3 -> format("AFTER BINOMIAL(0.5, 20, %.4f)", length / 20);
      case 4 -> format("AFTER UNIFORM(%.3f/2, %<.3f)", length);
      case 5 -> format("AFTER UNIFORM(0, %.3e)", spread);
      default -> format("BY %.3e", 5 / spread);
    };
  }

  private static String model(List<String> chain, List<String> phases, double recovery) {
    StringBuilder text =
        new StringBuilder(
            """
            SPACE = (STEP: 0..9, PHASE: 0..9, LOST: 0..2); START = (0, 0, 0);
            DEATHIF LOST = 1; DEATHIF LOST = 2;
            TRANTO LOST = 2 BY %s;
            IF STEP = 0 TRANTO STEP = 1 BY %s;
            IF STEP = %s TRANTO STEP = 9 AFTER %s;
            """
                .formatted(RATE * recovery / TIME, RATE, chain.size() + 1, recovery));
    for (int at = 0; at < chain.size(); at++) {
      text.append("IF STEP = %s TRANTO STEP++ %s;\n".formatted(at + 1, chain.get(at)));
    }
    for (int at = 0; at < phases.size(); at++) {
      int fatalStep = at + 1 == phases.size() ? chain.size() + 1 : -1;
      text.append(
          "IF PHASE = %s TRANTO PHASE++, LOST = COUNT(STEP = %s) %s;\n"
              .formatted(at, fatalStep, phases.get(at)));
    }
    return text.toString();
  }

  private static Sample run(String text) {
    return Simulated.sample(Simulated.run(text, TIME, 15_000));
  }

  private static boolean holds(Sample sample, double recovery) {
    Probability found = sample.solution().causes().get(0);
    return found.lower() <= RATE * recovery && (1 - RATE * TIME) * RATE * recovery <= found.upper();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
