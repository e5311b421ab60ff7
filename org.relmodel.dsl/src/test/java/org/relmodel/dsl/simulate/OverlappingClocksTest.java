package org.relmodel.dsl.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/** Importance sampling where a watchdog runs on while one recovery gives way to another. */
class OverlappingClocksTest {
  private static final double TIME = 1000;
  private static final int MODELS = Integer.getInteger("clocks.models", 8);
  private static final int FIRST_SEED = Integer.getInteger("clocks.seed", 0);

  private static final double RARE_FIRST = 1e-7;
  private static final double RARE_LATER = 1e-6;
  private static final double RAISED_LATER = 0.04;

  /** No random watchdog is longer, and no mode has more than two ways to be pre-empted. */
  private static final double MAX_EXPOSURE = 3 * 2 * RAISED_LATER;

  /** A restart takes 2; a second upset, in its last 0.5, is still restarting at the timeout. */
  private static final String RESTARTS =
      """
      SPACE = (BUSY: 0..2, LOST: 0..2%s);
      START = (0, 0%s);
      DEATHIF LOST > 0;
      TRANTO LOST = 2 BY 1E-16;
      IF BUSY = 0 TRANTO BUSY = 2 BY 3E-6;
      IF BUSY = 0 TRANTO BUSY = 1 BY 1E-6;
      IF BUSY = 1 TRANTO BUSY = 2 BY 1E-5;
      IF BUSY = 1 TRANTO BUSY = 0 AFTER %s;
      IF BUSY = 2 TRANTO BUSY = 0 AFTER %<s;
      IF BUSY > 0 TRANTO LOST = 1 AFTER %s;
      %s
      """;

  /**
   * With independent parts enough that no guide holds the whole model or the ages of its clocks.
   */
  private static String restarts(String recovery, double timeout, boolean isLarge) {
    return isLarge
        ? RESTARTS.formatted(
            ", X: ARRAY[1..16] OF 0..1",
            ", 16 OF 0",
            recovery,
            timeout,
            "FOR I = 1, 16 IF X[I] = 0 AND BUSY + LOST = 0 TRANTO X[I] = 1 BY 1E-5; ENDFOR;")
        : RESTARTS.formatted("", "", recovery, timeout, "");
  }

  /**
   * The window is the mean time in the first recovery within which a second upset is fatal. For two
   * of UNIFORM(1, 3) and a timeout of 5 it is the integral of (t - 2)/2 * (3 - t)/2 over 2..3.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2              | 3.5  | 0.5          | false
          2              | 3.98 | 0.02         | false
          2              | 4.5  | 0            | false
          UNIFORM(1, 3)  | 5    | 0.0416666667 | false
          2              | 3.5  | 0.5          | true
          UNIFORM(1, 3)  | 5    | 0.0416666667 | true
          """)
  void findsTheUpsetThatRestartsARecovery(
      String recovery, double timeout, double window, boolean isLarge) {
    Sample sample = Simulated.sample(Simulated.run(restarts(recovery, timeout, isLarge), TIME, 0));
    Simulated.assertHolds(sample, 1e-16 * TIME + 1e-6 * (TIME - timeout) * 1e-5 * window);
    assertThat(sample.isDoubtful()).isFalse();
    assertThat(sample.solution().unreliability().relativeError()).isLessThan(0.05);
  }

  /**
   * A changeover is fatal during a recovery of mean 1E-5, and upsets come at the rate 2E-3. The
   * changeover comes once, or ten times. The other cause is about as likely, so it alone would meet
   * the tolerance.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AFTER 1E-5                | 600                     | 1 | 1
          BY 1E5                    | 600                     | 1 | 1
          AFTER 1E-5                | PASCAL(0.5, 20)         | 1 | 1
          AFTER UNIFORM(0, 2E-5)    | BINOMIAL(0.5, 20, 30)   | 1 | 1
          AFTER 1E-5                | UNIFORM(600, 600.001)   | 1 | 1
          AFTER 1E-5                | NORMAL(600, 0.001)      | 1 | 1
          AFTER 1E-5                | 95                      | 0 | 10
          """)
  void findsTheUpsetJustBeforeALongClockEnds(
      String recovery, String changeover, int isLast, int changeovers) {
    String text =
        """
        SPACE = (BUSY: 0..1, DONE: 0..1, LOST: 0..2); START = (0, 0, 0); DEATHIF LOST > 0;
        TRANTO LOST = 2 BY 3E-11;
        IF BUSY = 0 TRANTO BUSY = 1 BY 2E-3;
        IF BUSY = 1 TRANTO BUSY = 0 %s;
        IF DONE = 0 TRANTO DONE = %s, LOST = BUSY AFTER %s;
        """
            .formatted(recovery, isLast, changeover);
    Sample sample = Simulated.sample(Simulated.run(text, TIME, 50_000));
    Simulated.assertHolds(sample, 3e-8 + changeovers * 2e-8);
    assertThat(sample.solution().unreliability().relativeError()).isLessThan(0.3);
  }

  /**
   * An upset lies latent for fixed times, and its recovery must then meet a changeover. Only one
   * changeover comes late enough for that.
   */
  @ParameterizedTest
  @CsvSource({"130, 0, 600", "130, 215, 600", "700, 0, 300"})
  void findsTheUpsetWhoseFixedLatencyEndsWithALongClock(
      double first, double second, double period) {
    String text =
        """
        SPACE = (STEP: 0..4, LOST: 0..2); START = (0, 0); DEATHIF LOST > 0;
        TRANTO LOST = 2 BY 1E-11;
        IF STEP = 0 TRANTO STEP = 1 BY 1E-6;
        IF STEP = 1 TRANTO STEP = 2 AFTER %s;
        IF STEP = 2 TRANTO STEP = 3 AFTER %s;
        IF STEP = 3 TRANTO STEP = 4 AFTER 0.01;
        TRANTO LOST = COUNT(STEP = 3) AFTER %s;
        """
            .formatted(first, second, period);
    Sample sample = Simulated.sample(Simulated.run(text, TIME, 50_000));
    Simulated.assertHolds(sample, 1e-8 + 1e-6 * 0.01);
    assertThat(sample.solution().unreliability().relativeError()).isLessThan(0.3);
  }

  /** Two steps of rate 9 outlast a timeout of 2 with the probability (1 + 18) exp(-18). */
  @Test
  void waitsOutTwoExponentialSteps() {
    String text =
        """
        SPACE = (STEP: 0..4); START = (0); DEATHIF STEP > 2;
        IF STEP = 0 THEN TRANTO STEP = 4 BY 1E-15; TRANTO STEP = 1 BY 1E-6; ENDIF;
        IF STEP = 1 TRANTO STEP = 2 BY 9;
        IF STEP = 2 TRANTO STEP = 0 BY 9;
        IF STEP > 0 TRANTO STEP = 3 AFTER 2;
        """;
    Sample sample = Simulated.sample(Simulated.run(text, TIME, 0));
    Simulated.assertHolds(sample, 1e-12 + 1e-6 * (TIME - 2) * 19 * Math.exp(-18));
    assertThat(sample.solution().unreliability().relativeError()).isLessThan(0.05);
  }

  /**
   * A mission has at most one episode, and each cause counts its pre-emptions. So a cause at rare
   * rates is that at raised ones times a power of their ratio, and times at most exp(exposure) for
   * the pre-emptions that did not come. Two 99% intervals miss each other far less than once in a
   * hundred times.
   */
  @Test
  void agreesWithPlainMissionsAtRaisedRates() {
    List<Comparison> all =
        IntStream.range(FIRST_SEED, FIRST_SEED + MODELS)
            .mapToObj(OverlappingClocksTest::compare)
            .toList();
    assertThat(all).filteredOn(it -> !it.agrees).hasSizeLessThanOrEqualTo(MODELS / 100);
    assertThat(all)
        .filteredOn(it -> it.total.relativeError() > 0.3)
        .hasSizeLessThanOrEqualTo(MODELS / 8);
  }

  private record Comparison(String text, Probability total, boolean agrees) {}

  private static Comparison compare(int seed) {
    String text = randomEpisode(new Random(seed * 7919L));
    Solution plain = run(text, 1, RAISED_LATER, 200_000, Method.PLAIN, seed).solution();
    Solution steered =
        run(text, RARE_FIRST, RARE_LATER, 20_000, Method.IMPORTANCE, seed).solution();
    double scale = -Math.expm1(-RARE_FIRST * TIME);
    boolean agrees = true;
    for (int preemptions = 0; preemptions <= 2; preemptions++) {
      Probability raised = plain.causes().get(preemptions);
      Probability found = steered.causes().get(preemptions);
      // An episode that begins in the last 3 of 1,000 hours may be cut short.
      agrees &=
          found.upper() >= raised.lower() * scale * (1 - 3 / TIME)
              && found.lower() <= raised.upper() * scale * Math.exp(MAX_EXPOSURE);
      scale *= RARE_LATER / RAISED_LATER;
    }
    return new Comparison(text, steered.unreliability(), agrees);
  }

  private static Sample run(
      String text, double first, double later, long missions, Method method, int seed) {
    String model = "FIRST = %s; LATER = %s; %s".formatted(first, later, text);
    return Simulated.sample(Simulated.run(model, TIME, missions, method, seed, 2, Monitor.NONE));
  }

  private static String randomEpisode(Random random) {
    int modes = 2 + random.nextInt(3);
    StringBuilder text =
        new StringBuilder(
            """
            SPACE = (MODE: 0..%s, USED: 0..1, N: 0..2, OUT: 0..2); START = (0, 0, 0, 0);
            DEATHIF OUT = 1 AND N = 0; DEATHIF OUT = 1 AND N = 1; DEATHIF OUT = 1; DEATHIF OUT = 2;
            TRANTO OUT = 2 BY 1E-25;
            """
                .formatted(modes));
    for (int mode = 1; mode <= modes; mode++) {
      text.append("IF USED = 0 TRANTO MODE = %s, USED = 1 BY FIRST/%s;\n".formatted(mode, modes));
      int next = random.nextInt(4) == 0 ? random.nextInt(mode) : 0;
      text.append(
          "IF MODE = %s TRANTO MODE = %s AFTER %s;\n".formatted(mode, next, recovery(random)));
      for (int way = random.nextInt(2); way < 2; way++) {
        text.append(
            "IF MODE = %s AND N < 2 TRANTO MODE = %s, N++ BY LATER;\n"
                .formatted(mode, 1 + random.nextInt(modes)));
      }
    }
    text.append("IF MODE > 0 TRANTO OUT = 1 AFTER %s;\n".formatted(timeout(random, 1.2, 2.2)));
    if (random.nextBoolean()) {
      text.append("IF MODE > 1 TRANTO OUT = 1 AFTER %s;\n".formatted(timeout(random, 1.1, 1.8)));
    }
    return text.toString();
  }

  /** Most are bounded, so that the watchdog cannot fire without a pre-emption. */
  private static String recovery(Random random) {
    double mean = random.nextDouble(0.5, 0.9);
    return switch (random.nextInt(12)) {
      case 0 -> format("ERLANG(%.3f, 4)", 4 / mean);
      case 1 -> format("LOGNORMAL(%.3f, 0.4)", Math.log(mean));
      case 2 -> format("BINOMIAL(0.6, 5, %.4f)", mean / 4);
      case 3 -> "BETA(3, 2)";
      case 4, 5, 6, 7 -> format("UNIFORM(%.3f, %.3f)", mean * random.nextDouble(), mean + 0.2);
      default -> format("%.3f", mean);
    };
  }

  private static String timeout(Random random, double least, double most) {
    double length = random.nextDouble(least, most);
    return random.nextInt(3) == 0
        ? format("UNIFORM(%.3f, %.3f)", length, length + 0.5)
        : format("%.4f", length);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
